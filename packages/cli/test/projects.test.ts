import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { expect, onTestFinished, test, vi } from 'vitest';
import { describeRequiring } from '../../../conformance/support/requirements.ts';
import { CLI, project, ROOT } from './support.ts';

const words = (line) => line.split(' ');
const kernel = (size) => `@compute @workgroup_size(${size}) fn main() {}`;
const threads = (text) => /numthreads\((\d+)/.exec(text)?.[1];
const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 5 });

test('flags say where files are and what is defined, for each subcommand', () => {
  const { run } = project({
    'src/fx/a.wesl': `#include <inc.wgsl>\n${kernel('package::own + lib::v + inc + pre + constants::N')}`,
    'src/package.wesl': '@if(ON) const own = 1;',
    'vendor/package.wesl': 'public const v = 2;',
    'shared/inc.wgsl': 'const inc = 4;',
    'pre.wgsl': 'const pre = 8;',
  });
  const flags = 'src/fx/a.wesl --root src --package lib=vendor -I shared --prelude pre.wgsl -DON -D N=16';
  expect(threads(run(words(`${flags} -t hlsl`)).stdout)).toBe('31');
  expect(JSON.parse(run(words(`reflect ${flags}`)).stdout).entryPoints[0].workgroupSize[0]).toBe(31);
  expect(run(words(`types ${flags}`)).status).toBe(0);
  expect(run(words(`${flags} --dialect standard`)).status).toBe(1);
});

test('an error in another file is shown with its lines, and that file is never overwritten', () => {
  const { run, read } = project({
    'a.wesl': kernel('package::m::n'),
    'm.wgsl': '@if(BAD) const n = nope; @else const n = 1;',
  });
  expect(run(words('a.wesl -DBAD')).stderr).toContain('1 | @if(BAD) const n = nope;');
  expect(run(words('a.wesl -t wgsl -o m.wgsl'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('would overwrite'),
  });
  expect(read('m.wgsl')).toContain('@if');
});

test('`--unused` names an idle import, whose module is never read', () => {
  const { run } = project({ 'a.wesl': `import package::m::n;\n${kernel(1)}`, 'm.wesl': 'const n = 1;' });
  for (const line of ['a.wesl --unused', 'a.wesl --unused -t msl'])
    expect(run(words(line))).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('the import `n` is never used'),
    });
});

test('a folder build says nothing of the output that a library module does not get', () => {
  const { run } = project({ 'src/a.wesl': kernel('package::m::n'), 'src/m.wesl': 'const n = 1;' });
  expect(run(words('src -t spirv -o out')).stderr).toMatch(/^1 built, 1 only checked, 0 failed/);
});

test('an unchecked file is checked only when it is named', () => {
  const { run, read } = project({
    'wgslc.json': '{ "shaders": [{ "source": "*.wgsl" }, { "source": "raw.wgsl", "unchecked": true }] }',
    'a.wgsl': kernel(1),
    'raw.wgsl': kernel('{SIZE}'),
  });
  expect([[], ['.'], ['types', '.'], ['raw.wgsl']].map((args) => run(args).status)).toEqual([0, 0, 0, 1]);
  expect(read('raw.wgsl.d.ts')).toContain('export default');
});

const CONFIG = {
  targets: ['hlsl'],
  defines: { N: 1 },
  shaders: [
    { source: 'fx/**/*.wesl', variants: [{ matrix: { BIG: [false, true], IDLE: [false, true] } }] },
    { source: 'fx/own.wesl', defines: { N: 5 } },
  ],
};
const FILES = {
  'wgslc.json': JSON.stringify(CONFIG),
  'fx/a.wesl': `@if(BIG) ${kernel(64)} @else ${kernel('N')}`,
  'fx/own.wesl': kernel('N'),
  'fx/part.wesl': 'const p = 1;',
};

test('`wgslc.json` is found from the shader, and flags go over it', () => {
  const { run, folder } = project(FILES);
  const sizeOf = (line, cwd = folder) => threads(run(words(`${line} -t hlsl`), { cwd }).stdout);
  expect([
    sizeOf('fx/a.wesl'),
    sizeOf('own.wesl', join(folder, 'fx')),
    sizeOf('fx/own.wesl -D N=7'),
    sizeOf('fx/a.wesl --variant BIG'),
  ]).toEqual(['1', '5', '7', '64']);
  expect(run(words('fx/a.wesl --no-config')).stderr).toContain('unknown name `N`');
});

test('with no path it builds what `wgslc.json` lists, and equal variants once', () => {
  const { run, list, read } = project(FILES);
  expect(run(words('-o out')).stderr).toMatch(/^5 built, 4 only checked, 0 failed, 5 from the cache/);
  expect(list().filter((name) => name.endsWith('.hlsl'))).toEqual(
    ['a.BIG.IDLE', 'a.BIG', 'a.IDLE', 'a', 'own'].map((stem) => `out/fx/${stem}.hlsl`),
  );
  expect(threads(read('out/fx/a.BIG.IDLE.hlsl'))).toBe('64');
});

test.each([
  [CONFIG, true],
  [JSON.parse(readFileSync(join(ROOT, 'examples/manifest.json'), 'utf8')), true],
  [{ root: '.', packages: { a: '.' }, includeDirs: '.', prelude: [], dialect: 'wgpu' }, true],
  [{ define: {} }, false],
  [{ dialect: 'naga' }, false],
  [{ defines: { A: null } }, false],
  [{ shaders: [{ source: 'a.wgsl', matrix: { A: [] } }] }, false],
  [{ shaders: [{ source: 'a.wgsl', variants: [{}] }] }, false],
])('the command and the schema agree on %j', (config, isValid) => {
  const schema = JSON.parse(readFileSync(join(ROOT, 'wgslc.schema.json'), 'utf8'));
  expect(new Ajv({ strict: false }).validate(schema, config)).toBe(isValid);
  const { status, stderr } = project({ 'wgslc.json': JSON.stringify(config), 'x.wgsl': '' }).run(['x.wgsl']);
  expect([status, stderr.includes('--> wgslc.json:1:')]).toEqual(isValid ? [0, false] : [2, true]);
});

test('a folder build takes linked folders, and checks a fragment as a part of what includes it', () => {
  const { run, list, folder } = project({
    'in/a.wgsl': `const base = 1;\n#include "part.wgsl"\n${kernel('size')}`,
    'in/part.wgsl': 'const size = base;',
    'in/lib.wesl': 'const x = nope;',
    'in/._a.wgsl': '\0\x05',
    'other/b.wesl': kernel(1),
  });
  symlinkSync('../other', join(folder, 'in/linked'));
  symlinkSync('..', join(folder, 'in/loop'));
  expect(run(words('in -t msl -o out')).stderr).toMatch(/`nope`[\s\S]*2 built, 1 only checked, 1 failed/);
  expect(list().filter((name) => /^out.*metal$/.test(name))).toEqual(['out/a.metal', 'out/linked/b.metal']);
});

test('watching follows imports, new files and settings, and restores an output', async () => {
  const { folder, write, read } = project({
    'in/a.wesl': kernel('package::m::n'),
    'in/m.wgsl': 'const n = 1;',
    'in/bad.wgsl': 'nope',
  });
  const child = spawn(process.execPath, [CLI, ...words('in -t hlsl -o out --watch')], { cwd: folder });
  onTestFinished(() => child.kill());
  let stderr = '';
  child.stderr.on('data', (text) => {
    stderr += text;
  });
  const reaches = (size) => until(() => existsSync(join(folder, 'out/a.hlsl')) && threads(read('out/a.hlsl')) === size);
  await reaches('1');
  write('in/m.wgsl', 'const n = 2;');
  await reaches('2');
  write('in/m.wesl', '@if(X) const n = 4; @else const n = 3;');
  await reaches('3');
  write('wgslc.json', '{ "defines": { "X": true } }');
  await reaches('4');
  rmSync(join(folder, 'out/a.hlsl'));
  await reaches('4');
  expect(stderr).not.toContain('0 failed');
});

describeRequiring('a depfile under Make', spawnSync('make', ['--version']).status === 0 ? null : 'make', () => {
  test('keeps a rule whose only paths hold `=`', () => {
    const { folder, run, write } = project({ 'a=1.wgsl': kernel(1) });
    run(words('a=1.wgsl -t msl -o b=2 --depfile d'));
    write('Makefile', 'include d\n%2:\n\t@echo "$@ needs $^"\n');
    expect(spawnSync('make', ['-B'], { cwd: folder, encoding: 'utf8' }).stdout).toBe('b=2 needs a=1.wgsl\n');
  });

  test('follows odd paths, settings, and a new file that takes over an include', () => {
    const { folder, write } = project({
      'src/a.wgsl': `#include "n.wgsl"\n#include "k=v;x:y.wgsl"\n${kernel('n')}`,
      'shared/n.wgsl': 'const n = 1;',
      'shared/k=v;x:y.wgsl': '',
      'wgslc.json': '{ "includeDirs": ["shared"] }',
      Makefile: `out/a.hlsl:\n\t"${process.execPath}" "${CLI}" src/a.wgsl -t hlsl -o $@ --depfile out/a.d\n-include out/a.d\n`,
    });
    const make = (...args) => spawnSync('make', args, { cwd: folder }).status;
    const isStaleAfter = (path, change = () => undefined) => {
      expect([make(), make('-q')]).toEqual([0, 0]);
      change();
      utimesSync(join(folder, path), new Date(), new Date(Date.now() + 60_000));
      const isStale = make('-q') === 1;
      utimesSync(join(folder, path), 1, 1);
      return isStale;
    };
    for (const path of ['shared/k=v;x:y.wgsl', 'wgslc.json']) expect(isStaleAfter(path), path).toBe(true);
    expect(isStaleAfter('src', () => write('src/n.wgsl', 'const n = 2;'))).toBe(true);
  });
});
