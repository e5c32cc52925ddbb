import { expect, test } from 'vitest';
import { compile, createCompiler, createJobRunner } from '../src/index.ts';

const MAIN = '@compute @workgroup_size(package::m::size) fn main() {}';
const SIZES = '@if(A || B) const size = 2; @else const size = 1; @if(C) const unused = 0;';

/** Passes jobs through a copy, as a real thread would. */
function otherThread() {
  const runner = createJobRunner();
  return { run: (job) => runner(structuredClone(job)) };
}

test('a thread gets the files that a function gives, and the result is that of `compile`', async () => {
  const files = (path) => (path === 'm.wesl' ? SIZES : undefined);
  const options = { path: 'main.wesl', files, defines: { A: true }, target: 'msl' };
  const result = await createCompiler({ executor: otherThread() }).createPipelineAsync({ module: MAIN, ...options });
  expect(result).toEqual(compile(MAIN, options));
  expect(result.dependencies).toEqual(['m.wesl']);
});

test('variants that link to the same module are compiled once', () => {
  const compiler = createCompiler();
  const sizes = [{}, { C: true }, { A: true }, { B: true }, { A: true, B: true, C: true }].map((defines) => {
    const request = { module: MAIN, path: 'main.wesl', files: { 'm.wesl': SIZES }, defines, target: 'hlsl' };
    return compiler.createPipeline(request).result().entryPoints[0].workgroupSize[0];
  });
  expect(sizes).toEqual([1, 1, 2, 2, 2]);
  expect(compiler.stats()).toMatchObject({ compiles: 2, checks: 2 });
});

test('the cache follows an edit, and a new file that takes over a path', () => {
  const compiler = createCompiler();
  const files = { 'm.wgsl': 'const size = 1;' };
  const size = () =>
    compiler.createPipeline({ module: MAIN, files, target: 'msl' }).result().entryPoints[0].workgroupSize[0];
  expect(size()).toBe(1);
  files['m.wgsl'] = 'const size = 2;';
  expect(size()).toBe(2);
  files['m.wesl'] = 'const size = 3;';
  expect(size()).toBe(3);
});

test('a module keeps the files and defines that it was made with', async () => {
  const compiler = createCompiler({ executor: otherThread() });
  const files = { 'm.wesl': SIZES };
  const module = compiler.createShaderModule(MAIN, { files, defines: { A: true } });
  files['m.wesl'] = '';
  expect((await compiler.createPipelineAsync({ module, target: 'msl' })).entryPoints[0].workgroupSize).toEqual([
    2, 1, 1,
  ]);
  const late = await compiler.createPipelineAsync({ module, target: 'msl', defines: { B: true } });
  expect(late.diagnostics).toMatchObject([{ code: 'invalid-option' }]);
});
