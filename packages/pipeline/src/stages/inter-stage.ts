/** What passes from the vertex stage to the fragment stage. */

import type { Reporter } from '@wgslc/source';
import { inFile, partCount } from '@wgslc/wgsl-ir';
import type { ShaderStage } from '../bindings/shader-resources.ts';
import { checkLimit, type Judge } from '../device/demands.ts';
import type { PrimitiveTopology } from '../layout/descriptor.ts';
import { builtinsAmong, type LocatedValue, spellInterpolation, spellStageValue, userDefined } from './stage-values.ts';

const LIMIT = 'maxInterStageShaderVariables';

/** As inputs of the fragment stage, these take a variable each. */
const COUNTED_BUILTINS = [
  'front_facing',
  'sample_index',
  'sample_mask',
  'primitive_index',
  'subgroup_invocation_id',
  'subgroup_size',
] as const;

interface Usage {
  readonly values: readonly LocatedValue[];
  /** What else takes variables, and how many each does. */
  readonly extras: readonly (readonly [what: string, count: number])[];
  /** How many of the highest locations are kept for clip distances. */
  readonly keptLocations: number;
}

/** Reports only the greater of the two needs, so that the request which the error suggests meets both. */
function checkUsage(judge: Judge, { module, entryPoint }: ShaderStage, { values, extras, keptLocations }: Usage): void {
  const count = extras.reduce((sum, [, share]) => sum + share, values.length);
  const last = values.toSorted((first, second) => first.io.location - second.io.location).at(-1);
  const span = (last?.io.location ?? -1) + 1 + keptLocations;
  if (last !== undefined && span > count) {
    const beside = keptLocations > 0 ? `, with ${keptLocations} kept for clip distances,` : '';
    const claim = `\`@location(${last.io.location})\`${beside} needs ${span} inter-stage variables`;
    checkLimit(judge, { limit: LIMIT, needed: span, origin: inFile(module.file, last), claim });
    return;
  }
  checkLimit(judge, {
    limit: LIMIT,
    needed: count,
    origin: inFile(module.file, entryPoint.function),
    claim: `\`${entryPoint.name}\` uses ${count} inter-stage variables`,
    parts: [
      ...extras.map(([what, share]) => (share > 1 ? `${what} (${share})` : what)),
      ...values.map(spellStageValue),
    ],
  });
}

export function checkVertexOutputs(judge: Judge, stage: ShaderStage, topology: PrimitiveTopology | undefined): void {
  const { outputs } = stage.entryPoint;
  const [clipDistances] = builtinsAmong(outputs, 'clip_distances');
  const keptLocations = clipDistances === undefined ? 0 : Math.ceil(partCount(clipDistances.type) / 4);
  const extras: [string, number][] = [];
  if (clipDistances !== undefined) extras.push([spellStageValue(clipDistances), keptLocations]);
  if (topology === 'point-list') extras.push(['the point size of a `"point-list"`', 1]);
  checkUsage(judge, stage, { values: userDefined(outputs), extras, keptLocations });
}

export function checkFragmentInputs(judge: Judge, stage: ShaderStage): void {
  const { inputs } = stage.entryPoint;
  const extras = builtinsAmong(inputs, ...COUNTED_BUILTINS).map((input) => [spellStageValue(input), 1] as const);
  checkUsage(judge, stage, { values: userDefined(inputs), extras, keptLocations: 0 });
}

function findDifference(input: LocatedValue, output: LocatedValue): string | null {
  for (const spell of [({ type }: LocatedValue) => `\`${type.name}\``, spellInterpolation]) {
    if (spell(input) === spell(output)) continue;
    return `is ${spell(input)} in the fragment stage, but ${spell(output)} in the vertex stage`;
  }
  return null;
}

export function checkStagesMatch(vertex: ShaderStage, fragment: ShaderStage, reporter: Reporter): void {
  const outputs = new Map(userDefined(vertex.entryPoint.outputs).map((output) => [output.io.location, output]));
  for (const input of userDefined(fragment.entryPoint.inputs)) {
    const output = outputs.get(input.io.location);
    const fault = output ? findDifference(input, output) : `is not an output of \`${vertex.entryPoint.name}\``;
    if (fault === null) continue;
    const message = `\`${input.name}\`, at \`@location(${input.io.location})\`, ${fault}`;
    const at = inFile(vertex.module.file, output ?? vertex.entryPoint.function);
    const notes = [{ message: `the vertex ${output ? 'output' : 'stage'} is here`, at }];
    reporter.error('inter-stage-mismatch', inFile(fragment.module.file, input), message, notes);
  }
}
