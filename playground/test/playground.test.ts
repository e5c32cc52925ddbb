import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { lackingChromium } from '../../conformance/support/browser.ts';
import { describeRequiring } from '../../conformance/support/requirements.ts';
import { compile } from '../../packages/compiler/src/index.ts';
import { hashOf, linkTo } from './site.ts';
import { PATIENCE, visits } from './visit.ts';

const KERNELS = `@group(0) @binding(0) var<storage, read_write> data: array<u32>;
@compute @workgroup_size(1) fn first() {
  data[data[0]] = 41;
  data[1] = 42;
}
@compute @workgroup_size(1) fn second() { data[2] = 43; }
`;

const ENDLESS = `@group(0) @binding(0) var<storage, read_write> data: array<u32, 2>;
@compute @workgroup_size(256) fn spin() { for (var i = 0; i < 10000; i++) { data[1] = 1; } }
`;

const pixelAt = (page, x, y) =>
  page.evaluate(
    ([left, top]) => [...document.querySelector('canvas').getContext('2d').getImageData(left, top, 1, 1).data],
    [x, y],
  );

describeRequiring('the playground', lackingChromium(), () => {
  const visit = visits();

  describe('editing', () => {
    test('the layout changes the output', async () => {
      const { tab, source, write, output } = await visit();
      expect(await output()).toContain('depth2d<float>');
      await tab('layout.json');
      await write((await source()).replace('"sampleType": "depth"', '"sampleType": "float"'));
      expect(await output()).toContain('texture2d<float>');
      expect(await output()).not.toContain('depth2d');
    });

    test('has diagnostics, fixes, hover, completion and formatting', async () => {
      const { page, shows, source, write } = await visit(linkTo({ 'a.wgsl': 'const a=saturat(2.0);' }));
      await shows('.cm-lintRange-error', 'saturat');
      await page.locator('#problems .fix').click();
      await shows('#problems', 'No problems');
      await page.click('#format');
      await expect.poll(source, PATIENCE).toBe('const a = saturate(2.0);\n');
      await page.locator('#editor .word-call').hover();
      await shows('.about', 'fn saturate');
      await write('const speed = 1;\nconst b = ');
      await page.keyboard.type('spee');
      await page.locator('.cm-tooltip-autocomplete li', { hasText: 'speed' }).click();
      expect(await source()).toBe('const speed = 1;\nconst b = speed');
    });

    test('files import each other, under the defines', async () => {
      const { page, tab, write, output, shows } = await visit(
        linkTo({ 'a.wesl': 'const a = package::b::value;' }, { target: 'wgsl' }),
      );
      await page.click('#add-file');
      await page.fill('#file-name', 'b.wesl');
      await page.keyboard.press('Enter');
      await write('@if(BIG) const value = 100;\n@else const value = 1;');
      expect(await output()).toContain('value = 1;');
      await shows('.inactive', '100');
      await tab('defines');
      await write('BIG');
      expect(await output()).toContain('value = 100;');
      await tab('b.wesl');
      await page.click('#remove-file');
      await shows('[role=tab].faulty', 'a.wesl');
      await page.click('#undo');
      await shows('#problems', 'No problems');
    });

    test('every example compiles without a word', async () => {
      const { page, example, output } = await visit();
      const titles = (await page.locator('#examples option').allTextContents()).slice(1);
      expect(titles).toHaveLength(5);
      for (const title of titles) {
        await example(title);
        await output();
        expect(await page.textContent('#problems'), title).toBe('No problems');
      }
    });
  });

  describe('output', () => {
    test('comes in every form, with its switches', async () => {
      const { page, output } = await visit(linkTo({ 'a.wgsl': KERNELS }));
      const forms = {
        hlsl: 'RWByteAddressBuffer',
        glsl: '#version 310 es',
        spirv: 'OpEntryPoint',
        wgsl: 'fn first()',
        minified: 'fn first(){',
        msl: 'kernel void',
      };
      for (const [target, sign] of Object.entries(forms)) {
        await page.selectOption('#target', target);
        expect(await output()).toContain(sign);
      }
      expect(await output()).toContain('min(');
      await page.uncheck('[name=bounds]');
      expect(await output()).not.toContain('min(');
      await page.selectOption('#entry', 'second');
      expect(await output()).not.toContain('first');
      await page.selectOption('#target', 'glsl');
      await page.selectOption('#version', '430');
      expect(await output()).toContain('#version 430');
    });

    test('shows the IR after each pass', async () => {
      const { page, output } = await visit(linkTo({ 'a.wgsl': KERNELS }));
      await page.selectOption('#pass', { index: 1 });
      const first = await output();
      const count = await page.locator('#pass option').count();
      expect(count).toBeGreaterThan(3);
      await page.selectOption('#pass', { index: count - 1 });
      expect(first).not.toContain('min(');
      expect(await output()).toContain('min(');
    });

    test.each(['msl', 'hlsl', 'glsl', 'spirv', 'wgsl'])(
      'a line of %s and its source mark each other',
      async (target) => {
        const { page, shows } = await visit(linkTo({ 'a.wgsl': KERNELS }, { target }));
        await page.locator('#editor .cm-line', { hasText: '= 42' }).hover();
        await shows('#code .linked', '42');
        expect((await page.locator('#code .linked').allTextContents()).join()).not.toMatch(/\b4[13]u?\b(?! =)/);
        await page
          .locator('#code .cm-line', { hasText: target === 'spirv' ? /OpStore.*_43$/ : /\b43u?\b/ })
          .last()
          .locator('span')
          .last()
          .hover();
        await shows('#editor .cm-line:has(.linked)', '= 43');
      },
    );

    test('is copied and downloaded', async () => {
      const { page, output, shows } = await visit(linkTo({ 'a.wgsl': KERNELS }));
      await page.click('#copy');
      await shows('#notice', 'copied');
      expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(await output());
      await page.selectOption('#target', 'spirv');
      await output();
      const [download] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
      expect(download.suggestedFilename()).toBe('a.spv');
      expect(
        readFileSync(await download.path()).equals(
          Buffer.from(compile(KERNELS, { target: 'spirv' }).code.slice().buffer),
        ),
      ).toBe(true);
    });

    test('has a table of bindings, and structures as bytes', async () => {
      const { page, tab, shows } = await visit();
      await tab('Bindings');
      await shows('#memory tr', /scene_depth01texture_depth_2dtexture\(0\)/);
      const cells = await page.locator('.bytes .cell').evaluateAll((all) => all.map(({ title }) => title));
      expect(cells).toEqual([
        'near: bytes 0 to 3',
        'padding: bytes 4 to 15',
        'colour: bytes 16 to 27',
        'far: bytes 28 to 31',
        'density: bytes 32 to 35',
        'padding: bytes 36 to 47',
      ]);
    });
  });

  describe('running', () => {
    const PICTURE = `@group(0) @binding(0) var<uniform> resolution: vec2f;
      @fragment fn paint(@builtin(position) at: vec4f, @location(0) uv: vec2f) -> @location(0) vec4f {
        print(at.x);
        let steps = array(0.2, 0.4);
        return vec4f(step(0.5, at.x / resolution.x), step(0.5, uv.y), steps[i32(at.y / 100)], 1);
      }`;

    test.each([
      ['gpu', 'WebGPU'],
      ['cpu', 'the CPU'],
    ])('draws on the %s, and tells of a pixel', async (device, name) => {
      const { page, shows } = await visit(linkTo({ 'a.wgsl': PICTURE }, { view: 'Run', device }));
      await shows('#run-status', `Drawn by ${name}.`);
      expect(await pixelAt(page, 400, 10)).toEqual([255, 0, 51, 255]);
      expect(await pixelAt(page, 10, 190)).toEqual([0, 255, 102, 255]);
      const { width, height } = await page.locator('canvas').boundingBox();
      await page.click('canvas', { position: { x: (width * 200.5) / 480, y: height * 0.9 } });
      await shows('.remark.print', /a.wgsl:3.*(?:199|200|201).5/);
      await shows('#run-report .remark.error', /a.wgsl:5.*index is 2/);
    });

    test('the first example draws a picture with no fault', async () => {
      const { page, shows, tab } = await visit();
      await tab('Run');
      await shows('#run-status', 'Drawn by');
      expect((await pixelAt(page, 240, 160))[2]).toBeGreaterThan(50);
      await page.getByRole('button', { name: 'Inspect' }).click();
      await shows('#run-report', 'No fault was found');
    });

    test('the picture moves, and falls back to the CPU without WebGPU', async () => {
      const moving =
        '@group(0) @binding(0) var<uniform> time: f32;\n@fragment fn f() -> @location(0) vec4f { return vec4f(fract(time), 0, 0, 1); }';
      const { page, shows, tab } = await visit(linkTo({ 'a.wgsl': moving }));
      await page.context().route('**/runner.js', async (route) => {
        const response = await route.fetch();
        await route.fulfill({ response, body: `delete WorkerNavigator.prototype.gpu;${await response.text()}` });
      });
      await tab('Run');
      await shows('#run-status', 'the CPU, since this browser has no WebGPU');
      const before = await pixelAt(page, 0, 0);
      await expect.poll(() => pixelAt(page, 0, 0), PATIENCE).not.toEqual(before);
    });

    test('shows buffers, and finds the race until it is mended', async () => {
      const { example, shows, source, write, tab } = await visit();
      await example('A data race');
      await shows('#run-report .remark.error', /writes partial.*reads/);
      await write((await source()).replace('// workgroupBarrier', 'workgroupBarrier'));
      await shows('#run-report', /No fault was found.*sum28/);
      await example('Subgroups');
      await tab('Run');
      await shows('#run-report pre', '[0, 1, 3, 6, 10,');
    });

    test('an endless shader leaves the page alive, and can be stopped', async () => {
      const { page, shows, write, source } = await visit(
        linkTo({ 'a.wgsl': ENDLESS }, { view: 'Run', workgroups: '65535' }),
      );
      await shows('#run-status', 'Running');
      await page.click('#format');
      await expect.poll(source, PATIENCE).not.toBe(ENDLESS);
      await page.getByRole('button', { name: 'Stop' }).click();
      await shows('#run-status', 'Stopped');
      await write('@fragment fn f(@builtin(position) p: vec4f) -> @location(0) vec4f { while p.x > 0 {} return p; }');
      await shows('#run-status', /It cannot run.*loop/);
      await write('@fragment fn f() -> @location(0) vec4f { return vec4f(1); }');
      await shows('#run-status', 'Drawn by');
    });
  });

  describe('state', () => {
    test('survives a reload, and a link holds it all', async () => {
      const { page, write, source, shows } = await visit();
      await write(KERNELS);
      await page.selectOption('#target', 'hlsl');
      await page.uncheck('[name=loops]');
      await page.reload();
      expect(await source()).toBe(KERNELS);
      await page.click('#share');
      await shows('#notice', 'copied');
      const other = await visit(new URL(await page.evaluate(() => navigator.clipboard.readText())).hash);
      expect(await other.source()).toBe(KERNELS);
      expect(await other.page.inputValue('#target')).toBe('hlsl');
      expect(await other.page.isChecked('[name=loops]')).toBe(false);
      await other.tab('layout.json');
      expect(await other.source()).toContain('sampleType');
    });

    test('a bad link gets a message, and a good one or an example can be undone', async () => {
      const { page, url, write, source, shows, example } = await visit();
      await write('// mine');
      const good = linkTo({ 'a.wgsl': '// theirs' });
      const bad = [
        [good.slice(0, -9), 'damaged or cut short'],
        [hashOf(' '.repeat(50_000_000)), 'too large'],
        [hashOf('{"format":2}'), 'newer'],
        [linkTo({ '../a.wgsl': '' }), 'it is damaged.'],
      ];
      for (const [hash, message] of bad) {
        await page.goto(url + hash);
        await shows('#notice', message);
        expect(await source()).toBe('// mine');
      }
      await page.goto(url + good);
      await expect.poll(source, PATIENCE).toBe('// theirs');
      await example('Subgroups');
      await page.reload();
      await page.getByRole('button', { name: 'Undo opening the example' }).click();
      await page.getByRole('button', { name: 'Undo opening the link' }).click();
      expect(await source()).toBe('// mine');
    });

    test('markup in a shader stays text', async () => {
      const markup = '<img src=x onerror=document.title=1>';
      const { page, shows } = await visit(
        linkTo({ 'a.wgsl': `#error ${markup}\n` }, { inputs: markup, entry: markup }),
      );
      await shows('#problems', markup);
      expect(await page.locator('img[src=x]').count()).toBe(0);
    });
  });

  describe('for everyone', () => {
    test('the keyboard reaches every control, and is never trapped', async () => {
      const { page, shows } = await visit();
      const reached = new Set();
      for (let step = 0; step < 30; step++) {
        await page.keyboard.press('Tab');
        reached.add(
          await page.evaluate(() =>
            ((at) => at.id || at.name || at.ariaLabel || at.textContent)(document.activeElement),
          ),
        );
      }
      expect([...reached]).toEqual(
        expect.arrayContaining([
          'examples',
          'share',
          'theme',
          'fog.wgsl',
          'add-file',
          'format',
          'target',
          'pass',
          'copy',
          'download',
          'bounds',
          'Output',
        ]),
      );
      await page.locator('#editor .cm-content').focus();
      for (let line = 0; line < 15; line++) await page.keyboard.press('ArrowDown');
      await shows('#code .linked', 'sample');
      for (let column = 0; column < 7; column++) await page.keyboard.press('ArrowRight');
      await page.keyboard.press('Control+i');
      await shows('.about', 'let depth: f32');
      await page.getByRole('tab', { name: 'Output' }).focus();
      await page.keyboard.press('ArrowLeft');
      await page.getByLabel('x', { exact: true }).press('Enter');
      await shows('#run-report', 'Pixel (240, 160)');
    });

    test("follows the system's theme, and remembers another", async () => {
      const { page } = await visit('', { colorScheme: 'dark' });
      const brightness = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
      expect(await brightness()).toBeLessThan(60);
      await page.click('#theme');
      await page.reload();
      await expect.poll(brightness, PATIENCE).toBeGreaterThan(200);
    });

    test("fits a phone's width", async () => {
      const { page, tab, settled } = await visit('', { viewport: { width: 360, height: 740 } });
      for (const view of ['Output', 'Bindings', 'Run']) {
        await tab(view);
        await settled();
        const widest = await page
          .locator('button, select, input, canvas')
          .evaluateAll((all) => Math.max(...all.map((each) => each.getBoundingClientRect().right)));
        expect(widest, view).toBeLessThanOrEqual(360);
      }
    });
  });
});
