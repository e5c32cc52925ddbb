/**
 * Shader model 5.0 has no register spaces. In each stage, the resources of one letter take its registers from 0 upward,
 * by group and binding: those of the layout, or else those that the entry point uses.
 */
import {
  type BindingPoint,
  boundType,
  isExternalTexture,
  type LayoutEntry,
  type Program,
  type ProgramEntry,
  type Variable,
} from '@wgslc/wgsl-ir';

export type RegisterLetter = 'b' | 's' | 't' | 'u';

/** Direct3D 11.0 has only 8 of `u`, and 11.1 all these. */
export const REGISTER_COUNTS: Readonly<Record<RegisterLetter, number>> = { b: 14, s: 16, t: 128, u: 64 };

interface Resource extends BindingPoint {
  readonly letter: RegisterLetter;
  readonly isExternal: boolean;
}

/** A storage texture that is only read is a shader resource view, so that it can be sampled in the same pass. */
export function letterOf({ space, access, type: declared }: Variable): RegisterLetter {
  const type = boundType(declared);
  if (type.kind === 'acceleration-structure') return 't';
  if (type.kind === 'sampler') return 's';
  if (type.kind === 'texture') return type.access === 'read' ? 't' : 'u';
  if (space !== 'storage') return 'b';
  return access === 'read' ? 't' : 'u';
}

function laidOutResource({ group, binding, kind, isUniform, isWritable }: LayoutEntry): Resource {
  const view = isWritable ? 'u' : 't';
  return {
    group,
    binding,
    letter: kind === 'sampler' ? 's' : isUniform ? 'b' : view,
    isExternal: kind === 'externalTexture',
  };
}

function resourcesOf({ layoutEntries }: Program, { stage, declaredGlobals }: ProgramEntry): Resource[] {
  const resources =
    layoutEntries?.filter(({ stages }) => stages.includes(stage)).map(laidOutResource) ??
    declaredGlobals.flatMap((variable) => {
      const { binding, type } = variable;
      return binding === null ? [] : { ...binding, letter: letterOf(variable), isExternal: isExternalTexture(type) };
    });
  return resources.sort((first, second) => first.group - second.group || first.binding - second.binding);
}

/** A fragment stage's render targets and its `u` registers are one list. */
export function renderTargetCount({ stage, outputs }: ProgramEntry): number {
  if (stage !== 'fragment') return 0;
  return Math.max(0, ...outputs.map(({ io }) => (io.location === null ? 0 : io.location + (io.blendSource ?? 0) + 1)));
}

function keyOf({ group, binding, part }: BindingPoint): string {
  return `${group} ${binding} ${part ?? ''}`;
}

/** Gives the register of each resource of an entry point. */
export function numberFlat(program: Program, entry: ProgramEntry): (point: BindingPoint) => number {
  const slots = new Map<string, number>();
  const next = { b: 0, s: 0, t: 0, u: renderTargetCount(entry) };
  for (const { group, binding, letter, isExternal } of resourcesOf(program, entry)) {
    slots.set(keyOf({ group, binding }), next[letter]++);
    if (!isExternal) continue;
    slots.set(keyOf({ group, binding, part: 'second-plane' }), next.t++);
    slots.set(keyOf({ group, binding, part: 'parameters' }), next.b++);
  }
  return (point) => slots.get(keyOf(point)) as number;
}
