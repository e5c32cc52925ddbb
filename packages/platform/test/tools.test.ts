import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createDxcCompiler, createFxcCompiler, createMetalCompiler } from '../src/index.ts';
import { executableCandidates } from '../src/processes/find-executable.ts';
import { parseClangMessages } from '../src/tools/clang-messages.ts';

const main = { name: 'main', nativeName: 'main_', stage: 'compute' };
const shader = { code: 'text', entryPoints: [main], bindings: [] };

/** A stand-in compiler: a script that has `args` and `fs`, and answers `--version` by itself. */
function script(body) {
  const start = `const args = process.argv.slice(1), fs = require('fs');
    if (args[0] === '--version') { console.log('stand-in 1.0\\nmore'); process.exit(); }`;
  return [process.execPath, '-e', `${start} ${body}`, '--'];
}

const RECORDER = script(`fs.writeFileSync(args[args.findIndex((arg) => /^-F?o$/.test(arg)) + 1],
  JSON.stringify({ args, cwd: process.cwd(), files: fs.readdirSync('.').map((file) => fs.readFileSync(file, 'utf8')) }))`);
const recordOf = ({ artifacts }) => JSON.parse(Buffer.from(artifacts[0].bytes).toString());

describe('arguments', () => {
  test('DXC gets the profile and the flags as they are, in a folder that is removed', async () => {
    const entryPoints = [{ ...main, profile: 'cs_6_2', flags: ['-enable-16bit-types'] }];
    const compiler = createDxcCompiler({ command: RECORDER, flags: ['-DNAME=$HOME "two words"'] });
    const { args, cwd, files } = recordOf(await compiler.compile({ ...shader, entryPoints }));
    expect(args.slice(0, -1).join(' ')).toBe(
      '-T cs_6_2 -E main_ -HV 2021 -Gis -enable-16bit-types -Fo shader.dxil shader.hlsl',
    );
    expect(args.at(-1)).toBe('-DNAME=$HOME "two words"');
    expect(files).toEqual(['text']);
    expect(existsSync(cwd)).toBe(false);
  });

  test('FXC gets its own', async () => {
    const entryPoints = [{ ...main, profile: 'cs_5_1', flags: ['-Od'] }];
    const result = await createFxcCompiler({ command: RECORDER }).compile({ ...shader, entryPoints });
    expect(recordOf(result).args.join(' ')).toBe('-nologo -T cs_5_1 -E main_ -Od -Fo shader.dxbc shader.hlsl');
    expect(result.artifacts[0].format).toBe('dxbc');
  });

  test.each([
    [[undefined], undefined, 'macos-metal2.3'],
    [['2.4'], 'iphoneos', 'ios-metal2.4'],
    [['2.3', '3.0'], undefined, 'metal3.0'],
  ])('Metal compiles versions %j for the SDK %s as %s, without fast math', async (versions, sdk, standard) => {
    const entryPoints = versions.map((languageVersion) => ({ ...main, languageVersion }));
    const { args } = recordOf(
      await createMetalCompiler({ command: RECORDER, sdk }).compile({ ...shader, entryPoints }),
    );
    expect(args.join(' ')).toBe(
      `-std=${standard} -fno-fast-math -fpreserve-invariance -o shader.metallib shader.metal`,
    );
  });

  test.each([
    [undefined, '-std=macos-metal2.3 -mmacosx-version-min=13.0'],
    ['/SDKs/MacOSX14.2.sdk', '-std=macos-metal2.3 -mmacosx-version-min=13.0'],
    ['iphoneos17.0', '-std=ios-metal2.3 -mios-version-min=13.0'],
    ['xrsimulator', '-std=ios-metal2.3 -target air64-apple-xros13.0-simulator'],
  ])('Metal gets a deployment target for the SDK %s', async (sdk, start) => {
    const compiler = createMetalCompiler({ command: RECORDER, sdk, deploymentTarget: '13.0' });
    expect(recordOf(await compiler.compile(shader)).args.join(' ')).toContain(`${start} -fno-fast-math`);
  });

  test.each([
    [{ deploymentTarget: '13 -w' }, 'must be a version'],
    [{ sdk: 'driverkit', deploymentTarget: '20' }, 'give it as a flag'],
    [{ sdk: '--find' }, 'not the name or path of an SDK'],
  ])('Metal is not run with %j', async (options, text) => {
    expect(await createMetalCompiler({ command: RECORDER, ...options }).compile(shader)).toMatchObject({
      ok: false,
      messages: [{ message: expect.stringContaining(text) }],
    });
  });
});

describe.each(Object.entries({ DXC: createDxcCompiler, Metal: createMetalCompiler }))('%s', (_, create) => {
  test('tells the first line of its version', async () => {
    expect(await create({ command: script('') }).probe()).toEqual({ available: true, version: 'stand-in 1.0' });
  });

  test('says what to install when PATH lacks the tool', async () => {
    const compiler = create({ env: { PATH: '' } });
    expect(await compiler.probe()).toEqual({
      available: false,
      reason: expect.stringMatching(/was not found\. Install/),
    });
    expect((await compiler.compile(shader)).status).toBe('unavailable');
  });

  test.each([
    ['a crash', script('process.kill(process.pid, "SIGKILL")'), 'crashed', 'SIGKILL'],
    ['no output', script(''), 'crashed', 'wrote no output'],
    [
      'a failure in unknown words',
      script('console.log("out of cheese"); process.exit(3)'),
      'rejected',
      'out of cheese',
    ],
    [
      'a launcher with no compiler behind it',
      [process.execPath, '-e', 'console.error("xcrun: error: unable to find utility"); process.exit(72)', '--'],
      'unavailable',
      'unable to find utility',
    ],
  ])('reports %s', async (_, command, status, words) => {
    const result = await create({ command }).compile(shader);
    expect(result).toMatchObject({ ok: false, status, messages: [{ message: expect.stringContaining(words) }] });
  });

  test('ends a compiler that hangs', async () => {
    const result = await create({ command: script('for (;;);'), timeoutMs: 300 }).compile(shader);
    expect(result).toMatchObject({
      status: 'crashed',
      messages: [{ message: expect.stringContaining('within 0.3 s') }],
    });
  });

  test('refuses SPIR-V', async () => {
    expect((await create({ command: RECORDER }).compile({ ...shader, code: new Uint32Array(5) })).status).toBe(
      'rejected',
    );
  });
});

test('messages are read with paths of any system, and quoted code is passed over', () => {
  const output = [
    'C:\\Users\\A B\\Temp\\shader.hlsl:2:6: error: unknown name',
    'é = x; // a.h:1:1: error: only a comment',
    '    ^',
    '/Applications/Xcode.app/include/metal_math:40:3: note: candidate: not viable',
    './shader.hlsl:1: warning: no column',
    'metal: fatal error: no input',
    '1 error generated.',
  ].join('\r\n');
  expect(parseClangMessages(output, 'shader.hlsl', 'first\né = x;')).toEqual([
    { severity: 'error', line: 2, column: 5, message: 'unknown name' },
    {
      severity: 'note',
      path: '/Applications/Xcode.app/include/metal_math',
      line: 40,
      column: 3,
      message: 'candidate: not viable',
    },
    { severity: 'warning', line: 1, message: 'no column' },
    { severity: 'error', message: 'no input' },
  ]);
});

test('commands are looked for as each system does', () => {
  const windows = { Path: 'C:\\Tools;"C:\\Program Files\\DXC";' };
  expect(executableCandidates('dxc', windows, 'win32')).toEqual([
    'C:\\Tools\\dxc.exe',
    'C:\\Program Files\\DXC\\dxc.exe',
  ]);
  expect(executableCandidates('D:/sdk/DXC.EXE', windows, 'win32')).toEqual(['D:\\sdk\\DXC.EXE']);
  expect(executableCandidates('xcrun', { PATH: '/usr/bin::/opt/my tools' }, 'darwin')).toEqual([
    '/usr/bin/xcrun',
    '/opt/my tools/xcrun',
  ]);
});
