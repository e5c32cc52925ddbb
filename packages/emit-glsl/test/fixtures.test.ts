import { join } from 'node:path';
import { describeFixtures, wholeOutput } from '../../../conformance/support/fixtures.ts';

describeFixtures(join(import.meta.dirname, 'fixtures/programs.txt'), ({ input }) => wholeOutput(input, 'glsl', String));
