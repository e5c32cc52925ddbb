/** There is no Mac here, so a script stands in for `xcrun`. It shows what is asked of it, and how its answers are reported. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../package/support.ts';
import { tryWithApple } from './trial.ts';
import { ownUnits } from './units.ts';

const XCRUN = `
  const fs = require('node:fs');
  const [tool, ...args] = process.argv.slice(4);
  fs.appendFileSync('calls', process.argv.slice(2).join(' ') + '\\n');
  const fail = (message) => { console.error(message); process.exit(1); };
  if (args[0] === '--version') console.log('Apple metal version 1\\nTarget: air64');
  else if (tool === 'metal') {
    const source = fs.readFileSync(args.at(-3), 'utf8');
    if (source.includes('nonsense')) fail('error: unknown type name');
    fs.writeFileSync(args.at(-1), source.match(/kernel void \\w+/)[0]);
  } else {
    const kernels = args.slice(0, -2).map((path) => fs.readFileSync(path, 'utf8'));
    if (new Set(kernels).size < kernels.length) fail('error: multiple symbols');
  }`;

const UNITS = ownUnits('workaround: workgroup-bool');

async function trial(units) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'xcrun.cjs'), XCRUN);
  const result = await tryWithApple(units, folder, [process.execPath, 'xcrun.cjs']);
  return { ...result, calls: readFileSync(join(folder, 'calls'), 'utf8').trim().split('\n') };
}

test('each variant is compiled, and all are linked', async () => {
  const { ok, report, calls } = await trial(UNITS);
  expect([ok, report]).toEqual([true, 'Apple metal version 1\ncompiled: 3 of 3\nlinked into one library: yes\n']);
  expect(calls).toContain(
    '-sdk macosx metal -std=macos-metal2.3 -fno-fast-math -fpreserve-invariance -w -c 1.metal -o 1.air',
  );
  expect(calls.at(-1)).toBe('-sdk macosx metallib 0.air 1.air 2.air -o all.metallib');
});

test('a refused file and a clash are both reported', async () => {
  const { ok, report } = await trial([{ id: 'bad', msl: 'nonsense', version: '2.3' }, UNITS[0], UNITS[0]]);
  expect(ok).toBe(false);
  expect(report).toContain('REFUSED bad, in 0.metal\n    error: unknown type name\ncompiled: 2 of 3');
  expect(report).toContain('linked into one library: no\n    error: multiple symbols');
});

test('without Xcode it says what is needed', async () => {
  const folder = temporaryFolder();
  const { ok, report } = await tryWithApple(UNITS, folder, [join(folder, 'absent')]);
  expect([ok, report]).toEqual([false, expect.stringContaining('needs a Mac with Xcode')]);
});
