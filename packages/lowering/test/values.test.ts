/** Lowering changes no value: each shader is run as it was written, and as each target leaves it. */
import { join } from 'node:path';
import { expect } from 'vitest';
import { LOWERINGS, runAsWritten, runLowered } from '../../../conformance/interpreter/index.ts';
import { describeFixtures } from '../../../conformance/support/fixtures.ts';

const WORDS = 24;

/** A shader has a buffer at binding 0, which starts with the words 0, 1, 2 and so on. The output is its words afterwards. */
describeFixtures(join(import.meta.dirname, 'fixtures/values.txt'), ({ input }) => {
  const counting = new Uint8Array(Uint32Array.from({ length: WORDS }, (_, index) => index).buffer);
  const job = { wgsl: input, buffers: [counting, counting] };
  const wordsOf = ([bytes]) => new Int32Array(bytes.buffer).join(' ');
  const expected = wordsOf(runAsWritten(job));
  for (const [target, lowering] of Object.entries(LOWERINGS))
    expect(wordsOf(runLowered(job, lowering)), target).toBe(expected);
  return expected;
});
