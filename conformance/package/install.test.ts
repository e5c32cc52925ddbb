import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { describeRequiring } from '../support/requirements.ts';
import { ROOT, run, temporaryFolder } from './support.ts';

const SHADER = '@compute @workgroup_size(4) fn main() {}';
const INSTALL = ['install', '--no-audit', '--no-fund', '--prefer-offline'];

const PROGRAM = `
import { compile, createCompiler } from 'wgslc';
import { analyze } from 'wgslc/language-service';
import { workerPool } from 'wgslc/node';

const shader = ${JSON.stringify(SHADER)};
const direct = compile(shader, { target: 'spirv' });
const pooled = await createCompiler({ executor: workerPool() }).createPipelineAsync({ module: shader, target: 'msl' });
if (direct.ok && pooled.ok) console.log(direct.code.BYTES_PER_ELEMENT, pooled.code.includes('kernel'), analyze(shader).diagnostics.length);
// @ts-expect-error: the types know the targets.
compile(shader, { target: 'metal' });
`;

const BUNDLE = `
import { createRequire } from 'node:module';
import wgslc from 'wgslc/esbuild';

const { build } = createRequire(${JSON.stringify(join(ROOT, 'package.json'))})('esbuild');
const { outputFiles } = await build({ entryPoints: ['a.wgsl'], bundle: true, write: false, plugins: [wgslc()] });
console.log(outputFiles[0].text);
`;

/** Packing builds afresh, which must not disturb the build that other tests are using. */
function copyOfRepository() {
  const copy = temporaryFolder();
  const files = run(ROOT, 'git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0');
  for (const file of files) if (file !== '' && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(copy, file));
  return copy;
}

function message(content) {
  const body = JSON.stringify({ jsonrpc: '2.0', ...content });
  return `Content-Length: ${body.length}\r\n\r\n${body}`;
}

function expectWorkingInstall(...what) {
  const project = join(temporaryFolder(), 'a project');
  mkdirSync(project);
  for (const [name, text] of Object.entries({
    'package.json': '{ "type": "module" }',
    'a.wgsl': SHADER,
    'program.js': PROGRAM,
    'typed.ts': PROGRAM,
    'bundle.js': BUNDLE,
  }))
    writeFileSync(join(project, name), text);
  run(project, 'npm', [...INSTALL, ...what]);

  const wgslc = join(project, 'node_modules/.bin/wgslc');
  expect(run(project, wgslc, ['a.wgsl', '--target', 'hlsl'])).toContain('numthreads(4, 1, 1)');
  run(project, wgslc, ['a.wgsl', '--target', 'msl,hlsl', '--jobs', '2', '-o', 'out']);
  expect(readdirSync(join(project, 'out')).sort()).toEqual(['a.hlsl', 'a.metal']);
  expect(run(project, process.execPath, ['program.js'])).toBe('4 true 0\n');
  expect(run(project, process.execPath, ['bundle.js'])).toContain('@workgroup_size(4)');
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  const strictly = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022'];
  expect(run(project, process.execPath, [tsc, ...strictly, 'typed.ts'])).toBe('');

  const client = `
    const server = require('node:child_process').spawn(process.argv[1], ['lsp']);
    server.stdin.write(process.argv[2]);
    server.stdout.on('data', (data) => { process.stdout.write(data); if (data.includes('capabilities')) server.kill(); });`;
  const initialize = message({ id: 1, method: 'initialize', params: { processId: null, capabilities: {} } });
  expect(run(project, process.execPath, ['-e', client, wgslc, initialize])).toContain('hoverProvider');
}

describeRequiring('installing', existsSync(join(ROOT, '.git')) ? null : 'a git checkout', () => {
  test('from `npm pack`, with no install script', () => {
    const copy = copyOfRepository();
    symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'), 'junction');
    run(copy, 'npm', ['pack']);
    const { name, version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    expectWorkingInstall('--ignore-scripts', join(copy, `${name}-${version}.tgz`));
  });

  test('from a git URL', () => {
    const copy = copyOfRepository();
    const git = (...args) => run(copy, 'git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args]);
    git('init');
    git('add', '.');
    git('commit', '--message', 'A copy');
    expectWorkingInstall(`git+${pathToFileURL(copy)}`);
  });
});
