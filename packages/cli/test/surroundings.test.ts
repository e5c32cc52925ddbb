/** The command among awkward files, and under other runtimes. */
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, linkSync, openSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from '@wgslc/compiler';
import { compileNative, createMetalCompiler } from '@wgslc/node';
import { expect, test } from 'vitest';
import { describeRequiring } from '../../../conformance/support/requirements.ts';
import { CLI, project, ROOT } from './support.ts';

const SHADER = '@compute @workgroup_size(1) fn main() {}\n';
const BUN = process.env.WGSLC_BUN ?? join(ROOT, '.cache/bun/bin/bun');

test.each(['const a=1;', 'const     a  =  1;\n\n\n'])('formatting %j keeps the very file', (text) => {
  const { folder, run, read } = project({ 'a.wgsl': text });
  const path = join(folder, 'a.wgsl');
  chmodSync(path, 0o666);
  linkSync(path, join(folder, 'link.txt'));
  const { ino, mode, uid } = statSync(path);
  expect(run(['fmt', '--write', 'a.wgsl']).status).toBe(0);
  expect(read('link.txt')).toBe('const a = 1;\n');
  expect(statSync(path)).toMatchObject({ ino, mode, uid });
});

test('a cache that cannot be written gets one warning', () => {
  // Files stand where its folders would, which stops even the superuser.
  const blockers = Array.from({ length: 256 }, (_, byte) => [`cache/${byte.toString(16).padStart(2, '0')}`, '']);
  const { run } = project({ 'a.wgsl': SHADER, ...Object.fromEntries(blockers) });
  const { status, stderr } = run(['a.wgsl', '-t', 'msl,hlsl', '-o', 'out', '--cache-dir', 'cache']);
  expect(status).toBe(0);
  expect(stderr.match(/warning.*cannot keep a cache in `cache`/g)).toHaveLength(1);
});

test('compileNative names what it lacks', async () => {
  const messageOf = async (...args) => (await compileNative(...args)).diagnostics[0].message;
  expect(await messageOf(compile(SHADER, { target: 'msl' }))).toContain('second argument');
  expect(await messageOf(compile('wrong', { target: 'msl' }), createMetalCompiler())).toContain('succeeded');
});

describeRequiring('a full disk', existsSync('/dev/full') ? null : '/dev/full', () => {
  test.each(['--help', '--version', 'fmt --help', 'explain'])('%s says so in a line', (args) => {
    const { status, stderr } = project().run(args.split(' '), {
      stdio: ['ignore', openSync('/dev/full', 'w'), 'pipe'],
    });
    expect(status).toBe(2);
    expect(stderr).toMatch(/^error.*cannot write to standard output.*\n$/);
  });
});

describeRequiring('Bun', existsSync(BUN) ? null : 'Bun, from conda-forge, at WGSLC_BUN', () => {
  test('runs the command, also on many shaders and threads', () => {
    const shaders = Array.from({ length: 200 }, (_, index) => [`in/${index}.wgsl`, SHADER]);
    const { folder, run, read } = project(Object.fromEntries(shaders));
    const bun = (...args) => spawnSync(BUN, [CLI, ...args], { cwd: folder, encoding: 'utf8' });
    const { stdout } = run(['in/0.wgsl', '-t', 'msl']);
    expect(bun('in/0.wgsl', '-t', 'msl')).toMatchObject({ status: 0, stdout });
    expect(bun('in', '-t', 'msl', '-o', 'out', '-j', '2')).toMatchObject({ status: 0 });
    expect(read('out/199.metal')).toBe(stdout);
  });
});
