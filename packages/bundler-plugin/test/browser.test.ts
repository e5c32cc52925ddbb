import { writeFileSync } from 'node:fs';
import * as vite from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import webpack from 'webpack';
import WebpackDevServer from 'webpack-dev-server';
import { lackingChromium, launchChromium } from '../../../conformance/support/browser.ts';
import { describeRequiring } from '../../../conformance/support/requirements.ts';
import { example, importFile } from './support.ts';

const HOST = '127.0.0.1';
const PATIENCE = { timeout: 90_000 };
const POINTS = { ball: [275, 150], litFloor: [380, 270], shadowedFloor: [380, 200], sky: [5, 5] };

/** A canvas keeps its picture only until it is shown, so it is copied as soon as it is drawn. */
function copyWhenDrawn() {
  addEventListener('drawn', ({ target }) => {
    const copy = Object.assign(document.createElement('canvas'), { width: target.width, height: target.height });
    copy.getContext('2d').drawImage(target, 0, 0);
    globalThis.picture = copy;
  });
}

/** `null` while the page loads. */
function colorAt(page, point) {
  const read = ([x, y]) => [...globalThis.picture.getContext('2d').getImageData(x, y, 1, 1).data.slice(0, 3)];
  return page.evaluate(read, point).catch(() => null);
}

const near = (color) => color.map((channel) => expect.toSatisfy((value) => Math.abs(value - channel) <= 2));
const shown = (linear) => linear.map((channel) => 255 * Math.min(1, channel) ** (1 / 2.2));

// The floor's colour, under the ambient light alone and with the sun at its angle.
const FLOOR = [0.8, 0.8, 0.75];
const SHADOWED = shown(FLOOR.map((channel) => channel * 0.2));
const LIT = shown(
  FLOOR.map((channel, index) => channel * (0.2 + ([1.1, 1, 0.9][index] * 1.1) / Math.hypot(1, 1.1, 0.7))),
);

async function expectScene(page) {
  await expect.poll(() => colorAt(page, POINTS.litFloor), PATIENCE).toEqual(near(LIT));
  expect(await colorAt(page, POINTS.shadowedFloor)).toEqual(near(SHADOWED));
  expect(await colorAt(page, POINTS.sky)).toEqual(near([26, 31, 46]));
  const [red, green, blue] = await colorAt(page, POINTS.ball);
  expect(red).toBeGreaterThan(2 * Math.max(green, blue));
}

async function webpackOf(app, mode) {
  return webpack({
    ...(await importFile(app.path('webpack.config.js'))).default,
    mode,
    infrastructureLogging: { level: 'none' },
    stats: 'none',
  });
}

const BUILDERS = {
  vite: (app) => vite.build({ root: app.path('.'), logLevel: 'silent' }),
  async webpack(app) {
    const compiler = await webpackOf(app, 'production');
    const stats = await new Promise((resolve, reject) =>
      compiler.run((error, result) => (error ? reject(error) : resolve(result))),
    );
    expect(stats.compilation.errors).toEqual([]);
  },
};

const SERVERS = {
  vite: {
    async start(app) {
      const server = await vite.createServer({
        root: app.path('.'),
        logLevel: 'silent',
        server: { host: HOST, port: 0 },
      });
      onTestFinished(() => server.close());
      return (await server.listen()).httpServer.address().port;
    },
    overlay: (page) => page.locator('vite-error-overlay .message-body'),
  },
  webpack: {
    async start(app) {
      const server = new WebpackDevServer(
        { host: HOST, port: 0, static: false, hot: false },
        await webpackOf(app, 'development'),
      );
      onTestFinished(() => server.stop());
      await server.start();
      return server.server.address().port;
    },
    overlay: (page) => page.frameLocator('#webpack-dev-server-client-overlay').locator('body'),
  },
};

describeRequiring('the example in Chromium', lackingChromium(), () => {
  let browser: Awaited<ReturnType<typeof launchChromium>>;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser.close());

  async function open(port) {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    await page.addInitScript(copyWhenDrawn);
    await page.goto(`http://${HOST}:${port}/`, PATIENCE);
    return page;
  }

  test.each(Object.keys(BUILDERS))('a production build by %s draws light and shadow', async (name) => {
    const app = example();
    await BUILDERS[name](app);
    const server = await vite.preview({ root: app.path('.'), logLevel: 'silent', preview: { host: HOST, port: 0 } });
    onTestFinished(() => server.close());
    const page = await open(server.httpServer.address().port);
    await expectScene(page);
    if (process.env.WGSLC_PICTURE) {
      const url = await page.evaluate(() => globalThis.picture.toDataURL());
      writeFileSync(process.env.WGSLC_PICTURE, Buffer.from(url.split(',')[1], 'base64'));
    }
  });

  test.each(Object.keys(SERVERS))('the server of %s shows an error at its line, and recovers', async (name) => {
    const app = example();
    const shader = app.read('shapes.wgsl');
    const page = await open(await SERVERS[name].start(app));
    await expectScene(page);

    app.write('shapes.wgsl', shader.replace('sun.ambient', 'sun.ambiant'));
    const line = shader.split('\n').findIndex((text) => text.includes('sun.ambient')) + 1;
    const overlay = SERVERS[name].overlay(page);
    await expect
      .poll(() => overlay.textContent({ timeout: 1000 }).catch(() => ''), PATIENCE)
      .toContain(`shapes.wgsl:${line}:`);

    app.write('shapes.wgsl', shader.replace('sun.ambient', '0 * sun.ambient'));
    await expect.poll(() => colorAt(page, POINTS.shadowedFloor), PATIENCE).toEqual([0, 0, 0]);
    expect(await overlay.count()).toBe(0);
  });

  test('Vite recovers from a shader that starts out wrong', async () => {
    const app = example();
    const shader = app.read('shapes.wgsl');
    app.write('shapes.wgsl', 'oops');
    const page = await open(await SERVERS.vite.start(app));
    expect(await SERVERS.vite.overlay(page).textContent(PATIENCE)).toContain('shapes.wgsl:1:1');
    const shown = (part) => page.locator(`vite-error-overlay ${part}`).textContent();
    expect([await shown('.message-body'), await shown('.file'), await shown('.frame')]).toEqual([
      expect.not.stringContaining('|'),
      expect.stringMatching(/shapes.wgsl:1:1$/),
      expect.stringMatching(/^[ |\n]*1 \| oops\n {2}\| \^{4}\s*$/),
    ]);
    app.write('shapes.wgsl', shader);
    await expectScene(page);
  });

  test.each(Object.keys(SERVERS))(
    'the server of %s follows imports, and serves the shader of a package',
    async (name) => {
      const app = example();
      app.write('main.js', `import { n } from './a.wesl'; import { k } from 'kit'; globalThis.sum = n + k;`);
      app.write('a.wesl', 'const n = package::m::v;');
      app.write('m.wgsl', 'const v = 1;');
      app.write(
        'node_modules/kit/package.json',
        '{ "name": "kit", "version": "1.0.0", "type": "module", "main": "index.js" }',
      );
      app.write('node_modules/kit/index.js', `export { k } from './k.wgsl';`);
      app.write('node_modules/kit/k.wgsl', 'const k = 10;');
      const page = await open(await SERVERS[name].start(app));
      const reaches = (sum) =>
        expect.poll(() => page.evaluate(() => globalThis.sum).catch(() => null), PATIENCE).toBe(sum);
      await reaches(11);
      app.write('m.wgsl', 'const v = 2;');
      await reaches(12);
      app.write('m.wesl', 'const v = 3;');
      await reaches(13);
    },
  );

  test('Vite follows a layout, even one that starts out wrong', async () => {
    const app = example();
    app.write('main.js', `import code from './a.wgsl?target=msl&layout=./l.json'; globalThis.code = code;`);
    app.write(
      'a.wgsl',
      'override n: u32; @group(0) @binding(0) var<storage, read_write> out: u32;\n@compute @workgroup_size(1) fn run() { out = n; }',
    );
    app.write('l.json', '{\n"compoot": {} }');
    const page = await open(await SERVERS.vite.start(app));
    expect(await SERVERS.vite.overlay(page).textContent(PATIENCE)).toContain('l.json:2:1');
    for (const n of [1234, 5678]) {
      app.write('l.json', JSON.stringify({ compute: { constants: { n } } }));
      await expect
        .poll(() => page.evaluate(() => globalThis.code ?? '').catch(() => ''), PATIENCE)
        .toContain(String(n));
    }
  });
});
