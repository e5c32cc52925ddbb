/** What the stages after the checker ask about a program's use of wgpu's extensions. */

import type { EmitContext } from '../emitter/emitter.ts';
import type { Expression } from '../ir/expression.ts';
import { type BindingPoint, spanIn, type Variable } from '../ir/module.ts';
import type { Program } from '../ir/program.ts';
import { WGPU_FEATURES, type WgpuFeature } from './extensions.ts';

export function usesWgpu({ entryPoints }: Program): boolean {
  return entryPoints.some(({ wgpu }) => wgpu !== null);
}

/** Entry points share their functions, so one that needs the mark on an index gives it to them all. */
export function isIndexedNonUniformly({ entryPoints }: Program, { binding }: Variable): boolean {
  const isSame = (point: BindingPoint): boolean => point.group === binding?.group && point.binding === binding.binding;
  return entryPoints.some(({ wgpu }) => wgpu?.nonUniformArrays.some(isSame));
}

/** The place of the one buffer that a place lies in: its variable, or an element of its binding array. */
export function bufferOf(place: Expression): Expression {
  let current = place;
  while (current.kind !== 'variable' && current.args[0].type.kind !== 'binding-array') current = current.args[0];
  return current;
}

/** Reports the first feature of the entry points that a target lacks, and returns whether there is none. */
export function checkWgpuFeatures(
  { entryPoints }: Program,
  context: Pick<EmitContext, 'error'>,
  target: string,
  isLacking: (feature: WgpuFeature) => boolean = () => true,
): boolean {
  for (const { wgpu } of entryPoints) {
    for (const [feature, at] of wgpu?.features ?? []) {
      if (!isLacking(feature)) continue;
      context.error('unsupported-on-target', at, `${target} cannot express ${WGPU_FEATURES[feature]}`);
      return false;
    }
  }
  return true;
}

/** Direct3D and Metal refuse a stage that writes a depth after its tests have run. Returns whether there is none. */
export function checkEarlyDepthTests({ entryPoints }: Program, context: EmitContext, target: string): boolean {
  const entry = entryPoints.find(
    ({ wgpu, outputs }) => wgpu?.testsDepthEarly && outputs.some(({ io }) => io.builtin === 'frag_depth'),
  );
  if (entry === undefined) return true;
  const message = `${target} cannot write \`frag_depth\` under \`@early_depth_test(force)\`, where it would have no effect`;
  context.error('unsupported-on-target', spanIn(entry.function), message);
  return false;
}
