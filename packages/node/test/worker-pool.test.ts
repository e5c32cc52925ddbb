import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';

// A worker runs the built package, so these tests do too.
const built = (name) => pathToFileURL(join(import.meta.dirname, '../../../dist', name)).href;
const { compile, createCompiler } = await import(built('index.js'));
const { workerPool } = await import(built('node.js'));

const shader = (statements) => `
override scale: f32 = 1;
@group(0) @binding(0) var<storage, read_write> data: array<f32>;
@compute @workgroup_size(1) fn main() { ${'data[0] += sin(data[1]) * scale;'.repeat(statements)} }`;

function poolFor(options) {
  const pool = workerPool(options);
  onTestFinished(() => pool.close());
  return pool;
}

function runScript(body) {
  const imports = `
    const { createCompiler } = await import(${JSON.stringify(built('index.js'))});
    const { workerPool } = await import(${JSON.stringify(built('node.js'))});
    const request = { module: ${JSON.stringify(shader(1))}, target: 'msl' };`;
  return spawnSync(process.execPath, ['--input-type=module', '-e', imports + body], { encoding: 'utf8' });
}

test.each([1, 3])(
  'threads compile each request once, and check a module once each, in batches of %i',
  async (batchSize) => {
    const compiler = createCompiler({ executor: poolFor({ threads: 2, batchSize }) });
    const module = compiler.createShaderModule(shader(3));
    const options = Array.from({ length: 60 }, (_, index) => ({ target: 'spirv', constants: { scale: index % 20 } }));
    const handles = compiler.createPipelines([{ module: 'fn (' }, ...options.map((each) => ({ module, ...each }))]);
    expect(compiler.stats()).toEqual({ checks: 0, compiles: 0, cacheHits: 40 });
    const [wrong, ...results] = await Promise.all(handles.map(({ ready }) => ready));
    expect(wrong.ok).toBe(false);
    expect(results).toEqual(options.map((each) => compile(shader(3), each)));
    expect(module.isReady).toBe(true);
    expect(compiler.stats().compiles).toBe(21);
    expect(compiler.stats().checks).toBeLessThanOrEqual(3);
  },
);

test('a synchronous call waits for the job that a thread has begun', async () => {
  const pool = poolFor({ threads: 1 });
  let state = null;
  const run = (job) => {
    state = new Int32Array(job.mailbox, 0, 1);
    return pool.run(job);
  };
  const compiler = createCompiler({ executor: { run } });
  const request = { module: shader(3000), target: 'msl' };
  const promise = compiler.createPipelineAsync(request);
  while (state === null || Atomics.load(state, 0) === 0) await new Promise(setImmediate);
  const result = compiler.createPipeline(request).result();
  expect(result.ok).toBe(true);
  expect(await promise).toEqual(result);
  // Had this thread compiled it too, the worker's reply would be counted by the time that the next job is done.
  await compiler.createPipelineAsync({ ...request, target: 'wgsl' });
  expect(compiler.stats()).toEqual({ checks: 1, compiles: 2, cacheHits: 1 });
});

test.each([1, 4])('a thread that dies fails only its own job, in batches of %i', async (batchSize) => {
  const compiler = createCompiler({ executor: poolFor({ threads: 1, heapMegabytes: 24, batchSize }) });
  const requests = [1, 2, 100_000, 3, 4, 5, 6].map((size) => ({ module: shader(size), target: 'msl' }));
  const results = await Promise.all(compiler.createPipelines(requests).map(({ ready }) => ready));
  expect(results.map(({ ok }) => ok)).toEqual([true, true, false, true, true, true, true]);
  expect(results[2].diagnostics).toMatchObject([{ code: 'internal-error', message: expect.stringMatching(/memory/) }]);
});

test('threads that cannot start fail their jobs with the cause', async () => {
  const compiler = createCompiler({ executor: poolFor({ threads: 2, heapMegabytes: 6 }) });
  const handles = compiler.createPipelines([1, 2].map((size) => ({ module: shader(size), target: 'msl' })));
  for (const { ready } of handles) expect((await ready).diagnostics[0].message).toMatch(/memory/);
});

test('the function that makes a pool is refused as an executor', async () => {
  const { diagnostics } = await createCompiler({ executor: workerPool }).createPipelineAsync({ module: shader(1) });
  expect(diagnostics[0].message).toContain('call it');
});

test('an idle pool lets the process end, and a busy one does not', () => {
  const body = `createCompiler({ executor: workerPool() }).createPipelineAsync(request).then(({ ok }) => console.log(ok));`;
  expect(runScript(body)).toMatchObject({ status: 0, stdout: 'true\n', stderr: '' });
});

test('a synchronous call starts no thread', () => {
  const body = `
    let threads = 0;
    process.on('worker', () => threads++);
    const compiler = createCompiler({ executor: workerPool({ threads: 1 }) });
    compiler.createPipeline(request).result();
    await new Promise((resolve) => setTimeout(resolve, 200));
    const afterSynchronous = threads;
    await compiler.createPipelineAsync({ ...request, target: 'hlsl' });
    console.log(afterSynchronous, threads);`;
  expect(runScript(body).stdout).toBe('0 1\n');
});

test('threads start as jobs need them, each in a turn of its own', () => {
  const body = `
    const turnsOfStarts = [];
    let turn = 0;
    const countTurn = () => setImmediate(() => countTurn(turn++)).unref();
    countTurn();
    process.on('worker', () => turnsOfStarts.push(turn));
    const compiler = createCompiler({ executor: workerPool({ threads: 4 }) });
    const variant = (scale) => compiler.createPipelineAsync({ ...request, constants: { scale } });
    await variant(1);
    await variant(2);
    const afterSingleJobs = turnsOfStarts.length;
    await Promise.all([3, 4, 5, 6, 7, 8].map(variant));
    console.log(afterSingleJobs, turnsOfStarts.length, new Set(turnsOfStarts).size);`;
  expect(runScript(body).stdout).toBe('1 4 4\n');
});

test('a pool that is closed while it starts answers every request, and can be used again', async () => {
  const executor = poolFor({ threads: 3 });
  const compiler = createCompiler({ executor });
  const requests = [1, 2, 3, 4].map((size) => ({ module: shader(size), target: 'msl' }));
  const handles = compiler.createPipelines(requests);
  await new Promise(setImmediate);
  await executor.close();
  expect(await Promise.all(handles.map(({ ready }) => ready))).toEqual(
    requests.map(({ module }) => compile(module, { target: 'msl' })),
  );
  expect(await compiler.createPipelineAsync({ module: shader(5), target: 'msl' })).toEqual(
    compile(shader(5), { target: 'msl' }),
  );
});

test.each([
  ['is refused at once', `throw new Error('no more threads')`],
  ['dies as it starts', `super('throw new Error("no more files")', { eval: true })`],
])('where every thread after the first %s, the first does all jobs', (_, failure) => {
  const body = `
    const { createRequire, syncBuiltinESMExports } = await import('node:module');
    const threads = createRequire(process.execPath)('node:worker_threads');
    let starts = 0;
    threads.Worker = class extends threads.Worker {
      constructor(...args) {
        if (starts++ === 0) super(...args);
        else ${failure};
      }
    };
    syncBuiltinESMExports();
    const executor = workerPool({ threads: 8 });
    const requests = Array.from({ length: 100 }, (_, scale) => ({ ...request, constants: { scale } }));
    const results = await Promise.all(createCompiler({ executor }).createPipelines(requests).map(({ ready }) => ready));
    await executor.close();
    console.log(starts > 1, results.filter(({ ok }) => ok).length);`;
  expect(runScript(body)).toMatchObject({ status: 0, stdout: 'true 100\n' });
});
