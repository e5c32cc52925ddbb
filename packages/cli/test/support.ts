import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { runWindowsNode } from '../../../conformance/windows/node.ts';

export const ROOT = join(import.meta.dirname, '../../..');
export const CLI = join(ROOT, 'dist/cli.cjs');

export const ON_WINDOWS = Boolean(process.env.WGSLC_TEST_ON_WINDOWS);

const runNode = ON_WINDOWS ? runWindowsNode : (args, options) => spawnSync(process.execPath, args, options);

/** A folder with these files in it, in which the built command can be run. It goes when the test ends. */
export function project(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'wgslc-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const write = (name, content) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    folder,
    write,
    read: (name) => readFileSync(join(folder, name), 'utf8'),
    list: () => readdirSync(folder, { recursive: true }).sort(),
    run: (args, options = {}) =>
      runNode([CLI, ...args], {
        cwd: folder,
        encoding: 'utf8',
        ...options,
        env: { ...process.env, FORCE_COLOR: undefined, NO_COLOR: undefined, ...options.env },
      }),
  };
}
