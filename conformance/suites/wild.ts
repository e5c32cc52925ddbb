/** Programs with wild indices and arithmetic stay inside their variables, and each guard holds whichever others are off. */
import type { Guards } from '@wgslc/wgsl-ir';
import type { RunCase } from '../execution/index.ts';
import { generateWildProgram } from '../generator/index.ts';
import { LOWERINGS, runAsWritten, runLowered, Trap } from '../interpreter/index.ts';
import { type Suite, verdictOf } from '../runner/suite.ts';
import type { ShaderSet } from './shader-sets.ts';

const INTERPRETED_PROGRAMS = 20_000;
const NATIVE_PROGRAMS = 1000;

/** The sixteen combinations by number. The first has every guard on. */
export function guardsNumbered(number: number): Guards {
  const isOn = (bit: number): boolean => (number & bit) === 0;
  return { arithmetic: isOn(1), loops: isOn(2), workgroupZeroing: isOn(4), bounds: isOn(8) };
}

/**
 * One target lowers the program with every guard on, and the next with another combination. Any 45 seeds in a row try
 * each target with each combination.
 */
export function faultsOfWildProgram(seed: number): string[] {
  const program = generateWildProgram(seed);
  const expected = Buffer.concat(runAsWritten(program, { validateIR: false }));
  const lowerings = Object.entries(LOWERINGS);
  return [0, 1 + (Math.floor(seed / lowerings.length) % 15)].flatMap((number, position) => {
    const [target, lowering] = lowerings[(seed + position) % lowerings.length];
    const guards = guardsNumbered(number);
    const fault = (what: string): string => `${target} with ${JSON.stringify(guards)}: ${what}\n${program.wgsl}`;
    try {
      const actual = Buffer.concat(runLowered(program, lowering, { guards, validateIR: false }));
      // Without the bounds guard the interpreter clamps as that would, so only these two can change a value.
      const isDefined = guards.arithmetic && guards.workgroupZeroing;
      return isDefined && !actual.equals(expected) ? fault('the values differ from those before lowering') : [];
    } catch (error) {
      if (error instanceof Trap) return fault(error.message);
      throw error;
    }
  });
}

export const WILD_INTERPRETED: Suite<{ readonly id: string; readonly seed: number }> = {
  name: 'wild/interpreted',
  lacking: () => null,
  cases: () => Array.from({ length: INTERPRETED_PROGRAMS }, (_, seed) => ({ id: `wild:${seed}.`, seed })),
  // The lowering's own tests take the first programs.
  sampleEvery: 199,
  judge: async (cases) => cases.map(({ seed }) => verdictOf(faultsOfWildProgram(seed).slice(0, 1))),
};

/** WGSL allows several results for a stray access. The one expected is the bounds guard's own. */
function wildCase(seed: number): RunCase {
  const program = generateWildProgram(seed);
  const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');
  return {
    id: `wild:${seed}.`,
    wgsl: program.wgsl,
    entryPoint: 'main',
    dispatch: [1, 1, 1],
    buffers: program.buffers.map((bytes, binding) => {
      return {
        group: 0,
        binding,
        type: binding === 0 ? 'uniform' : 'storage',
        size: bytes.length,
        data: base64(bytes),
      };
    }),
    get expect() {
      return [{ group: 0, binding: 1, data: base64(runAsWritten(program)[1]) }];
    },
  };
}

/** For the native tools, among them clang's sanitizers. */
export const WILD_SET: ShaderSet<RunCase> = {
  name: 'wild',
  sampleEvery: 100,
  lacking: () => null,
  cases: () => Array.from({ length: NATIVE_PROGRAMS }, (_, seed) => wildCase(seed)),
};
