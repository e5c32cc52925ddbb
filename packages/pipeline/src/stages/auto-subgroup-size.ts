/** Picks the value of an override that was given `"auto"`. */

import { Reporter } from '@wgslc/source';
import {
  type EntryPoint,
  type Expression,
  forEachNode,
  inFile,
  isInteger,
  OVERRIDDEN,
  type Override,
  type Scalar,
  TypeTable,
} from '@wgslc/wgsl-ir';
import type { ShaderStage } from '../bindings/shader-resources.ts';
import type { Judge } from '../device/demands.ts';
import type { SizeRange } from '../device/device.ts';
import { noteAt, reportAt } from '../layout/json-path.ts';
import { SpecializationError } from '../specialize/fold.ts';
import { ModuleSpecializer } from '../specialize/module-specializer.ts';
import { checkCompute, spellRange } from './compute.ts';
import type { StageConstants } from './constants.ts';

type Values = StageConstants['values'];

const LARGEST_TRIED = 2 ** 30;

/** The overrides that the subgroup size depends on, through the initializers of those that have no value. */
function sizingOverrides({ subgroupSize }: EntryPoint, values: Values): ReadonlySet<Override> {
  const found = new Set<Override>();
  const search = (expression: Expression | null): void => {
    if (expression === null) return;
    forEachNode(expression, OVERRIDDEN, (node) => node.kind === 'override' && found.add(node.override));
  };
  search(subgroupSize);
  for (const override of found) if (!values.has(override)) search(override.initializer);
  return found;
}

interface Trial {
  readonly values: Values;
  readonly subgroupSize: number | null;
  /** Why these values do not work. */
  readonly fault: string | undefined;
}

/** The workgroup's size and memory may depend on the same override, so each value is tried in full. */
function tryValues({ device }: Judge, stage: ShaderStage, values: Values): Trial {
  const settings = { types: new TypeTable([stage.module.types]), layout: null, deviceSubgroupSize: null };
  const reporter = new Reporter(null);
  try {
    const sizes = new ModuleSpecializer(stage.module, values, settings).header(stage.entryPoint);
    checkCompute({ device, reporter }, stage, sizes);
    return { values, subgroupSize: sizes.subgroupSize, fault: reporter.diagnostics.at(0)?.message };
  } catch (error) {
    if (!(error instanceof SpecializationError)) throw error;
    return { values, subgroupSize: null, fault: error.message };
  }
}

function chooseLargest(
  judge: Judge,
  stage: ShaderStage,
  values: Values,
  free: readonly Override[],
  range: SizeRange,
): Values {
  const trials: Trial[] = [];
  for (let value = 1; value <= LARGEST_TRIED; value *= 2) {
    const guesses = free.map((override): [Override, Scalar] => [override, value]);
    trials.push(tryValues(judge, stage, new Map([...values, ...guesses])));
  }
  // With no size at all, the fault lies elsewhere, and specializing reports it at its own place.
  if (trials.every(({ subgroupSize }) => subgroupSize === null)) return trials[0].values;
  const inRange = trials
    .filter(({ subgroupSize: size }) => size !== null && size >= range[0] && size <= range[1])
    .sort((first, second) => Number(second.subgroupSize) - Number(first.subgroupSize));
  const best = inRange.find(({ fault }) => fault === undefined);
  if (best !== undefined) return best.values;
  const { module, entryPoint } = stage;
  const message = `\`"auto"\` finds no subgroup size for \`${entryPoint.name}\`, where the device has ${spellRange(range)}`;
  const notes = inRange.map(({ subgroupSize, fault }) => ({ message: `with ${subgroupSize}, ${fault}` }));
  judge.reporter.error(
    'unsupported-subgroup-size',
    inFile(module.file, entryPoint.subgroupSize as Expression),
    message,
    notes,
  );
  return values;
}

/** The stage's constants, with the largest subgroup size that the range, the device and the workgroup allow. */
export function settleAutomatic(judge: Judge, stage: ShaderStage, constants: StageConstants, range: SizeRange): Values {
  const { values, automatic } = constants;
  if (automatic.size === 0) return values;
  const { module, entryPoint } = stage;
  const free: Override[] = [];
  for (const [override, origin] of automatic) {
    const isUsed = entryPoint.overrides.includes(override);
    // An entry point that does not use the override may leave it to another.
    const setsSize = (isUsed ? [entryPoint] : module.entryPoints).some((entry) =>
      sizingOverrides(entry, values).has(override),
    );
    if (!setsSize || !isInteger(override.type)) {
      const message = `\`"auto"\` is only for an integer override that sets a \`@subgroup_size\`, which \`${override.name}\` does not for \`${entryPoint.name}\``;
      const notes = [noteAt(inFile(module.file, override), 'it is declared here')];
      reportAt(judge.reporter, 'invalid-constant', origin, message, notes);
    } else if (isUsed) {
      free.push(override);
    }
  }
  return free.length === 0 ? values : chooseLargest(judge, stage, values, free, range);
}
