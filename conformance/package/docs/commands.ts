/** Runs the manual's command lines. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from '@wgslc/compiler';
import { dxcArguments } from '@wgslc/platform';
import { expect } from 'vitest';
import { SUITES } from '../../suites/index.ts';
import { ROOT, run } from '../support.ts';
import type { Block } from './pages.ts';
import { readersProject } from './project.ts';

type Check = (command: string, folder: string) => void;

const WGSLC = /^(?:npm start --|(?:npx )?wgslc) /;

function runWgslc(command: string, folder: string): { status: number | null; output: string } {
  const cwd = /^wgslc (main\.wesl|-o )/.test(command) ? join(folder, 'examples/project') : folder;
  const args = [join(ROOT, 'dist/cli.cjs'), ...command.replace(WGSLC, '').split(/ +/)];
  const env = { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8' });
  return { status, output: stdout + stderr };
}

const succeeds: Check = (command, folder) => expect(runWgslc(command, folder), command).toMatchObject({ status: 0 });

const runsInCheckout: Check = (command) => {
  const args = command.split(' ').slice(2);
  expect(run(ROOT, process.execPath, [join(ROOT, 'node_modules/tsx/dist/cli.mjs'), ...args])).not.toBe('');
};

const namesItsFile: Check = (command) => expect(existsSync(join(ROOT, command.split(' ')[2])), command).toBe(true);

const namesAScript: Check = (command) => {
  const [, script = 'test'] = /^npm run (\S+)/.exec(command) ?? [];
  const [, folder = '.'] = /--prefix (\S+)/.exec(command) ?? [];
  expect(JSON.parse(readFileSync(join(ROOT, folder, 'package.json'), 'utf8')).scripts).toHaveProperty([script]);
};

const namesSuitesAndFlags: Check = (command) => {
  const runner = readFileSync(join(ROOT, 'conformance/runner/main.ts'), 'utf8');
  const [suites, ...flags] = command.replace(/^npm run conformance( --)?/, '').split(' --');
  const known = SUITES.flatMap(({ name }) => [name, ...name.split('/')]);
  for (const suite of suites.match(/\S+/g) ?? []) expect(known).toContain(suite);
  for (const flag of flags) expect(runner).toContain(`[--${flag.split(' ')[0]}`);
};

const hasTheShimsFlags: Check = (command) => {
  const flags = command.split(' ').slice(1, -3);
  const [{ flags: needed }] = compile('@compute @workgroup_size(1) fn main() {}', { target: 'hlsl' }).entryPoints;
  expect(flags.sort()).toEqual(dxcArguments({ nativeName: 'main', stage: 'compute', flags: needed }).sort());
};

/** The first that matches counts. A command that is not run has the reason above it, and what check there can be. */
const COMMANDS: readonly (readonly [RegExp, Check | null])[] = [
  [WGSLC, succeeds],
  [/^npx tsx .* --show\b/, runsInCheckout],
  // These take minutes, or rewrite a file of the repository.
  [/^npx tsx .*(--count|write-schema)/, namesItsFile],
  // These take hours. `conformance/suites` runs their samples.
  [/^npm run conformance\b/, namesSuitesAndFlags],
  // Two would run this test again. The language server's tests pack the extension.
  [/^npm (test|run package|run mutation)\b/, namesAScript],
  // The tests have DXC's library only, and no command.
  [/^dxc /, hasTheShimsFlags],
  // These change the checkout or the reader's editor. `.ci/run` installs both sets of dependencies.
  [/^(npm install$|npm ci\b|code --install-extension )/, null],
];

export function runScript({ text }: Block): void {
  const folder = readersProject();
  for (const command of text.replace(/ *#.*/g, '').match(/.+/g) ?? []) {
    const known = COMMANDS.find(([pattern]) => pattern.test(command));
    if (known === undefined) throw new Error(`no test runs \`${command}\`, and no reason is listed`);
    known[1]?.(command, folder);
  }
}

/** `…` stands for anything. */
function patternOf(output: string): RegExp {
  const parts = output.split(/\n?…\n?/).map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return new RegExp(`^${parts.join('[^]*')}\\s*$`);
}

export function runTranscript({ text }: Block): void {
  const folder = readersProject();
  expect(text).toMatch(/^\$ /);
  for (const [, command, shown] of text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    const { status, output } = runWgslc(command, folder);
    expect(output, command).toMatch(patternOf(shown));
    expect(status !== 0, command).toBe(/^error/m.test(shown));
  }
}
