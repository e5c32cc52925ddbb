import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { describeRequiring } from '../../../conformance/support/requirements.ts';
import { lackingBazel, Workspace } from './bazel-workspace.ts';
import { project, ROOT } from './support.ts';

const FILES = {
  'a.wesl': '@compute @workgroup_size(package::size::size) fn main() {}',
  'size.wesl': 'const size = 7;',
  'bad "}.wgsl': 'const a = b;',
};

test('a worker answers each request, whatever became of the one before', () => {
  const { run, read } = project(FILES);
  const requests = [
    { arguments: ['bad "}.wgsl'] },
    { arguments: ['--nonsense'], requestId: 2 },
    { arguments: ['-'] },
    { arguments: ['a.wesl'], inputs: [{ path: 'a.wesl' }] },
    { arguments: ['a.wesl', '-t', 'hlsl'] },
    { arguments: ['a.wesl', '-t', 'hlsl', '-o', 'a.hlsl'], inputs: [{ path: 'a.wesl' }, { path: 'size.wesl' }] },
  ];
  const { status, stdout, stderr } = run(['--persistent_worker'], {
    input: requests.map((each) => JSON.stringify(each, null, 1)).join(''),
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const containing = (text) => expect.stringContaining(text);
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual([
    { exitCode: 1, output: containing('unknown name `b`'), requestId: 0 },
    { exitCode: 2, output: containing('--nonsense'), requestId: 2 },
    { exitCode: 2, output: containing('standard input'), requestId: 0 },
    { exitCode: 2, output: containing('does not declare it'), requestId: 0 },
    { exitCode: 0, output: containing('numthreads(7'), requestId: 0 },
    { exitCode: 0, output: '', requestId: 0 },
  ]);
  expect(read('a.hlsl')).toContain('numthreads(7');
});

test.each(['{"arguments": [', 'words }', '{"arguments": 5}'])('a worker refuses the request %s', (input) => {
  expect(project().run(['--persistent_worker'], { input })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('JSON'),
  });
});

test('a file of flags stands for its lines', () => {
  const { run } = project({ ...FILES, flags: '--target=hlsl\r\n--\r\na.wesl\r\n' });
  expect(run(['--flagfile=flags']).stdout).toContain('numthreads(7');
  expect(run(['--flagfile=absent'])).toMatchObject({ status: 2, stderr: expect.stringContaining('`absent`') });
});

describeRequiring('Bazel', lackingBazel(), () => {
  test('builds 500 shaders, then only what an edit reaches, and serves another checkout from its cache', () => {
    const { folder } = project();
    const [first, second] = ['first', 'second'].map((name) => new Workspace(join(folder, name), 500));
    onTestFinished(() => {
      first.close();
      second.close();
    });
    const cache = `--disk_cache=${join(folder, 'cache')}`;
    const output = ({ folder: checkout }, name) => readFileSync(join(checkout, 'bazel-bin/shaders', name), 'utf8');

    expect(first.build(cache).log).toMatch(/processes: .*\b500 worker\b/);
    const built = output(first, 's495.metal');
    expect(built).toContain('3.25');
    expect(built).toContain('495');
    expect(JSON.parse(output(first, 's1.bindings.json')).entryPoints).toHaveLength(1);
    expect(first.build(cache).log).toMatch(/ 1 process: .*1 internal\./);

    first.write('shaders/fog.wesl', 'fn fog(x: f32) -> f32 { return x * 4.75; }\n');
    expect(first.build(cache).log).toMatch(/processes: .*\b100 worker\b/);
    expect(output(first, 's495.metal')).toContain('4.75');

    expect(second.build(cache).log).toMatch(/processes: 500 disk cache hit, \d+ internal\./);
    expect(output(second, 's495.metal')).toBe(built);

    appendFileSync(join(second.folder, 'shaders/s0.wesl'), '// A process of its own gives the same bytes.\n');
    const before = output(second, 's0.metal');
    expect(second.build('--strategy=Wgslc=sandboxed').log).toMatch(/ 1 \S+-sandbox/);
    expect(output(second, 's0.metal')).toBe(before);

    const manual = readFileSync(join(ROOT, 'docs/bazel.md'), 'utf8');
    const [repository, rules] = Array.from(manual.matchAll(/```starlark\n(.*?)```/gs), ([, text]) => text);
    first.write('WORKSPACE', repository);
    first.write('shaders/BUILD', rules);
    first.write('shaders/lighting.wesl', '@if(FOG) fn haze() -> f32 { return 6.5; }');
    first.write('shaders/sky.wesl', '@fragment fn main() -> @location(0) f32 { return package::lighting::haze(); }');
    expect(first.build().status).toBe(0);
    expect(output(first, 'sky.metal')).toContain('6.5');

    appendFileSync(join(second.folder, 'shaders/s1.wesl'), '@fragment fn other() { _ = package::fog::fog(1); }\n');
    expect(second.build()).toMatchObject({ status: 1, log: expect.stringContaining('add it to `deps`') });
  });
});
