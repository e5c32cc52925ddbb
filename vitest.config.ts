import { defaultExclude, defineConfig } from 'vitest/config';
import SlowestFirst from './conformance/support/slowest-first.ts';

/** These change nothing global, so they share a process. Loading the compiler anew takes longer than most of them do. */
const PURE_TESTS = 'packages/{source,wgsl-*,pipeline,lowering,c-printer,emit-*,cpu}/**/*.test.ts';
const ALL_TESTS = ['{packages,conformance,playground}/**/*.test.ts', 'examples/**/*.test.js'];

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: 'isolated', include: ALL_TESTS, exclude: [...defaultExclude, PURE_TESTS] } },
      { extends: true, test: { name: 'pure', include: [PURE_TESTS], isolate: false } },
    ],
    sequence: { sequencer: SlowestFirst },
    reporters: ['dot', './conformance/support/summary-reporter.ts'],
    // Vitest would otherwise leave one core idle, which is half of a small machine.
    maxWorkers: '100%',
    // No test is timed: this only ends one that hangs.
    testTimeout: 1_200_000,
    hookTimeout: 600_000,
  },
});
