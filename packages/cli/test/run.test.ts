import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CLI, project, ROOT } from './support.ts';

const SHADER = `struct Ball { at: vec2f, speed: f32 }
@group(0) @binding(0) var<storage, read_write> balls: array<Ball>;
@group(0) @binding(1) var<uniform> time: f32;
@group(0) @binding(2) var image: texture_2d<f32>;
@group(0) @binding(3) var how: sampler;
fn scaled(v: vec2f, by: f32) -> vec2f { return v * by; }
@compute @workgroup_size(2) fn main(@builtin(global_invocation_id) id: vec3u) {
  balls[id.x].at.x += balls[id.x].speed * time + f32(id.x);
}
@fragment fn invert(@location(0) uv: vec2f) -> @location(0) vec4f {
  let color = textureSample(image, how, uv);
  return vec4(1 - color.rgb, 1);
}
fn forever() { print(1); for (var i = 1u; i >= 0; i++) {} }`;

function png(...bytes) {
  const picture = new PNG({ width: bytes.length / 4, height: 1 });
  picture.data.set(bytes);
  return PNG.sync.write(picture);
}

/** Starts the command. `until` waits for text on its standard output. */
function start(folder, args) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd: folder });
  onTestFinished(() => child.kill());
  let output = '';
  child.stdout.on('data', (data) => {
    output += data;
  });
  return { child, until: (text) => expect.poll(() => output, { timeout: 120_000 }).toContain(text) };
}

describe('wgslc run', () => {
  const balls = '[{ "at": [1, 2], "speed": 0.1 }, { "at": [0, 0], "speed": 2 }]';
  const make = () => project({ 'a.wgsl': SHADER, 'balls.json': balls, 'in.png': png(255, 0, 10, 255, 0, 0, 0, 255) });

  test('calls a function', () => {
    expect(make().run(['run', 'a.wgsl', 'scaled', '[1, 0.1]', '-2']).stdout).toBe('(-2.0, -0.2)\n');
  });

  test('dispatches, and prints the results by member name or saves them', () => {
    const { run, read } = make();
    const dispatch = (...flags) => run(['run', 'a.wgsl', 'main', '-r', 'time=2', ...flags]).stdout;
    expect(dispatch('-r', 'balls=balls.json')).toBe(
      'balls[0] = { at: (1.2, 2.0), speed: 0.1 }\nballs[1] = { at: (5.0, 0.0), speed: 2.0 }\n',
    );
    expect(dispatch('-r', 'balls=balls.json', '--save', 'balls=out.bin')).toBe('');
    dispatch('-r', 'balls=out.bin', '--save', 'balls=out.json');
    expect(JSON.parse(read('out.json'))[1]).toEqual({ at: [10, 0], speed: 2 });
    expect(JSON.parse(dispatch('--workgroups', '2', '--json')).balls.map(({ at }) => at[0])).toEqual([0, 1, 2, 3]);
  });

  test('draws from a PNG file to a PNG file, and traces a pixel', () => {
    const { run, folder } = make();
    const draw = ['run', 'a.wgsl', 'invert', '-r', 'image=in.png', '--size', '2x1'];
    run([...draw, '-o', 'out.png']);
    expect([...PNG.sync.read(readFileSync(join(folder, 'out.png'))).data]).toEqual([
      0, 255, 245, 255, 255, 255, 255, 255,
    ]);
    expect(run([...draw, '--trace', '--only', '1,0']).stdout).toBe(
      'a.wgsl:11, pixel (1, 0): color = (0.0, 0.0, 0.0, 1.0)\na.wgsl:12, pixel (1, 0): return (1.0, 1.0, 1.0, 1.0)\n',
    );
  });

  test.each([
    [['main', '-r', 'time=1', '-r', 'balls=zeros:1', '--diagnose'], 1, 'error[out-of-bounds]'],
    [['forever', '--step-limit', '1e3'], 1, 'error[step-limit]'],
    [[], 2, 'name the function to run'],
    [['main'], 2, 'the resource `time`, of type `f32`, is missing'],
    [['main', '-r', 'time=[1'], 2, 'the resource `time` is not JSON'],
    [['main', '-r', 'time=absent.json'], 2, 'cannot read `absent.json`'],
    [['main', '-r', 'time=1', '-r', 'balls=balls.json', '--save', 'balls=balls.json'], 2, 'the input `balls.json`'],
    [['scaled', '[1]', '2'], 2, 'the argument `v` must be a list of 2'],
    [['invert', '-r', 'image=in.png'], 2, 'name its file with `-o`'],
  ])('%j ends with %i', (args, status, message) => {
    expect(make().run(['run', 'a.wgsl', ...args])).toMatchObject({ status, stderr: expect.stringContaining(message) });
  });

  test.skipIf(process.platform === 'win32')('an interrupt ends an endless loop', async () => {
    const { child, until } = start(make().folder, ['run', 'a.wgsl', 'forever', '--step-limit', '1e15']);
    await until('a.wgsl:14: 1');
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  });
});

describe('wgslc test', () => {
  const EXAMPLE = join(ROOT, 'examples/testing');
  const make = () =>
    project(Object.fromEntries(readdirSync(EXAMPLE).map((name) => [name, readFileSync(join(EXAMPLE, name))])));

  test('passes the example, and writes its coverage', () => {
    const { run, read } = make();
    expect(run(['test'])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/toward_itself_is_zero\n3 passed\n$/),
    });
    expect(run(['test', '-f', 'unit', '--coverage', 'lcov.info']).stdout).toContain('1 passed, 2 skipped;');
    const record = read('lcov.info')
      .split('end_of_record')
      .find((each) => each.includes('SF:easing.wesl'));
    expect(record).toContain(
      'FNDA:0,ease\nFNDA:1,toward\nFNF:2\nFNH:1\nDA:3,0\nDA:4,0\nDA:9,1\nDA:10,1\nDA:11,0\nDA:13,1\nLF:6\nLH:3',
    );
  });

  test('fails with both values, on an error, and where there is nothing to run', () => {
    const { run, read, write } = make();
    expect(run(['test', '-f', 'absent'])).toMatchObject({ status: 1, stdout: "no test's name holds `absent`\n" });
    expect(run(['test', 'absent']).status).toBe(2);
    write('easing.wesl', read('easing.wesl').replace('3 - 2', '4 - 2'));
    expect(run(['test'])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('FAIL  easing.test.wesl:4  ease_starts_slowly'),
      stderr: expect.stringMatching(/`ease\(0.25\)` is 0.21875, but should be within .* of 0.15625/),
    });
    write('easing.wesl', 'fn ease(');
    expect(run(['test'])).toMatchObject({ status: 1, stdout: '1 file has errors\n' });
  });

  test('watches the files that tests import', async () => {
    const { folder, read, write } = make();
    const { until } = start(folder, ['test', 'easing.test.wesl', '--watch']);
    await until('3 passed');
    write('easing.wesl', read('easing.wesl').replace('3 - 2', '4 - 2'));
    await until('2 passed, 1 failed');
  });
});

test('a compile loads nothing of the runner', () => {
  const dist = join(ROOT, 'dist');
  const loadedBy = (entry) => {
    const files = new Set([entry]);
    for (const file of files)
      for (const [, chunk] of readFileSync(join(dist, file), 'utf8').matchAll(/(?:from|import) "\.\/(.*?)"/g))
        files.add(chunk);
    return [...files].map((file) => readFileSync(join(dist, file), 'utf8')).join();
  };
  const entries = ['cpu.js', 'runner.cjs', 'index.js', 'node.js', 'vite.js', 'command.cjs'];
  expect(entries.filter((entry) => loadedBy(entry).includes('runningLate'))).toEqual(['cpu.js', 'runner.cjs']);
});
