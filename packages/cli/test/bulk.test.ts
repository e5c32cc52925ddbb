import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, symlinkSync, utimesSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { describeRequiring } from '../../../conformance/support/requirements.ts';
import { CLI, project, ROOT } from './support.ts';

const shader = (value) => `override scale: f32 = 1;
@group(0) @binding(0) var<storage, read_write> data: f32;
@compute @workgroup_size(1) fn main() { data = ${value} * scale; }`;

const words = (line) => line.split(' ');
const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 5 });

function start(folder, line) {
  const child = spawn(process.execPath, [CLI, ...words(line)], { cwd: folder });
  onTestFinished(() => child.kill());
  const run = { child, stderr: '', ended: once(child, 'close') };
  child.stderr.on('data', (text) => {
    run.stderr += text;
  });
  return run;
}

function contentsOf(folder) {
  return Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'latin1')]));
}

test('a folder is mirrored for each target, and one wrong shader stops no other and is told once', () => {
  const { run, list } = project({ 'in/a.wgsl': shader(1), 'in/bad.wgsl': shader('nope'), 'in/sub/a.wgsl': shader(2) });
  const { status, stderr } = run(words('in -t msl,spirv -o out --binding-maps'));
  expect(status).toBe(1);
  expect(stderr.match(/error\[/g)).toHaveLength(1);
  expect(stderr).toMatch(/\n4 built, 2 failed, in [\d.]+ s\n$/);
  const outputs = ['a.metal', 'a.spv', 'sub/a.metal', 'sub/a.spv'].flatMap((name) => [name, `${name}.bindings.json`]);
  expect(list().filter((name) => name.startsWith('out/'))).toEqual(
    [...outputs, 'sub'].map((name) => `out/${name}`).sort(),
  );
  expect(JSON.parse(run(words('in --diagnostics json')).stderr)).toMatchObject([{ path: join('in', 'bad.wgsl') }]);
});

test.each([
  ['x/a.wgsl y/a.wgsl -t msl -o out', 'would overwrite the output for `x/a.wgsl`'],
  ['x -t wgsl -o x', 'would overwrite the input'],
  ['x -t msl', 'only one output can be printed'],
  ['x/a.wgsl -t msl,hlsl -o out --bindings b.json', '`--bindings` is for one output'],
  ['x/a.wgsl -t msl --depfile d', '`--depfile` needs an `--output`'],
  ['x/a.wgsl -t msl -o a.metal --depfile x/a.wgsl', 'would overwrite the input'],
  ['x -t msl -o out --cache-dir y/a.wgsl', 'cannot keep a cache in `y/a.wgsl`'],
  ['x --jobs 0', 'whole number'],
  ['- --watch', 'cannot be watched'],
  ['-t msl', 'no shader is named'],
])('refuses `%s` and writes nothing', (line, message) => {
  const { run, list } = project({ 'x/a.wgsl': shader(1), 'y/a.wgsl': shader(2) });
  expect(run(words(line))).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(list()).toEqual(['x', 'x/a.wgsl', 'y', 'y/a.wgsl']);
});

test.each([
  ['msl -o src', ['src/a.metal', 'src/sub/b.metal']],
  ['wgsl -o src', ['src/a.wgsl', 'src/sub/b.wgsl']],
  ['msl -o src/in/sub', ['src/in/sub/a.metal', 'src/in/sub/sub/b.metal']],
])('no shader is lost where the output folder is above or inside the input: %s', (line, outputs) => {
  const { run, list } = project({ 'src/in/a.wgsl': shader(1), 'src/in/sub/b.wgsl': shader(2) });
  expect(run(words(`src/in -t ${line}`)).status).toBe(0);
  expect(list()).toEqual(expect.arrayContaining(outputs));
});

test('WGSL written inside the input folder is no input to the next run', () => {
  const { run } = project({ 'in/sub/a.wgsl': shader(1) });
  run(words('in -t wgsl -o in/out'));
  expect(run(words('in -t wgsl -o in/out')).stderr).toMatch(/^1 built/);
  expect(run(words('in/out -t wgsl -o in/out/sub'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('lies in the output folder'),
  });
});

test('files are one pipeline only where the layout takes a second module', () => {
  const { run } = project({
    'v.wgsl': '@vertex fn vs() -> @builtin(position) vec4f { return vec4f(); }',
    'f.wgsl': '@fragment fn fs() -> @location(0) vec4f { return vec4f(); }',
    'l.json': '{ "vertex": {}, "fragment": { "module": 1, "targets": [{ "format": "rgba8unorm" }] } }',
  });
  expect(run(words('v.wgsl f.wgsl -t msl -l l.json')).stdout).toMatch(/vertex .*fragment /s);
});

test('a manifest gives what single runs give, and a depfile names every input', () => {
  const { run, read } = project({
    'm/my shader.wgsl': shader(1),
    'm/l.json': '{ "compute": { "constants": { "scale": 3 } } }',
    'm/m.json': `{ "version": 1, "targets": "hlsl", // A comment.
      "shaders": [{ "source": "my shader.wgsl", "name": "s", "variants": [
        { "name": "three", "layout": "l.json" }, { "name": "five", "constants": { "scale": 5 } }] }] }`,
  });
  expect(run(words('--manifest m/m.json -o out --depfile out.d')).status).toBe(0);
  expect(read('out/s.three.hlsl')).toBe(run(['m/my shader.wgsl', ...words('-t hlsl -c scale=3')]).stdout);
  expect(read('out/s.five.hlsl')).toBe(run(['m/my shader.wgsl', ...words('-t hlsl -c scale=5')]).stdout);
  expect(read('out.d')).toBe(
    'out/s.three.hlsl: m/my\\ shader.wgsl m/l.json m/m.json\nout/s.five.hlsl: m/my\\ shader.wgsl m/m.json\n',
  );
});

test.each([
  ['{ "shaders": [\n{ "sorce": "a.wgsl" }] }', /no key `sorce`.*m\.json:2:3/s],
  ['{ "version": 2, "novel": 1 }', /version 1 only/],
  ['{ "shaders": [{ "source": "a.wgsl", "variants": [{ "name": "../x" }] }] }', /part of a file name/],
  ['{ "shaders": [{ "source": "a.wgsl", "variants": [{ "name": "x" }, { "name": "x" }] }] }', /would overwrite/],
  ['{ "shaders": [', /not JSON/],
  ['', /not JSON/],
  [Buffer.from('{ "shaders":\n["\xeb.wgsl"] }', 'latin1'), /0xEB.*m\.json:2:3/s],
  ['['.repeat(100_000), /nested too deeply/],
])('refuses the wrong manifest %#', (manifest, message) => {
  const { run } = project({ 'a.wgsl': shader(1), 'm.json': manifest });
  expect(run(words('--manifest m.json -t msl -o out'))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test('a killed build, and two builds on one cache, end as a clean build does', async () => {
  const shaders = Array.from({ length: 300 }, (_, index) => [`in/${index}.wgsl`, shader(index)]);
  const { folder, run, write } = project(Object.fromEntries(shaders));
  run(words('in -t msl,spirv -o clean'));
  const clean = contentsOf(join(folder, 'clean'));
  expect(Object.keys(clean)).toHaveLength(600);

  const killed = start(folder, 'in -t msl,spirv -o resumed --cache-dir cache -j 2');
  await until(() => existsSync(join(folder, 'resumed/0.spv')));
  killed.child.kill('SIGKILL');
  await killed.ended;
  // What a kill in the middle of a write leaves, whether or not this one did.
  write(`resumed/.wgslc-${killed.child.pid}-0.tmp`, 'half');
  expect(run(words('in -t msl,spirv -o resumed --cache-dir cache -j 2')).stderr).toMatch(/600 built.*from the cache/);
  expect(contentsOf(join(folder, 'resumed'))).toEqual(clean);

  await Promise.all(['one', 'two'].map((out) => start(folder, `in -t msl,spirv -o ${out} --cache-dir shared`).ended));
  expect(run(words('in -t msl,spirv -o three --cache-dir shared')).stderr).toContain('600 from the cache');
  for (const out of ['one', 'two', 'three']) expect(contentsOf(join(folder, out))).toEqual(clean);
});

describe('links', () => {
  function linkedProject(links) {
    const files = project({ 'in/a.wgsl': shader(1), 'in/b.wgsl': shader(2), 'in/sub/keep': '', 'out/keep': '' });
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(files.folder, name));
    return files;
  }

  test.each([
    [{ deep: 'in/sub' }, 'deep/../a.wgsl -t msl -o in/a.wgsl', 'the input'],
    [{ deep: 'in/sub' }, 'in/a.wgsl -t msl -o deep/../a.wgsl', 'the input'],
    [{ alias: 'in/a.wgsl' }, 'in/a.wgsl -t msl -o absent/../alias', 'the input'],
    [{ 'out/b.metal': 'a.metal' }, 'in -t msl -o out', 'the output for'],
    [{ later: 'new' }, 'in/a.wgsl -t msl -o new/a.metal --depfile later/a.metal', 'another output'],
  ])('with %j, `%s` is refused', (links, line, victim) => {
    const { run, read } = linkedProject(links);
    expect(run(words(line))).toMatchObject({ status: 2, stderr: expect.stringContaining(`would overwrite ${victim}`) });
    expect(read('in/a.wgsl')).toBe(shader(1));
  });

  test('a file is rewritten where it was read', () => {
    const { run, read, write } = linkedProject({ deep: 'in/sub' });
    write('a.wgsl', 'unrelated');
    const formatted = run(words('fmt in/a.wgsl')).stdout;
    expect(run(words('fmt --write deep/../a.wgsl')).status).toBe(0);
    expect([read('in/a.wgsl'), read('a.wgsl')]).toEqual([formatted, 'unrelated']);
  });

  test('an output goes where a dangling link points, and takes the place of a loop', () => {
    const { run, read } = linkedProject({ 'out/a.metal': '../far.metal', 'out/b.metal': 'b.metal' });
    expect(run(words('in -t msl -o out')).status).toBe(0);
    expect(read('far.metal')).toContain('1.0f');
    expect(read('out/b.metal')).toContain('2.0f');
  });
});

test('watching builds what changed, recovers from an error and sees new files', async () => {
  const { folder, write, read } = project({ 'in/a.wgsl': shader(1), 'in/b.wgsl': shader(2) });
  const watching = start(folder, 'in -t msl -o out --watch');
  await until(() => watching.stderr.includes('2 built'));
  write('in/a.wgsl', shader('nope'));
  await until(() => watching.stderr.includes('`nope`'));
  write('in/a.wgsl', shader(77));
  await until(() => read('out/a.metal').includes('77'));
  write('in/new/c.wgsl', shader(3));
  await until(() => existsSync(join(folder, 'out/new/c.metal')));
  watching.child.kill('SIGINT');
  expect(await watching.ended).toEqual([null, 'SIGINT']);
  expect(watching.stderr).toContain('0 built, 1 failed');
});

test.each([
  [0, ''],
  [0, '--watch'],
  [1, '--watch'],
  [2, '--watch'],
  [3, '--watch'],
])('an interrupt %i turns after a write begins ends the command %s, and leaves whole files', (turns, flag) => {
  const interrupter = `
    const interruptAfter = (turns) =>
      turns === 0 ? process.kill(process.pid, 'SIGINT') : setImmediate(interruptAfter, turns - 1);
    const fs = require('node:fs');
    const { renameSync } = fs;
    fs.renameSync = (from, to) => {
      interruptAfter(${turns});
      renameSync(from, to);
    };`;
  const { run, list } = project({ 'a.wgsl': shader(1), 'interrupter.cjs': interrupter });
  const env = { NODE_OPTIONS: '--require ./interrupter.cjs' };
  const { signal } = run(words(`a.wgsl -t msl -o a.metal ${flag}`.trim()), { env, timeout: 60_000 });
  expect(signal).toBe('SIGINT');
  expect(list()).toEqual(['a.metal', 'a.wgsl', 'interrupter.cjs']);
});

describeRequiring('a terminal', spawnSync('script', ['--version']).status === 0 ? null : 'util-linux', () => {
  test('shows a progress bar, and erases it', () => {
    const { folder } = project({ 'in/a.wgsl': shader(1), 'in/b.wgsl': shader(2) });
    const env = { ...process.env, TERM: 'xterm', NODE: process.execPath, CLI };
    const { stdout } = spawnSync('script', ['-qc', '"$NODE" "$CLI" in', '/dev/null'], { cwd: folder, env });
    expect(String(stdout)).toMatch(/\[=+ +\] 1\/2.*\[K2 checked, 0 failed/s);
  });
});

describeRequiring('the Ninja example', spawnSync('ninja', ['--version']).status === 0 ? null : 'Ninja', () => {
  test('builds once, and again only what a changed layout touches', () => {
    const { folder, write } = project({ 'bin/wgslc': '#!/bin/sh\nexec "$NODE" "$CLI" "$@"\n' });
    chmodSync(join(folder, 'bin/wgslc'), 0o755);
    for (const name of ['fog.wgsl', 'fog.depth.json', 'fog.float.json'])
      cpSync(join(ROOT, 'examples', name), join(folder, name));
    write('ninja/build.ninja', readFileSync(join(ROOT, 'examples/ninja/build.ninja')));
    const env = {
      ...process.env,
      PATH: join(folder, 'bin') + delimiter + process.env.PATH,
      NODE: process.execPath,
      CLI,
    };
    const ninja = () => spawnSync('ninja', { cwd: join(folder, 'ninja'), env, encoding: 'utf8' }).stdout;
    expect(ninja()).toContain('[2/2]');
    expect(ninja()).toContain('no work to do');
    const later = new Date(Date.now() + 5000);
    utimesSync(join(folder, 'fog.float.json'), later, later);
    expect(ninja()).toBe('[1/1] WGSL out/fog.float.spv\n');
  });
});
