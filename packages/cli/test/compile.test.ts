import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, lstatSync, openSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI, ON_WINDOWS, project } from './support.ts';

const GOOD = `override scale = 1.0;
@group(0) @binding(0) var<storage, read_write> value: f32;
@compute @workgroup_size(1)
fn main() { value *= scale; }
`;
const BAD = 'fn f() -> f32 {\n\treturn nope;\n}\n';
const FILES = { 'good.wgsl': GOOD, 'bad.wgsl': BAD, 'broken.json': '{\n  "compute": {]\n}', 'out.metal': 'earlier' };

describe('a good call', () => {
  test('prints the code and nothing else', () => {
    const { status, stdout, stderr } = project(FILES).run(['good.wgsl', '--target', 'msl', '--constant', 'scale=2.5']);
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toContain('value *= 2.5f;');
  });

  test('without a target only checks', () => {
    expect(project(FILES).run(['good.wgsl'])).toMatchObject({ status: 0, stdout: '', stderr: '' });
  });

  test('reads standard input', () => {
    expect(project().run(['-', '-t', 'hlsl'], { input: GOOD }).stdout).toContain('[numthreads(1, 1, 1)]');
  });

  test('writes SPIR-V as bytes', () => {
    const { stdout } = project(FILES).run(['good.wgsl', '-t', 'spirv', '--spirv-version', '1.5'], {
      encoding: 'buffer',
    });
    expect([stdout.readUInt32LE(0), stdout.readUInt32LE(4)]).toEqual([0x07230203, 0x00010500]);
  });

  test('writes the code, its source map and the binding map into a new folder', () => {
    const files = project(FILES);
    expect(
      files.run(['good.wgsl', '-t', 'msl', '-o', 'build/', '--source-map', '--bindings', 'build/map.json']).status,
    ).toBe(0);
    expect(files.read('build/good.metal')).toMatch(/\/\/# sourceMappingURL=good\.metal\.map\n$/);
    expect(JSON.parse(files.read('build/good.metal.map')).sources).toEqual(['../good.wgsl']);
    expect(JSON.parse(files.read('build/map.json'))).toMatchObject({
      version: 1,
      target: 'msl',
      bindings: [{ name: 'value', slot: 0 }],
    });
  });

  test('takes slots from an edited binding map', () => {
    const files = project(FILES);
    files.run(['good.wgsl', '-t', 'msl', '--bindings', 'map.json']);
    files.write('map.json', files.read('map.json').replace('"slot": 0', '"slot": 7'));
    expect(files.run(['good.wgsl', '-t', 'msl', '--remap', 'map.json']).stdout).toContain('[[buffer(7)]]');
  });

  test('writes through a symbolic link', () => {
    const files = project(FILES);
    symlinkSync('out.metal', join(files.folder, 'link.metal'));
    files.run(['good.wgsl', '-t', 'msl', '-o', 'link.metal']);
    expect(lstatSync(join(files.folder, 'link.metal')).isSymbolicLink()).toBe(true);
    expect(files.read('out.metal')).toContain('kernel void');
  });
});

describe('a bad call names the cause, and changes no file', () => {
  test.each([
    [['bad.wgsl'], 1, 'bad.wgsl:2:9'],
    [['good.wgsl', '--entry', 'mian'], 1, 'did you mean `main`?'],
    [['good.wgsl', '--constant', 'scael=1'], 1, 'did you mean `scale`?'],
    [['absent.wgsl'], 2, 'error[file-error]: cannot read `absent.wgsl`: there is no such file or folder'],
    [['good.wgsl', '--layout', 'absent.json'], 2, 'cannot read `absent.json`'],
    [['good.wgsl', '--layout', 'broken.json'], 2, 'broken.json:2:15'],
    [['good.wgsl', '--layuot', 'a.json'], 2, 'Did you mean --layout?'],
    [['good.wgsl', '--target', 'metal'], 2, 'Allowed choices are msl, hlsl, spirv, wgsl'],
    [['good.wgsl', '--constant', 'scale=1,5'], 2, 'must be a number'],
    [['good.wgsl', '--bindings', 'good.wgsl'], 2, 'would overwrite the input'],
    [['good.wgsl', '--bindings', 'good.wgsl/map.json'], 2, 'cannot write `good.wgsl/map.json`'],
    [['good.wgsl', '--native-compiler', './absent'], 2, 'error[native-compiler-missing]: metal:'],
  ])('%j', (args, code, text) => {
    const files = project(FILES);
    const { status, stdout, stderr } = files.run(['-t', 'msl', '-o', 'out.metal', ...args]);
    expect(stderr).toContain(text);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect([status, stdout]).toEqual([code, '']);
    expect(files.list()).toEqual(Object.keys(FILES).sort());
    expect([files.read('out.metal'), files.read('good.wgsl')]).toEqual(['earlier', GOOD]);
  });
});

// The stand-in compiler is a shell script.
test.skipIf(ON_WINDOWS)("a native compiler's error is told at the WGSL line", () => {
  const files = project(FILES);
  const line =
    files
      .run(['good.wgsl', '-t', 'msl'])
      .stdout.split('\n')
      .findIndex((text) => text.includes('*=')) + 1;
  files.write(
    'metal.sh',
    `#!/bin/sh\nfor a; do case $a in *.metal) echo "$a:${line}:5: error: no such luck" >&2;; esac; done\nexit 1\n`,
  );
  spawnSync('chmod', ['+x', join(files.folder, 'metal.sh')]);
  const { status, stderr } = files.run(['good.wgsl', '-t', 'msl', '--native-compiler', join(files.folder, 'metal.sh')]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^error\[native-compiler\]: metal: no such luck\n\s*--> good\.wgsl:4:13/);
});

describe('diagnostics', () => {
  test('come as JSON on request', () => {
    const { stderr } = project(FILES).run(['bad.wgsl', '--diagnostics', 'json']);
    expect(JSON.parse(stderr)).toMatchObject([
      { severity: 'error', code: 'unknown-name', line: 2, column: 9, path: 'bad.wgsl' },
    ]);
  });

  test('are coloured only when that is wanted', () => {
    const isColoured = (env) => project(FILES).run(['bad.wgsl'], { env }).stderr.includes('\x1b[');
    expect([{}, { FORCE_COLOR: '1' }, { FORCE_COLOR: '1', NO_COLOR: '1' }].map(isColoured)).toEqual([
      false,
      true,
      false,
    ]);
  });

  test('can be explained', () => {
    expect(project().run(['explain', 'barrier-uniformity']).stdout).toContain('workgroupBarrier();');
    expect(project().run(['explain', 'uniformity']).status).toBe(2);
  });
});

describe.runIf(existsSync('/dev/full') && !ON_WINDOWS)('standard output', () => {
  const shell = (files, command) =>
    spawnSync('bash', ['-o', 'pipefail', '-c', command, process.execPath, CLI], {
      cwd: files.folder,
      encoding: 'utf8',
    });

  test('may close early', () => {
    const files = project({ 'long.wgsl': GOOD.replace('value *= scale;', 'value *= 2;'.repeat(20_000)) });
    expect(shell(files, '"$0" "$1" long.wgsl -t msl | head -c 8')).toMatchObject({
      status: 0,
      stdout: '#include',
      stderr: '',
    });
  });

  test('may be on a full disk', () => {
    const full = openSync('/dev/full', 'w');
    const { status, stderr } = project(FILES).run(['good.wgsl', '-t', 'msl'], { stdio: ['ignore', full, 'pipe'] });
    closeSync(full);
    expect([status, stderr]).toEqual([2, 'error[file-error]: cannot write to standard output: the disk is full\n']);
  });

  test.each(['', '-o /dev/stdout', '-o /dev/tty'])('takes no binary when it is a terminal: %j', (output) => {
    const { stdout } = shell(project(FILES), `script -qec "'$0' '$1' good.wgsl -t spirv ${output}" /dev/null`);
    expect(stdout).toContain('SPIR-V is binary');
  });

  test('a file that cannot be written whole is not left behind', () => {
    const files = project({ 'long.wgsl': GOOD.replace('value *= scale;', 'value *= 2;'.repeat(2000)) });
    expect(shell(files, 'ulimit -f 4; trap "" XFSZ; "$0" "$1" long.wgsl -t msl -o long.metal').status).toBe(2);
    expect(files.list()).toEqual(['long.wgsl']);
  });
});
