import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { warmUp } from '../src/warm-up.ts';
import { project, ROOT } from './support.ts';

test('the shader that fills the code cache gets through every stage of every target', () => {
  expect(warmUp().map(({ ok, diagnostics }) => ({ ok, diagnostics }))).toEqual(
    Array(3).fill({ ok: true, diagnostics: [] }),
  );
});

test("a first run writes the code cache, unless it has changed V8's flags", () => {
  const shaders = Array.from({ length: 200 }, (_, index) => [`in/${index}.wgsl`, `const number = ${index};`]);
  const { folder } = project({ ...Object.fromEntries(shaders), 'package.json': '{ "type": "module" }' });
  const isCache = (name) => name.endsWith('.cache');
  cpSync(join(ROOT, 'dist'), join(folder, 'dist'), { recursive: true, filter: (path) => !isCache(path) });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  const cachesAfter = (path) => {
    execFileSync(process.execPath, ['dist/cli.cjs', path], { cwd: folder, stdio: 'ignore' });
    return readdirSync(join(folder, 'dist')).filter(isCache);
  };
  expect(cachesAfter('in')).toEqual([]);
  expect(cachesAfter('in/0.wgsl')).toHaveLength(1);
});
