/** Finds the override that each constant is for, and converts its value as WebGPU does. */

import type { Note, Reporter } from '@wgslc/source';
import {
  BOOL,
  F64,
  I32,
  I32_MAX,
  I32_MIN,
  inFile,
  largestFloat,
  type Module,
  type Override,
  roundFloat,
  type Scalar,
  type ScalarType,
  U32_MAX,
} from '@wgslc/wgsl-ir';
import type { ConstantValue } from '../layout/descriptor.ts';
import { noteAt, type Origin, reportAt } from '../layout/json-path.ts';
import { suggestAmong } from '../layout/shapes.ts';
import { describeValue, quote } from '../wording.ts';
import type { SelectedStage } from './select-stages.ts';

export type RequestedConstants = Readonly<Record<string, number | boolean | string | undefined>>;

export interface StageConstants {
  readonly values: ReadonlyMap<Override, Scalar>;
  /** The overrides that were given `"auto"`, and where. */
  readonly automatic: ReadonlyMap<Override, Origin>;
}

interface Given {
  readonly value: ConstantValue;
  readonly origin: Origin;
}

type Assignments = ReadonlyMap<Override, Given>;
type StageState = Pick<SelectedStage, 'module' | 'state'>;

const NO_CONSTANTS: StageConstants = { values: new Map(), automatic: new Map() };

/** WebGPU's identifier string. */
export function keyOf({ id, name }: Override): string {
  return id === null ? name : String(id);
}

export function declaredOverrides(module: Module): Override[] {
  return module.overrides.filter(({ isDeclared }) => isDeclared);
}

/** Returns `null` for a value outside the type's range. */
function convert(value: number, type: ScalarType): Scalar | null {
  if (type === BOOL) return value !== 0;
  if (type === F64) return value;
  if (type.family === 'float') {
    const single = Math.fround(value);
    return Math.abs(single) > largestFloat(type) ? null : roundFloat(type, single);
  }
  const [lowest, highest] = rangeOf(type);
  // Adding zero turns a negative zero into the integer.
  const whole = Math.trunc(value) + 0;
  return whole >= lowest && whole <= highest ? whole : null;
}

function rangeOf(type: ScalarType): readonly [number, number] {
  if (type.family === 'float') return [-largestFloat(type), largestFloat(type)];
  return type === I32 ? [I32_MIN, I32_MAX] : [0, U32_MAX];
}

/** The caller's constants may be text, as they are on a command line. */
function parseRequested(value: unknown): ConstantValue | null {
  if (typeof value === 'boolean' || value === 'auto') return value;
  if (value === 'true' || value === 'false') return value === 'true';
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  return Number.isFinite(number) ? (number as number) : null;
}

/** The caller's constants hold for every module that has such an override, by its name or its id. */
export function assignRequested(
  modules: readonly Module[],
  constants: RequestedConstants,
  reporter: Reporter,
): Assignments {
  const assignments = new Map<Override, Given>();
  for (const [key, given] of Object.entries(constants)) {
    if (given === undefined) continue;
    const overrides = modules.flatMap(declaredOverrides);
    const matches = overrides.filter((override) => override.name === key || keyOf(override) === key);
    const value = parseRequested(given);
    if (matches.length === 0) {
      const notes = suggestAmong(
        key,
        overrides.map(({ name }) => name),
        null,
        'the choices are',
      );
      reporter.error('unknown-constant', null, `there is no override ${quote(key)}`, notes);
    } else if (value === null) {
      const message = `the constant ${quote(key)} must be a finite number, a boolean or \`auto\`, but is ${describeValue(given)}`;
      reporter.error('invalid-constant', null, message);
    } else if (matches.some((override) => assignments.has(override))) {
      reporter.error('invalid-constant', null, `\`${matches[0].name}\` is given both by its name and by its id`);
    } else {
      for (const override of matches) assignments.set(override, { value, origin: null });
    }
  }
  return assignments;
}

function declarationNote(module: Module, override: Override): Note {
  return noteAt(inFile(module.file, override), `\`${override.name}\` is declared here`);
}

function assignStated({ module, state }: StageState, reporter: Reporter): Map<Override, Given> {
  const assignments = new Map<Override, Given>();
  if (state?.constants === undefined) return assignments;
  const overrides = new Map(declaredOverrides(module).map((override) => [keyOf(override), override]));
  for (const [key, value] of state.constants) {
    if (reporter.isFull) break;
    const jsonPath = state.jsonPath.child('constants').child(key);
    const override = overrides.get(key);
    if (override !== undefined) {
      assignments.set(override, { value, origin: jsonPath });
      continue;
    }
    const origin = jsonPath.keyOrigin;
    const named = [...overrides.values()].find(({ name }) => name === key);
    if (named === undefined) {
      const notes = suggestAmong(key, [...overrides.keys()], origin, 'the choices are');
      reportAt(reporter, 'unknown-constant', origin, `there is no override ${quote(key)}`, notes);
    } else {
      const message = `\`${key}\` has an \`@id\`, so WebGPU knows it only as \`"${named.id}"\``;
      reportAt(reporter, 'unknown-constant', origin, message, [declarationNote(module, named)]);
    }
  }
  return assignments;
}

/** The caller's constants lie over the layout's. */
export function resolveConstants(stage: StageState, requested: Assignments, reporter: Reporter): StageConstants {
  if (requested.size === 0 && stage.state?.constants === undefined) return NO_CONSTANTS;
  const stated = assignStated(stage, reporter);
  const values = new Map<Override, Scalar>();
  const automatic = new Map<Override, Origin>();
  for (const override of stage.module.overrides) {
    const given = requested.get(override) ?? stated.get(override);
    if (given === undefined) continue;
    const type = override.type as ScalarType;
    const value = given.value === 'auto' ? undefined : convert(Number(given.value), type);
    if (value === undefined) {
      automatic.set(override, given.origin);
    } else if (value !== null) {
      values.set(override, value);
    } else {
      const message = `${given.value} does not fit \`${override.name}: ${type.name}\`, which goes from ${rangeOf(type).join(' to ')}`;
      reportAt(reporter, 'invalid-constant', given.origin, message, [declarationNote(stage.module, override)]);
    }
  }
  return { values, automatic };
}
