import { didYouMean } from '@wgslc/source';
import { ENABLE_EXTENSIONS, isEnableExtension, isLanguageExtension, LANGUAGE_EXTENSIONS } from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import type { Context } from '../context.ts';
import { enableWgpu } from '../wgpu/switches.ts';

function reportUnknown(context: Context, directive: 'enable' | 'requires', name: ast.Name): void {
  const { text } = name;
  const known = directive === 'enable' ? Object.keys(ENABLE_EXTENSIONS) : LANGUAGE_EXTENSIONS;
  const otherDirective = directive === 'enable' ? 'requires' : 'enable';
  const isOfOtherKind = isEnableExtension(text) || isLanguageExtension(text);
  const notes = isOfOtherKind ? [{ message: `write \`${otherDirective} ${text};\`` }] : didYouMean(text, known, name);
  context.error('unsupported-extension', name, `\`${directive}\` knows no extension \`${text}\``, notes);
}

function enable(context: Context, name: ast.Name): void {
  const { text } = name;
  if (!isEnableExtension(text)) {
    if (!enableWgpu(context, name)) reportUnknown(context, 'enable', name);
    return;
  }
  context.enables.add(text);
  if (text === 'subgroup_size_control') context.enables.add('subgroups');
  const feature = ENABLE_EXTENSIONS[text];
  if (context.settings.features?.has(feature) === false) {
    context.error(
      'unsupported-extension',
      name,
      `\`${text}\` needs the feature \`${feature}\`, which the device does not have`,
    );
  }
}

export function checkDirectives(context: Context, directives: readonly ast.Directive[]): void {
  const controls: ast.DiagnosticControl[] = [];
  for (const directive of directives) {
    if (directive.kind === 'diagnostic') {
      controls.push(directive.control);
      continue;
    }
    for (const name of directive.names) {
      if (name.text === '') continue;
      if (directive.kind === 'enable') enable(context, name);
      else if (isLanguageExtension(name.text)) context.requireExtension(name.text, name, 'this module');
      else reportUnknown(context, 'requires', name);
    }
  }
  context.filters.apply(context.reporter, controls, true);
}
