import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, join } from 'node:path';
import { compile } from '@wgslc/compiler';
import { expect, onTestFinished, test } from 'vitest';
import { lackingChromium, launchChromium } from '../support/browser.ts';
import { describeRequiring } from '../support/requirements.ts';
import { ROOT } from './support.ts';

const SHADER = 'override size = 1; @compute @workgroup_size(size) fn main() {}';

const FILES = {
  '': '<!doctype html><script type="module" src="page.js"></script>',
  'worker.js': "import { serveJobs } from './index.js'; serveJobs();",
  'dying.js': "onmessage = () => { throw new Error('dead'); };",
  'painter.js': `
    import { instantiate } from './cpu.js';

    const prints = [];
    const shader = instantiate(\`
      @group(0) @binding(0) var image: texture_2d<f32>;
      @fragment fn main(@builtin(position) at: vec4f) -> @location(0) vec4f {
        print(at.x);
        return textureLoad(image, vec2u(at.xy), 0).bgra;
      }\`, { onPrint: ({ text }) => prints.push(text) });
    const resources = { image: new ImageData(Uint8ClampedArray.of(1, 2, 3, 4), 1) };
    const { image, findings } = shader.draw('main', { size: [2, 1], resources, only: [1, 0], diagnose: true });
    postMessage([[...new ImageData(image.data, 2).data], prints, findings.map(({ code }) => code)]);`,
  'page.js': `
    import { createCompiler, webWorkerPool } from './index.js';

    const request = (size) => ({ module: ${JSON.stringify(SHADER)}, target: 'msl', constants: { size } });
    const scripts = ['dying.js', 'worker.js'];
    const executor = webWorkerPool(() => new Worker(scripts.shift(), { type: 'module' }), { threads: 1 });
    const compiler = createCompiler({ executor });

    window.outcome = (async () => {
      const handles = compiler.createPipelines([1, 2, 3, 2].map(request));
      const checksAtOnce = compiler.stats().checks;
      const results = await Promise.all(handles.map(({ ready }) => ready));
      const stats = compiler.stats();
      const forced = compiler.createPipeline(request(4)).result();
      return { isolated: crossOriginIsolated, checksAtOnce, stats, codes: [...results, forced].map(({ code }) => code ?? null) };
    })();`,
};

/** Serves the built package as it is, with no bundler. */
async function serve(isolated) {
  const server = createServer(({ url }, response) => {
    const name = basename(url);
    if (name !== '' && !name.endsWith('.js')) return response.writeHead(404).end();
    response.setHeader('Content-Type', name === '' ? 'text/html' : 'text/javascript');
    if (isolated) response.setHeader('Cross-Origin-Opener-Policy', 'same-origin');
    if (isolated) response.setHeader('Cross-Origin-Embedder-Policy', 'require-corp');
    return response.end(FILES[name] ?? readFileSync(join(ROOT, 'dist', name)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}

describeRequiring('Web Workers in Chromium', lackingChromium(), () => {
  test('draw on the CPU', async () => {
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(await serve(false));
    const message = await page.evaluate(`new Promise((resolve, reject) => Object.assign(
      new Worker('painter.js', { type: 'module' }), { onmessage: ({ data }) => resolve(data), onerror: reject }))`);
    expect(message).toEqual([[3, 2, 1, 4, 3, 2, 1, 4], ['at.x = 1.5'], ['out-of-bounds']]);
  });

  test.each([false, true])('compile for a page whose isolation is %s', async (isolated) => {
    const address = await serve(isolated);
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(address);
    // With shared memory it is known that the dead worker never began its job, which is then sent again.
    const codes = [1, 2, 3, 2, 4].map((size) =>
      size === 1 && !isolated ? null : compile(SHADER, { target: 'msl', constants: { size } }).code,
    );
    expect(await page.evaluate('window.outcome')).toEqual({
      isolated,
      checksAtOnce: 0,
      stats: { checks: 1, compiles: isolated ? 3 : 2, cacheHits: 1 },
      codes,
    });
  });
});
