import { join } from 'node:path';
import { describeFixtures, wholeOutput } from '../../../conformance/support/fixtures.ts';
import { Op } from '../src/binary/opcodes.ts';
import { instructionsOf } from './decode.ts';

const NAMES = new Map(Object.entries(Op).map(([name, opcode]) => [opcode, name]));

function listing(code) {
  return instructionsOf(code)
    .map(({ opcode, operands }) => [NAMES.get(opcode), ...operands].join(' '))
    .join('\n');
}

describeFixtures(join(import.meta.dirname, 'fixtures/programs.txt'), ({ input }) =>
  wholeOutput(input, 'spirv', listing),
);
