import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import * as vite from 'vite';
import glsl from 'vite-plugin-glsl';
import { describe, expect, test } from 'vitest';
import webpack from 'webpack';
import { application, builtPlugin, importFile } from './support.ts';

/** Each bundles `main.js` into `out/main.js` for production, or throws. */
const BUNDLERS = {
  vite: (app, plugin) =>
    vite.build({
      root: app.path('.'),
      logLevel: 'silent',
      plugins: [plugin].flat(),
      build: { outDir: 'out', lib: { entry: 'main.js', formats: ['es'], fileName: 'main' } },
    }),
  rollup: async (app, plugin) =>
    (await rollup({ input: app.path('main.js'), plugins: [plugin].flat() })).write({ dir: app.path('out') }),
  esbuild: (app, plugin) =>
    esbuild.build({
      entryPoints: [app.path('main.js')],
      outdir: app.path('out'),
      bundle: true,
      minify: true,
      format: 'esm',
      logLevel: 'silent',
      plugins: [plugin],
    }),
  webpack: (app, plugin, rules = []) =>
    new Promise((resolve, reject) => {
      const output = { path: app.path('out'), library: { type: 'module' } };
      const module = { rules: [{ resourceQuery: /raw/, type: 'asset/source' }, ...rules] };
      const config = {
        context: app.path('.'),
        entry: './main.js',
        output,
        module,
        experiments: { outputModule: true },
        plugins: [plugin],
      };
      webpack({ ...config, output: { ...output, filename: 'main.js' } }, (error, stats) =>
        error || stats.hasErrors() ? reject(error ?? stats.compilation.errors[0]) : resolve(stats),
      );
    }),
};

const HOSTILE =
  '// ` \u0024{globalThis.hit = 1} </script> <!-- */ \\ " import.meta.env.MODE process.env.NODE_ENV __proto__\n';
const SHADER = `${HOSTILE}struct Settings { gain: f32 } override size = 512;
@group(0) @binding(0) var<storage, read_write> settings: Settings;
@compute @workgroup_size(size) fn main() { let longLocalName = 2.0; settings.gain = longLocalName; }`;
const CODE_ONLY = `export { default } from './a.wgsl';`;

describe.each(Object.keys(BUNDLERS))('%s', (name) => {
  async function bundle(files, options = undefined) {
    const app = application({ 'a.wgsl': SHADER, ...files });
    await BUNDLERS[name](app, (await builtPlugin(name))(options));
    return { text: app.read('out/main.js'), exports: await importFile(app.path('out/main.js')) };
  }

  test('text stays text, and what is unused goes', async () => {
    const { text, exports } = await bundle({ 'main.js': CODE_ONLY, 'a.wgsl': `\ufeff${SHADER}` });
    expect(exports.default).toBe(SHADER);
    expect(text).not.toMatch(/minBindingSize|DataView|offsets/);
  });

  test('minifies on request, and has the helpers', async () => {
    const main = `export { default, Settings } from './a.wgsl';`;
    const { text, exports } = await bundle({ 'main.js': main }, { minify: true });
    expect(exports.default).toContain('fn main');
    expect(exports.default).not.toContain('longLocalName');
    expect(new Float32Array(exports.Settings.encode({ gain: 3 }))[0]).toBe(3);
    expect(text.length).toBeLessThan(14_000);
  });

  test('links a project, with the defines of its settings, the options and the query', async () => {
    const files = {
      'main.js': `export { default as plain, SIZE } from './b.wesl'; export { SIZE as big } from './b.wesl?define=BIG';
        export { default as shipped } from './d.wgsl'; export { default as joined } from './c.wgsl'; export { default as part } from './part.wgsl?unchecked';`,
      'wgslc.json': '{ "defines": { "N": 1, "M": 2 }, "shaders": [{ "source": "c.wgsl", "prelude": "m.wgsl" }] }',
      'b.wesl': 'const SIZE = package::m::base + N + M;',
      'm.wgsl': '@if(BIG) const base = 100; @else const base = 0;',
      'c.wgsl': 'const  c = base;',
      'part.wgsl': 'x += 1;',
      'd.wgsl': '@fragment fn f() { print(1); }\n@test fn t() {}',
    };
    const { exports } = await bundle(files, { defines: { M: 20 } });
    expect(exports).toMatchObject({ SIZE: 21, big: 121, part: 'x += 1;' });
    expect(exports.joined.trim()).toBe(files['c.wgsl']);
    expect(exports.shipped).not.toMatch(/print|test/);
    expect(exports.plain).toContain('const SIZE = base + 1 + 20;');
  });

  test('`wgslc.json` can leave a file with placeholders unchecked', async () => {
    const { exports } = await bundle({
      'main.js': CODE_ONLY,
      'a.wgsl': 'const n = {COUNT};',
      'wgslc.json': '{ "shaders": [{ "source": "a.wgsl", "unchecked": true }] }',
    });
    expect(exports.default).toBe('const n = {COUNT};');
  });

  test('builds under a folder with `#` in its name', async () => {
    const app = application({ 'C#/a.wgsl': SHADER, 'C#/main.js': `export { Settings } from './a.wgsl';` });
    await BUNDLERS[name]({ path: (path) => app.path(`C#/${path}`) }, (await builtPlugin(name))());
    app.write('built.js', app.read('C#/out/main.js'));
    expect((await importFile(app.path('built.js'))).Settings.size).toBe(4);
  });

  test('a query gives native code', async () => {
    const { exports } = await bundle({
      'main.js': `export { default as msl, entryPoints } from './a.wgsl?target=msl&layout=./l.json';
        export { default as spirv } from './a.wgsl?target=spirv';`,
      'l.json': '{ "compute": { "constants": { "size": 32 } } }',
    });
    expect(exports.msl).toContain('metal_stdlib');
    expect(exports.entryPoints.main.workgroupSize).toEqual([32, 1, 1]);
    expect(exports.spirv[0]).toBe(0x07230203);
  });

  test('errors fail the build, at their line', async () => {
    await expect(bundle({ 'main.js': CODE_ONLY, 'a.wgsl': '\nconst a = b;' })).rejects.toThrow('a.wgsl:2:11');
    await expect(
      bundle({ 'main.js': CODE_ONLY, 'a.wgsl': SHADER.replace('override', 'const') }, { device: {} }),
    ).rejects.toThrow('maxComputeWorkgroupSizeX');
    await expect(bundle({ 'main.js': `export { default } from './a.wgsl?traget=msl';` })).rejects.toThrow(
      'unknown query `traget`',
    );
    await expect(bundle({ 'main.js': `export { default } from './a.wgsl?target=msl&target=hlsl';` })).rejects.toThrow(
      '`target` is given more than once',
    );
  });

  if (name === 'vite' || name === 'webpack') {
    test('`?raw` keeps its meaning', async () => {
      const { exports } = await bundle({
        'main.js': `export { default } from './a.wgsl?raw';`,
        'a.wgsl': 'not a shader',
      });
      expect(exports.default).toBe('not a shader');
    });
  }
});

describe('beside other plugins', () => {
  const stringifier = {
    name: 'text',
    transform: (code, id) =>
      id.endsWith('.wgsl') ? `export default ${JSON.stringify(code.replace('$N', '7'))};` : null,
  };
  const FILES = { 'main.js': `export { default, n } from './a.wgsl';`, 'a.wgsl': 'const n = 7;' };

  test.each([
    ['vite', 'after vite-plugin-glsl', (ours) => [glsl(), ours]],
    ['vite', 'before vite-plugin-glsl', (ours) => [ours, glsl()]],
    ['rollup', 'before one that fills in a placeholder', (ours) => [ours, stringifier], { 'a.wgsl': 'const n = $N;' }],
    ['webpack', 'with a rule for sources', (ours) => ours, {}, [{ test: /\.wgsl$/, type: 'asset/source' }]],
  ])('%s, %s', async (name, _, plugins, files = {}, rules = undefined) => {
    const app = application({ ...FILES, ...files });
    await BUNDLERS[name](app, plugins((await builtPlugin(name))()), rules);
    const { default: code, n } = await importFile(app.path('out/main.js'));
    expect([code.trim(), n]).toEqual(['const n = 7;', 7]);
  });

  test('`exclude` leaves a file to the other', async () => {
    const app = application({ 'main.js': CODE_ONLY, 'a.wgsl': 'not a shader' });
    await BUNDLERS.rollup(app, [(await builtPlugin('rollup'))({ exclude: '**/a.wgsl' }), stringifier]);
    expect((await importFile(app.path('out/main.js'))).default).toBe('not a shader');
  });
});

test('a wrong option is refused at once', async () => {
  const wgslc = await builtPlugin('vite');
  expect(() => wgslc({ minfy: true })).toThrow('unknown option `minfy`');
  expect(() => wgslc({ device: { limits: { maxBindGrops: 4 } } })).toThrow('maxBindGrops');
  expect(() => wgslc({ workarounds: ['mail'] })).toThrow('did you mean `mali`?');
});

test("the plugin's options for targets reach an import that has one", async () => {
  const app = application({
    'a.wgsl': '@compute @workgroup_size(1) fn work() {}',
    'main.js': `import code from './a.wgsl?target=msl'; globalThis.code = code;`,
  });
  const plugin = (await builtPlugin('esbuild'))({ msl: { entryPointPrefix: 'own_' } });
  const { outputFiles } = await esbuild.build({
    entryPoints: [app.path('main.js')],
    bundle: true,
    write: false,
    plugins: [plugin],
  });
  expect(outputFiles[0].text).toContain('kernel void own_work(');
});

test('a CommonJS configuration can require the webpack plugin', () => {
  expect(createRequire(application().path('config.cjs'))('wgslc/webpack')()).toHaveProperty('apply');
});

test('Vite builds a Web Worker that imports a shader', async () => {
  const app = application({
    'a.wgsl': SHADER,
    'main.js': `new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });`,
    'worker.js': `import code from './a.wgsl'; postMessage(code);`,
  });
  await BUNDLERS.vite(app, (await builtPlugin('vite'))({ minify: true }));
  const worker = app.read(`out/assets/${readdirSync(app.path('out/assets'))[0]}`);
  expect(worker).toContain('fn main');
  expect(worker).not.toContain('longLocalName');
});

test('the development server keeps `?url`, and serves nothing outside its folders unasked', async () => {
  const app = application({
    'site/a.wgsl': SHADER,
    'site/main.js': `import '../linked.wgsl'; import '../native.wgsl?target=msl';`,
    'linked.wgsl': SHADER,
    'native.wgsl': SHADER,
    'private.wgsl': SHADER,
    'private.json': '{}',
  });
  const server = await vite.createServer({
    root: app.path('site'),
    logLevel: 'silent',
    plugins: [(await builtPlugin('vite'))()],
    server: { middlewareMode: true, ws: false, watch: null, fs: { allow: [app.path('site')] } },
  });
  try {
    expect((await server.transformRequest('/a.wgsl?url')).code).toContain('"/a.wgsl"');
    await expect(server.transformRequest('/a.wgsl?layout=../private.json')).rejects.toThrow('server.fs.allow');
    await expect(server.transformRequest(`/@fs/${app.path('private.wgsl')}`)).rejects.toThrow('server.fs.allow');
    const imports = (await server.transformRequest('/main.js')).code.match(/\/@fs\/[^"']*/g);
    expect(imports).toHaveLength(2);
    for (const url of imports) expect((await server.transformRequest(url)).code).toContain('entryPoints');
    expect((await server.ssrLoadModule(app.path('private.wgsl'))).default).toBe(SHADER);
  } finally {
    await server.close();
  }
});
