/** Holds a stage's resources against a layout. Each error points at the shader, with a note in the layout. */

import type { Reporter } from '@wgslc/source';
import { type BindingPoint, inFile, roundUp } from '@wgslc/wgsl-ir';
import { JsonPath, noteAt } from '../layout/json-path.ts';
import { listOf } from '../wording.ts';
import { type BindingEntry, type BindingLayout, spellSlot } from './binding-layout.ts';
import { originIn } from './check-layout.ts';
import { findMisfit, type Misfit } from './misfit.ts';
import { immediateVariable, type ShaderResource, type StageNeeds } from './shader-resources.ts';

function spellJson(value: Misfit['given']): string {
  return `\`${JSON.stringify(value)}\``;
}

function describeVariable({ variable: { name, type, space, access } }: ShaderResource): string {
  if (space === 'handle') return `\`${name}: ${type.name}\``;
  return `\`var<${space === 'storage' ? `${space}, ${access}` : space}> ${name}\``;
}

function reportMissing(needed: ShaderResource, layout: BindingLayout, jsonPath: JsonPath, reporter: Reporter): void {
  const { group, binding, stages, resource, count } = needed;
  const { kind, ...members } = resource;
  const groups = jsonPath.child('bindGroupLayouts');
  const entry = JSON.stringify({ binding, visibility: stages, [kind]: members, count }, null, 1).replace(/\s+/g, ' ');
  const message = `the layout has no entry for \`${needed.name}\`, at ${spellSlot(needed)}`;
  const origin = group < layout.groupCount ? groups.child(group) : groups;
  reporter.error('binding-mismatch', needed.origin, message, [noteAt(origin, `group ${group} needs \`${entry}\``)]);
}

function reportMisfit(needed: ShaderResource, entry: BindingEntry, misfit: Misfit, reporter: Reporter): void {
  const { key, given } = misfit;
  const choices = listOf(misfit.needed.map(spellJson), 'or') + (key === 'minBindingSize' ? ' or more' : '');
  const fault =
    key === null
      ? `needs a ${choices} entry, but ${spellSlot(entry)} is a ${spellJson(given)} entry`
      : `needs \`${key}\` to be ${choices}, but the layout has ${spellJson(given)}`;
  const origin = key === null ? entry.origin : originIn(entry, entry.resource.kind, key);
  reporter.error('binding-mismatch', needed.origin, `${describeVariable(needed)} ${fault}`, [
    noteAt(origin, 'the layout says so here'),
  ]);
}

/** A binding array needs an entry that is at least as long. */
function checkCount(needed: ShaderResource, entry: BindingEntry, reporter: Reporter): void {
  const { count } = needed;
  const isLongEnough =
    count === null ? entry.count !== undefined : entry.count === null || (entry.count ?? 1) >= (count ?? 1);
  if (isLongEnough) return;
  const wanted = count === null ? 'a `count`' : `a \`count\` of ${count} or more`;
  const message = `${describeVariable(needed)} needs ${wanted}, but the layout has ${entry.count ?? 'none'}`;
  reporter.error('binding-mismatch', needed.origin, message, [noteAt(entry.origin, 'the layout says so here')]);
}

/** `place` is that of the whole layout. */
export function checkResources(stage: StageNeeds, layout: BindingLayout, jsonPath: JsonPath, reporter: Reporter): void {
  const { entryPoint, module } = stage;
  for (const needed of stage.resources) {
    const entry = layout.entryAt(needed);
    if (entry === undefined) {
      reportMissing(needed, layout, jsonPath, reporter);
      continue;
    }
    const misfit = findMisfit(needed.resource, entry.resource);
    if (misfit !== null) reportMisfit(needed, entry, misfit, reporter);
    checkCount(needed, entry, reporter);
    if (!entry.stages.includes(entryPoint.stage)) {
      const message = `\`${entryPoint.name}\` uses \`${needed.name}\`, which the layout hides from the ${entryPoint.stage} stage`;
      const notes = [noteAt(originIn(entry, 'visibility'), `add \`"${entryPoint.stage}"\` to its \`visibility\``)];
      reporter.error('binding-mismatch', needed.origin, message, notes);
    }
  }
  const immediate = immediateVariable(entryPoint);
  if (immediate !== undefined && immediate.type.size > layout.immediateSize) {
    const { name, type } = immediate;
    const message = `\`${name}\` takes ${type.size} bytes, but the layout's \`immediateSize\` is ${layout.immediateSize}`;
    const notes = [noteAt(jsonPath.child('immediateSize'), `it needs \`"immediateSize": ${roundUp(4, type.size)}\``)];
    reporter.error('binding-mismatch', inFile(module.file, immediate), message, notes);
  }
}

/** A filtering sampler may meet only a texture whose sample type is `float`. */
export function checkFiltering({ module, textureUses }: StageNeeds, layout: BindingLayout, reporter: Reporter): void {
  for (const { texture, sampler, call } of textureUses) {
    const textureEntry = layout.entryAt(texture.binding as BindingPoint);
    const samplerEntry = sampler && layout.entryAt(sampler.binding as BindingPoint);
    if (textureEntry?.resource.kind !== 'texture' || textureEntry.resource.sampleType === 'float') continue;
    if (samplerEntry?.resource.kind !== 'sampler' || samplerEntry.resource.type !== 'filtering') continue;
    const remedy =
      samplerEntry.origin instanceof JsonPath
        ? 'a `"non-filtering"` sampler would do'
        : 'a derived layout makes every `sampler` filtering: give `bindGroupLayouts` with a `"non-filtering"` one';
    const message = `the filtering sampler \`${sampler?.name}\` cannot sample \`${texture.name}\`, whose sample type is \`"${textureEntry.resource.sampleType}"\``;
    reporter.error('unfilterable-texture', inFile(module.file, call), message, [
      noteAt(originIn(textureEntry, 'texture', 'sampleType'), 'only a `"float"` texture can be filtered'),
      noteAt(originIn(samplerEntry, 'sampler', 'type'), remedy),
    ]);
  }
}

export function isDepthEntry(entry: Pick<BindingEntry, 'resource'> | undefined): boolean {
  return entry?.resource.kind === 'texture' && entry.resource.sampleType === 'depth';
}

export function warnOfDepthAsFloat(stages: readonly StageNeeds[], layout: BindingLayout, reporter: Reporter): void {
  const resources = new Map(stages.flatMap(({ resources }) => resources.map((needed) => [needed.variable, needed])));
  for (const needed of resources.values()) {
    const entry = layout.entryAt(needed);
    if (entry === undefined || !isDepthEntry(entry) || isDepthEntry(needed)) continue;
    const message = `browsers built on Dawn refuse a \`"depth"\` layout for ${describeVariable(needed)}`;
    reporter.report('warning', 'depth-as-float', needed.origin, message, [
      noteAt(originIn(entry, 'texture', 'sampleType'), 'they accept a depth texture as `"unfilterable-float"`'),
    ]);
  }
}
