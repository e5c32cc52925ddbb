/** Whether wgpu's extensions are on, and what to say where they are not. */

import type { Note, Span } from '@wgslc/source';
import { type Extension, isWgpuExtension, WGPU_FEATURES, type WgpuExtension, type WgpuUses } from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import type { Context } from '../context.ts';

const SWITCH = 'give `--dialect wgpu`, or the option `dialect: "wgpu"`, which `wgslc.json` also takes';

/** The extensions of wgpu that wgslc does not compile: each with its directive, and the names that only it has. */
const UNSUPPORTED: readonly (readonly [what: string, directive: string | null, names: RegExp | null])[] = [
  ['mesh shaders', 'wgpu_mesh_shader', /^(@(mesh|task|payload|per_primitive)|task_payload)$/],
  ['cooperative matrices', 'wgpu_cooperative_matrix', /^(coop_mat\d+x\d+|coop(Load|Store)T?|coopMultiplyAdd)$/],
  ['ray tracing pipelines', 'wgpu_ray_tracing_pipeline', /^(@(ray_generation|any_hit|closest_hit|miss)|traceRay)$/],
  ['per-vertex inputs', 'wgpu_per_vertex', null],
  ['16-bit integers', 'wgpu_int16', /^[iu]16$/],
  ['`@coherent` and `@volatile`', null, /^@(coherent|volatile)$/],
];

/** Reports a directive, a name or an `@attribute` of an extension that wgslc lacks, and returns whether it is one. */
export function refuseUnsupported(context: Context, name: string, at: Span): boolean {
  const what = UNSUPPORTED.find(([, directive, names]) => name === directive || names?.test(name))?.[0];
  if (what === undefined) return false;
  if (context.isFirstMention(what))
    context.error('unsupported-extension', at, `\`${name}\` belongs to wgpu's ${what}, which wgslc does not support`);
  else context.markUnsound();
  return true;
}

export function switchNote(): Note {
  return { message: `wgpu allows this: ${SWITCH}` };
}

/** Reports, once for each extension, that `what` needs one which is not on. */
export function requireWgpu(context: Context, extension: WgpuExtension, at: Span, what: string): void {
  context.usesWgpu = true;
  if (context.dialect === 'wgpu' || context.wgpuEnables.has(extension) || !context.isFirstMention(extension)) return;
  if (extension === 'wgpu' || context.dialect === 'standard') {
    context.error('unsupported-extension', at, `${what} needs the \`wgpu\` dialect`, [{ message: SWITCH }]);
    return;
  }
  const message = `${what} needs \`enable ${extension};\` or the \`wgpu\` dialect`;
  context.error('missing-enable', at, message, [context.directiveNote(extension, at), { message: `or ${SWITCH}` }]);
}

/** Obeys or refuses `enable` for one of wgpu's extensions, and returns whether it is one. */
export function enableWgpu(context: Context, name: ast.Name): boolean {
  const { text } = name;
  if (text === 'wgpu' || !isWgpuExtension(text)) return refuseUnsupported(context, text, name);
  if (context.dialect === 'standard') {
    const message = `\`${text}\` is an extension of wgpu, which needs the \`project\` or the \`wgpu\` dialect`;
    context.error('unsupported-extension', name, message, [{ message: SWITCH }]);
  }
  context.wgpuEnables.add(text);
  return true;
}

/** For an extension of either kind. */
export function requireAny(context: Context, extension: Extension | WgpuExtension, at: Span, what: string): void {
  if (isWgpuExtension(extension)) requireWgpu(context, extension, at, what);
  else context.requireExtension(extension, at, what);
}

export function checkDeviceFeatures(context: Context, uses: WgpuUses | null): void {
  for (const [feature, at] of uses?.features ?? []) {
    if (context.settings.features?.has(feature) !== false || !context.isFirstMention(feature)) continue;
    const message = `${WGPU_FEATURES[feature]} needs the feature \`${feature}\`, which the device does not have`;
    context.reporter.error('unsupported-extension', at, message);
  }
}
