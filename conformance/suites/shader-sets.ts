/** The sets of valid shaders, and how a case of one is compiled. */

import { type CompileOptions, type CompileSuccess, compile } from '@wgslc/compiler';
import type { RunCase } from '../execution/index.ts';
import { generateOptimizerProgram, generateProgram } from '../generator/index.ts';
import { generateWideProgram } from '../generator/wide/program.ts';
import { ALL_ROUNDS, namedShaders } from '../names/shaders.ts';
import { apart, failed, type Verdict } from '../runner/suite.ts';
import { lackingCases, readCases } from '../support/cases.ts';
import { readFixtures } from '../support/fixture-files.ts';
import { describeErrors } from './verdicts.ts';

export type ShaderCase = Pick<RunCase, 'id' | 'wgsl' | 'constants'> & Partial<RunCase> & { readonly valid?: boolean };

export interface ShaderSet<OfCase extends ShaderCase = ShaderCase> {
  readonly name: string;
  lacking(): string | null;
  cases(): OfCase[];
  /** Native tools are slow, so `npm test` takes every nth case. */
  readonly sampleEvery: number;
}

const RANDOM_PROGRAMS = 5000;
const WIDE_PROGRAMS = 300;
const OPTIMIZER_PROGRAMS = 15_000;

function fromFile<OfCase extends ShaderCase>(
  name: string,
  sampleEvery: number,
  keeps: (each: ShaderCase) => boolean,
): ShaderSet<OfCase> {
  return { name, sampleEvery, lacking: () => lackingCases(name), cases: () => readCases<OfCase>(name).filter(keeps) };
}

const GENERATED_FIELDS = ['wgsl', 'entryPoint', 'dialect', 'dispatch', 'buffers', 'expect'] as const;

/** Generating a whole set takes minutes, and a sample or a filter needs only the ids of most cases. */
function generatedOnUse(name: string, count: number, generate: (seed: number) => RunCase): RunCase[] {
  return Array.from({ length: count }, (_, index) => {
    let generated: RunCase | undefined;
    const runCase = { id: `${name}:${index + 1}` };
    for (const field of GENERATED_FIELDS) {
      const get = (): unknown => {
        generated ??= generate(index + 1);
        return generated[field];
      };
      Object.defineProperty(runCase, field, { get, enumerable: true });
    }
    return runCase as RunCase;
  });
}

const isValid = ({ valid }: ShaderCase): boolean => valid !== false;
const isRunnable = ({ expect }: ShaderCase): boolean => expect !== undefined;

/** The shaders whose whole output the emitters' own tests record, so that the record is known to be valid. */
export const FIXTURE_SET: ShaderSet = {
  name: 'fixtures',
  sampleEvery: 1,
  lacking: () => null,
  cases: () =>
    ['emit-msl', 'emit-hlsl', 'emit-spirv', 'emit-glsl'].flatMap((name) =>
      readFixtures(name, 'programs.txt').map(({ title, input }) => ({ id: `${name}: ${title}`, wgsl: input })),
    ),
};

/** Every word in every kind of declaration takes long, so `npm test` has each word in one. */
const NAME_SET: ShaderSet = {
  name: 'names',
  sampleEvery: 1,
  lacking: () => null,
  cases: () => namedShaders(process.env.WGSLC_UNSAMPLED ? ALL_ROUNDS : 1),
};

export const COMPILED_SETS: readonly ShaderSet[] = [
  fromFile('real', 1, isValid),
  fromFile('tint', 4, isValid),
  fromFile('run', 16, isValid),
  fromFile('reported', 1, isValid),
  FIXTURE_SET,
  NAME_SET,
];

export const RANDOM_SET: ShaderSet<RunCase> = {
  name: 'random',
  sampleEvery: 50,
  lacking: () => null,
  cases: () => generatedOnUse('random', RANDOM_PROGRAMS, generateProgram),
};

const OPTIMIZER_SET: ShaderSet<RunCase> = {
  name: 'optimizer',
  sampleEvery: 1500,
  lacking: () => null,
  cases: () => generatedOnUse('optimizer', OPTIMIZER_PROGRAMS, generateOptimizerProgram),
};

/** Random programs of 64-bit integers. */
export const WIDE_SET: ShaderSet<RunCase> = {
  name: 'random-64',
  sampleEvery: 20,
  lacking: () => null,
  cases: () => generatedOnUse('random-64', WIDE_PROGRAMS, generateWideProgram),
};

export const RECORDED_SETS: readonly ShaderSet<RunCase>[] = [
  fromFile('run', 7, isRunnable),
  fromFile('reported', 1, isRunnable),
];

/** Shaders that a native compiler gets wrong unless they are written another way. */
export const NATIVE_FAULT_SET: ShaderSet<RunCase> = fromFile('native-faults', 1, isRunnable);

export const EXECUTED_SETS: readonly ShaderSet<RunCase>[] = [...RECORDED_SETS, RANDOM_SET, OPTIMIZER_SET];

export interface Compiled<OfCase, Code extends string | Uint32Array> {
  readonly source: OfCase;
  readonly result: CompileSuccess<Code>;
}

/** The IR is validated after every pass. A clear refusal of what the target cannot express is counted apart. */
export function compileCase<OfCase extends ShaderCase, Code extends string | Uint32Array>(
  source: OfCase,
  options: CompileOptions,
): Compiled<OfCase, Code> | Verdict {
  const { wgsl, entryPoint, constants, dialect } = source;
  const result = compile(wgsl, { entryPoint, constants, dialect, validateIR: true, ...options });
  if (result.ok) return { source, result: result as CompileSuccess<Code> };
  const errors = result.diagnostics.filter(({ severity }) => severity === 'error');
  const isRefusal = errors.every(({ code }) => code === 'unsupported-on-target');
  return isRefusal ? apart(errors[0].message) : failed(describeErrors(result));
}
