/** From the command line to the list of units. Whatever is wrong with the call is refused here, before any work. */

import { join, sep } from 'node:path';
import type { TargetName } from '@wgslc/compiler';
import { type PlannedFile, refuseClashes } from '@wgslc/node/project';
import type { CompileFlags } from '../flags.ts';
import { isExistingFolder } from '../io/expand-path.ts';
import { refuseSenselessFlags } from './refusals.ts';
import { type Read, shadersOfCall } from './shaders.ts';
import { describeUnit, inputsOf, outputsOf, type Shader, type Unit } from './unit.ts';

const EXTENSIONS: Readonly<Record<TargetName, string>> = {
  msl: '.metal',
  hlsl: '.hlsl',
  spirv: '.spv',
  glsl: '.glsl',
  wgsl: '.wgsl',
};

export interface Plan {
  readonly units: readonly Unit[];
  /** The call names a folder, a manifest, or more than one unit. */
  readonly isBulk: boolean;
}

function unitsOf({ stem, targets = [], ...shader }: Shader, output: string | undefined, isBulk: boolean): Unit[] {
  if (targets.length === 0) return [{ ...shader, target: undefined, output: undefined }];
  if (output === undefined || output === '-')
    return targets.map((target) => ({ ...shader, target, output: undefined }));
  const isFolder = isBulk || output.endsWith('/') || output.endsWith(sep) || isExistingFolder(output);
  return targets.map((target) => ({
    ...shader,
    target,
    isInFolder: isFolder,
    output: isFolder ? join(output, stem + EXTENSIONS[target]) : output,
  }));
}

export function planBuild(paths: readonly string[], flags: CompileFlags, read: Read): Plan {
  const { shaders, hasManifest } = shadersOfCall(paths, flags, read);
  const isBulk = hasManifest || shaders.length !== 1 || (flags.target?.length ?? 0) > 1 || paths.some(isExistingFolder);
  const plan = { units: shaders.flatMap((shader) => unitsOf(shader, flags.output, isBulk)), isBulk };
  refuseSenselessFlags(plan, flags);
  return plan;
}

/** `others` are further files that the run writes. */
export function refuseClashingOutputs({ units, isBulk }: Plan, flags: CompileFlags, others: readonly string[]): void {
  const outputs = units.flatMap((unit): PlannedFile[] =>
    outputsOf(unit, flags).map((path) => ({ path, origin: isBulk ? describeUnit(unit) : undefined })),
  );
  outputs.push(...[flags.depfile ?? [], others].flat().map((path) => ({ path })));
  if (outputs.length > 0) refuseClashes(outputs, new Set(units.flatMap((unit) => inputsOf(unit, flags))));
}
