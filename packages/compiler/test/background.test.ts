import { describe, expect, test, vi } from 'vitest';
import { check, compile, createCompiler, createJobRunner, memoryCache } from '../src/index.ts';

const SOURCE = `
override scale: f32 = 1;
@group(0) @binding(0) var<storage, read_write> data: array<f32>;
@compute @workgroup_size(1) fn main() { data[0] = 1 / (data[1] * scale); }`;

const variant = (scale, more = {}) => ({ module: SOURCE, target: 'msl', constants: { scale }, ...more });

/** An executor whose jobs run only when the test says so. */
function manualExecutor(concurrency = 1) {
  const runJob = createJobRunner();
  const jobs = [];
  return {
    concurrency,
    jobs,
    run: (job) => new Promise((resolve, reject) => jobs.push({ finish: () => resolve(runJob(job)), reject })),
  };
}

const jobsSent = ({ jobs }, count) => vi.waitUntil(() => jobs.length >= count, { timeout: 60_000, interval: 1 });
const nextTurn = () => new Promise((resolve) => setTimeout(resolve, 5));

describe('with no executor', () => {
  test.each(['msl', 'hlsl', 'spirv', 'wgsl'])('variants of one module for %s are those of compile', (target) => {
    const compiler = createCompiler();
    const module = compiler.createShaderModule(SOURCE, { path: 'a.wgsl' });
    for (const constants of [{ scale: 2 }, { scale: 0 }, { scale: -0 }, { scale: Number.NaN }, { other: 1 }]) {
      const handle = compiler.createPipeline({ module, target, constants });
      expect(handle.isReady).toBe(true);
      expect(handle.result()).toEqual(compile(SOURCE, { target, constants, path: 'a.wgsl' }));
    }
    expect(compiler.stats()).toEqual({ checks: 1, compiles: 5, cacheHits: 0 });
  });

  test('identical requests compile once, whatever the order of their keys, and share no objects', () => {
    const compiler = createCompiler();
    const first = compiler.createPipeline(variant(2)).result();
    first.bindings.length = 0;
    const second = compiler.createPipeline({ constants: { scale: 2 }, target: 'msl', module: SOURCE, priority: 3 });
    expect(second.result().bindings).toHaveLength(1);
    expect(compiler.stats()).toEqual({ checks: 1, compiles: 1, cacheHits: 1 });
  });

  test.each([
    [0, 6],
    [1, 3],
    [2, 2],
  ])('with %i modules kept, there are %i checks', (keptModules, checks) => {
    const compiler = createCompiler({ keptModules, cache: false });
    const other = `${SOURCE} fn unreachable() { return; return; }`;
    for (const module of [SOURCE, SOURCE, other, other, SOURCE, SOURCE])
      expect(compiler.createPipeline({ module, target: 'msl' }).result()).toEqual(compile(module, { target: 'msl' }));
    expect(compiler.stats().checks).toBe(checks);
  });

  test('a checked module serves every device that has its features, and no other', () => {
    const compiler = createCompiler();
    const module = 'enable f16; @compute @workgroup_size(1) fn main() {}';
    const on = (features) => compiler.createPipeline({ module, layout: { device: { features } } }).result().ok;
    expect([on(['shader-f16']), on(['shader-f16', 'subgroups'])]).toEqual([true, true]);
    expect(compiler.stats().checks).toBe(1);
    expect(on([])).toBe(false);
    const restricted = compiler.createShaderModule(module, { features: [] });
    expect(compiler.createPipeline({ module: restricted, target: 'msl' }).result().ok).toBe(false);
  });

  test('the memory cache is bounded, and a broken cache is a miss', () => {
    const small = createCompiler({ cache: memoryCache({ capacity: 6000 }) });
    for (const scale of [1, 2, 3, 4, 5, 6, 7, 8, 8, 1]) small.createPipeline(variant(scale));
    expect(small.stats()).toMatchObject({ compiles: 9, cacheHits: 1 });
    const fail = () => {
      throw new Error('broken');
    };
    const broken = createCompiler({ cache: { get: fail, set: fail } });
    expect(broken.createPipeline(variant(1)).result().ok).toBe(true);
  });

  test('wrong requests fail alone, and wrong options of the compiler throw', () => {
    const cyclic = {};
    cyclic.compute = cyclic;
    const requests = [null, {}, variant(1, { priority: 'high' }), variant(1, { layout: cyclic }), { module: 5 }];
    const results = createCompiler().createPipelines([...requests, variant(1)]);
    expect(results.map((handle) => handle.result().ok)).toEqual([false, false, false, false, false, true]);
    const codes = results.flatMap((handle) => handle.result().diagnostics.map(({ code }) => code));
    expect(codes).not.toContain('internal-error');
    expect(() => createCompiler({ executor: 2 })).toThrow('`executor` must be');
  });
});

describe('with an executor', () => {
  test('allowAsync: false leaves it unused', async () => {
    const executor = manualExecutor();
    expect(createCompiler({ executor, allowAsync: false }).createPipeline(variant(1)).isReady).toBe(true);
    await nextTurn();
    expect(executor.jobs).toEqual([]);
  });

  test('a request is read when it is made', async () => {
    const compiler = createCompiler({ executor: (task) => setTimeout(task) });
    const request = variant(2);
    const promise = compiler.createPipelineAsync(request);
    request.constants.scale = 3;
    expect(await promise).toEqual(compile(SOURCE, { target: 'msl', constants: { scale: 2 } }));
  });

  test("a pipeline's readiness includes its module's", async () => {
    const executor = manualExecutor(2);
    const compiler = createCompiler({ executor });
    const module = compiler.createShaderModule(SOURCE);
    const pipeline = compiler.createPipeline({ module, target: 'hlsl' });
    await jobsSent(executor, 2);
    executor.jobs[1].finish();
    await nextTurn();
    expect([module.isReady, pipeline.isReady]).toEqual([false, false]);
    executor.jobs[0].finish();
    expect((await pipeline.ready).ok).toBe(true);
    expect(module.result()).toEqual(check(SOURCE));
    expect(compiler.stats()).toEqual({ checks: 1, compiles: 1, cacheHits: 0 });
  });

  test('higher priorities go first, and a repeated request lends its own', async () => {
    const compiler = createCompiler({ executor: (task) => setTimeout(task) });
    const order = [];
    const requests = [variant(1), variant(2, { priority: 5 }), variant(3), variant(4), variant(4, { priority: 9 })];
    const handles = compiler.createPipelines(requests);
    await Promise.all(handles.map(({ ready }, index) => ready.then(() => order.push(requests[index].constants.scale))));
    expect(order).toEqual([4, 4, 2, 1, 3]);
  });

  test('a synchronous call takes back a job that was sent but not begun', async () => {
    const executor = manualExecutor();
    const compiler = createCompiler({ executor });
    const promise = compiler.createPipelineAsync(variant(1));
    await jobsSent(executor, 1);
    const result = compiler.createPipeline(variant(1)).result();
    executor.jobs[0].finish();
    await nextTurn();
    expect(await promise).toEqual(result);
    expect(compiler.stats()).toEqual({ checks: 1, compiles: 1, cacheHits: 1 });
  });

  test('an abort ends its own request, and the job only when nobody else waits', async () => {
    const compiler = createCompiler({ executor: (task) => setTimeout(task) });
    const controller = new AbortController();
    const { signal } = controller;
    const [alone, shared, other] = compiler.createPipelines([
      variant(1, { signal }),
      variant(2, { signal }),
      variant(2),
    ]);
    controller.abort(new Error('not needed'));
    await expect(alone.ready).rejects.toThrow('not needed');
    expect(() => shared.result()).toThrow('not needed');
    expect((await other.ready).ok).toBe(true);
    await expect(compiler.createPipelineAsync(variant(3, { signal }))).rejects.toThrow('not needed');
    expect(compiler.stats().compiles).toBe(1);
    expect((await compiler.createPipelineAsync(variant(1))).ok).toBe(true);
  });

  test.each([
    ['an object', { run: () => Promise.reject(new Error('gone')) }],
    ['a function', () => Promise.reject(new Error('gone'))],
  ])('the failure of %s is an internal error, and is not remembered', async (_, executor) => {
    const compiler = createCompiler({ executor });
    const { diagnostics } = await compiler.createPipelineAsync(variant(1));
    expect(diagnostics).toMatchObject([{ code: 'internal-error', message: expect.stringContaining('gone') }]);
    expect(compiler.createPipeline(variant(1)).result().ok).toBe(true);
  });
});

describe('a stored result', () => {
  function cacheThatStores(alter) {
    const entries = new Map();
    return { get: (key) => entries.get(key), set: (key, value) => entries.set(key, alter(value)) };
  }

  test.each(['plain.wgsl', 'größe\u{1F600}.wgsl', 'lone\uD800.wgsl'])('from %j survives UTF-8', (path) => {
    const compiler = createCompiler({ cache: cacheThatStores((value) => Buffer.from(value).toString()) });
    for (const options of [{ target: 'hlsl', lineDirectives: true }, { target: 'wgsl' }, { target: 'spirv' }]) {
      const module = `${SOURCE}\n// ${path}\n`;
      const request = { module, path, ...options };
      compiler.createPipeline(request).result();
      expect(compiler.createPipeline(request).result()).toEqual(compile(module, { path, ...options }));
    }
    expect(compiler.stats()).toMatchObject({ compiles: 3, cacheHits: 3 });
  });

  test.each([
    (value) => value.slice(0, -1),
    (value) => value.slice(0, -20),
    (value) => value.split('\n')[0],
    (value) => value.replaceAll('\n', '\r\n'),
  ])('is a miss after %s', (alter) => {
    const compiler = createCompiler({ cache: cacheThatStores(alter) });
    const first = compiler.createPipeline(variant(2)).result();
    expect(compiler.createPipeline(variant(2)).result()).toEqual(first);
    expect(compiler.stats()).toMatchObject({ compiles: 2, cacheHits: 0 });
  });
});

describe('slips of the caller', () => {
  test.each([0, -1, Number.NaN])('an executor whose concurrency is %d is refused', (concurrency) => {
    expect(() => createCompiler({ executor: manualExecutor(concurrency) })).toThrow(/concurrency/);
  });

  test.each([() => 'junk', () => '', () => '{}', () => 'null', () => Promise.reject(new Error('offline'))])(
    'a cache whose `get` is %s misses',
    (get) => {
      const compiler = createCompiler({ cache: { get, set: get } });
      expect(compiler.createPipeline(variant(2)).result().ok).toBe(true);
    },
  );

  test.each([{ feature: [] }, { priority: 'high' }, { features: 3 }])(
    'a module made with %j fails its pipeline',
    (options) => {
      const compiler = createCompiler();
      const module = compiler.createShaderModule(SOURCE, options);
      const { ok, diagnostics } = compiler.createPipeline({ module, target: 'msl' }).result();
      expect({ ok, diagnostics }).toEqual({ ok: false, diagnostics: module.result().diagnostics });
    },
  );

  test('one request is no list', () => {
    expect(() => createCompiler().createPipelines(variant(2))).toThrow(/list/);
  });

  test('constants in a Map or a promise are refused, and not ignored', () => {
    for (const constants of [new Map([['scale', 3]]), Promise.resolve({ scale: 3 })]) {
      const refusal = { ok: false, diagnostics: [{ code: 'invalid-option' }] };
      expect(compile(SOURCE, { target: 'msl', constants })).toMatchObject(refusal);
      expect(createCompiler().createPipeline(variant(2, { constants })).result()).toMatchObject(refusal);
    }
  });
});

test('requests that share a signal add one listener to it, and all end with it', () => {
  const controller = new AbortController();
  const added = vi.spyOn(controller.signal, 'addEventListener');
  const compiler = createCompiler({ executor: manualExecutor() });
  const handles = compiler.createPipelines([1, 2, 3].map((scale) => variant(scale, { signal: controller.signal })));
  controller.abort(new Error('not wanted'));
  expect(added).toHaveBeenCalledTimes(1);
  for (const handle of handles) expect(() => handle.result()).toThrow('not wanted');
});

test("the layout `'auto'` is that of WebGPU: none", () => {
  expect(compile(SOURCE, { target: 'msl', layout: 'auto' })).toEqual(compile(SOURCE, { target: 'msl' }));
});

describe('a long list of requests', () => {
  const scales = Array.from({ length: 50 }, (_, index) => index + 1);
  const expected = (scale) => compile(SOURCE, { target: 'msl', constants: { scale } });

  test('keeps its order, its priorities and the values that it had at the call', async () => {
    const runJob = createJobRunner();
    const ran = [];
    const run = (job) => ran.push(job.work.options.constants.scale) && runJob(job);
    const requests = scales.map((scale) => variant(scale, { priority: scale }));
    const handles = createCompiler({ executor: { run } }).createPipelines(requests);
    for (const { constants } of requests) constants.scale = 0;
    expect(await Promise.all(handles.map(({ ready }) => ready))).toEqual(scales.map(expected));
    expect(ran).toEqual(scales.toReversed());
  });

  test('takes its place by priority among the requests before and after it', async () => {
    const runJob = createJobRunner();
    const ran = [];
    const run = (job) => ran.push(job.work.options.constants.scale) && runJob(job);
    const compiler = createCompiler({ executor: { run, concurrency: 4 } });
    const ranked = (scale) => variant(scale, { priority: scale });
    const handles = [
      compiler.createPipeline(ranked(-2)),
      ...compiler.createPipelines(scales.filter((scale) => scale % 2 === 0).map(ranked)),
      ...compiler.createPipelines(scales.filter((scale) => scale % 2 === 1).map(ranked)),
      ...compiler.createPipelines([-1, 25.5, 51].map(ranked)),
    ];
    await Promise.all(handles.map(({ ready }) => ready));
    expect(ran).toEqual([...scales, -2, -1, 25.5, 51].sort((first, second) => second - first));
  });

  test('can be read, and aborted, at once', async () => {
    const controller = new AbortController();
    const requests = scales.map((scale) => variant(scale, { signal: controller.signal }));
    const handles = createCompiler({ executor: manualExecutor() }).createPipelines(requests);
    expect(handles[49].result()).toEqual(expected(50));
    const aborted = handles[48].ready;
    controller.abort(new Error('not wanted'));
    expect(handles[47].isReady).toBe(true);
    await expect(aborted).rejects.toThrow('not wanted');
  });

  test('outlives the request for its module', async () => {
    const controller = new AbortController();
    const compiler = createCompiler({ executor: { run: createJobRunner() } });
    const module = compiler.createShaderModule(SOURCE, { signal: controller.signal });
    const handles = compiler.createPipelines([...scales.map((scale) => variant(scale)), variant(2, { module })]);
    controller.abort();
    expect(await handles[50].ready).toEqual(expected(2));
  });
});
