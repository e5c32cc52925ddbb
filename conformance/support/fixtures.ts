/**
 * A fixture file holds cases. Each is a line `=== title`, its input, a line `---`, and the whole of its output. Lines of
 * the input that read `// key: value` are its settings. `UPDATE_FIXTURES=1 npx vitest run PATH` rewrites the outputs.
 */

import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { compile, type TargetName } from '@wgslc/compiler';
import { describe, expect, test } from 'vitest';
import { type Fixture, parseFixtures, printFixtures } from './fixture-files.ts';

/** One test for each case of a file. */
export function describeFixtures(file: string, produce: (fixture: Fixture) => string): void {
  const fixtures = parseFixtures(readFileSync(file, 'utf8'));
  describe(basename(file), () => {
    for (const [position, fixture] of fixtures.entries()) {
      test(fixture.title || fixture.input, () => {
        const output = produce(fixture).trim();
        if (process.env.UPDATE_FIXTURES && output !== fixture.output) {
          fixtures[position] = { ...fixture, output };
          writeFileSync(file, printFixtures(fixtures));
        }
        expect(output, 'UPDATE_FIXTURES=1 accepts a change').toBe(fixtures[position].output);
      });
    }
  });
}

/** A target's code, and all that the host is told about it. */
export function wholeOutput(wgsl: string, target: TargetName, spell: (code: string | Uint32Array) => string): string {
  const result = compile(wgsl, { target, validateIR: true });
  if (!result.ok) throw new Error(result.diagnostics.map(({ message }) => message).join('\n'));
  const rows = [...result.entryPoints, ...result.bindings].map((row) => JSON.stringify(row));
  return [spell(result.code).trim(), '', ...rows].join('\n');
}
