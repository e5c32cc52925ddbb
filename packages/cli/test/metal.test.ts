import { chmodSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { ON_WINDOWS, project } from './support.ts';

const SHADER = `@group(1) @binding(0) var<storage, read_write> n: u32; var<workgroup> flag: bool;
  @compute @workgroup_size(1) fn main() { n = n % 3 + u32(flag); }`;

const TO_MSL = ['a.wgsl', '-t', 'msl'];

test('flags and a manifest give the same options', () => {
  const settings = { workarounds: ['intel', 'mali'], msl: { argumentBuffers: true, entryPointPrefix: 'a_' } };
  const files = project({ 'a.wgsl': SHADER, 'wgslc.json': JSON.stringify(settings) });
  const flags = ['--workarounds', 'intel,mali', '--argument-buffers', '--entry-prefix', 'a_'];
  const { stdout } = files.run([...TO_MSL, '--no-config', ...flags]);
  expect(stdout).toMatch(/volatile.*kernel void a_main\(.*Group1&.*threadgroup uint flag/s);
  expect(files.run(TO_MSL).stdout).toBe(stdout);
  expect(files.run([...TO_MSL, '--workarounds', 'none']).stdout).toMatch(/^(?!.*volatile).*threadgroup bool flag/s);
});

test.each([
  [[...TO_MSL, '--workarounds', 'adrino'], 'did you mean `adreno`?'],
  [[...TO_MSL, '--workarounds', 'none,mali'], '`none` cannot go with'],
  [[...TO_MSL, '--entry-prefix', '2d'], '`msl.entryPointPrefix` must be'],
  [[...TO_MSL, '--native-deployment-target', 'latest'], 'must be a version'],
  [['a.wgsl', '-t', 'hlsl', '--native-sdk', 'iphoneos'], '`--native-sdk` is for the `msl` target'],
])('%j is a wrong call', (args, text) => {
  const { status, stderr } = project({ 'a.wgsl': SHADER }).run(args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(text)]);
});

// The stand-in for xcrun is a shell script.
test.skipIf(ON_WINDOWS)('an SDK, a deployment target and flags reach xcrun as they are', () => {
  const files = project({ 'a.wgsl': SHADER, 'bin/xcrun': `#!/bin/sh\nprintf '%s\\n' "$@" > shader.metallib\n` });
  chmodSync(join(files.folder, 'bin/xcrun'), 0o755);
  const flags = ['--native-sdk', 'iphoneos', '--native-deployment-target', '15.0', '--native-output', 'a.metallib'];
  const extras = ['--native-flag', '-g', '--native-flag=-DNAME=$HOME; two words'];
  const env = { PATH: `${join(files.folder, 'bin')}${delimiter}${process.env.PATH}` };
  expect(files.run([...TO_MSL, ...flags, ...extras], { env }).status).toBe(0);
  const args = files.read('a.metallib').trim().split('\n');
  expect(args.slice(0, 5)).toEqual(['-sdk', 'iphoneos', 'metal', '-std=ios-metal2.3', '-mios-version-min=15.0']);
  expect(args.slice(-2)).toEqual(['-g', '-DNAME=$HOME; two words']);
});
