import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{packages,conformance,playground}/**/*.test.ts', 'examples/**/*.test.js'],
    reporters: ['dot', './conformance/support/summary-reporter.ts'],
    // Vitest would otherwise leave one core idle, which is half of a small machine.
    maxWorkers: '100%',
    // No test is timed: this only ends one that hangs.
    testTimeout: 1_200_000,
    hookTimeout: 600_000,
  },
});
