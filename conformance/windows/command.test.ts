/** What differs on Windows. With `WGSLC_TEST_ON_WINDOWS=1`, the command's own tests run there too. */
import { expect, test } from 'vitest';
import { CLI, project } from '../../packages/cli/test/support.ts';
import { describeRequiring } from '../support/requirements.ts';
import { lackingWindowsNode, runWindowsNode } from './node.ts';

const SHADER = `@group(0) @binding(0) var<storage, read_write> value: f32;\r
@compute @workgroup_size(1) fn main() { value *= 2; }\r
`;

/** It only ends a command that hangs. */
const timeout = 300_000;

describeRequiring('the command under Node for Windows', lackingWindowsNode(), () => {
  const run = ({ folder }, args) =>
    runWindowsNode([CLI, ...args], { cwd: folder, env: process.env, encoding: 'utf8', timeout });

  test('builds a folder, with backslashes in its paths, to the same bytes', () => {
    const files = project({ 'in/deep/scale.wgsl': SHADER });
    expect(run(files, ['.\\in', '-t', 'hlsl', '-o', 'out\\hlsl\\'])).toMatchObject({ status: 0 });
    expect(files.read('out/hlsl/deep/scale.hlsl')).toBe(files.run(['in/deep/scale.wgsl', '-t', 'hlsl']).stdout);
  });

  test('ends after `doctor`', () => {
    const { status, stdout } = run(project(), ['doctor']);
    expect([status, stdout.match(/^\w+(?= +\()/gm)]).toEqual([0, ['metal', 'dxc', 'fxc', 'vulkan']]);
  });

  test('ends after asking a Vulkan driver, whether there is one or not', () => {
    const { signal, status, stderr } = run(project({ 'a.wgsl': SHADER }), [
      'a.wgsl',
      '-t',
      'spirv',
      '--native',
      '-o',
      'a.spv',
    ]);
    expect(signal).toBeNull();
    if (status !== 0) expect(stderr).toContain('native-compiler-missing');
  });
});
