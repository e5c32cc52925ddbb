import { compile } from '@wgslc/compiler';
import { expect, test } from 'vitest';
import { judgeRunsAsMsl } from '../../suites/msl.ts';
import { describeRequiring } from '../../support/requirements.ts';
import { lackingMetalRunner } from '../index.ts';

/** Each function adds to its own variable and calls the one before. Every third variable starts at its number. */
function chain(count) {
  const links = Array.from({ length: count }, (_, at) => {
    const variable = `var<private> v${at}: vec3u${at % 3 === 0 ? ` = vec3(${at} * scale)` : ''};`;
    return `${variable} fn f${at}() -> u32 { bump(&v${at}); return v${at}.y + ${at > 0 ? `f${at - 1}()` : 0}; }`;
  });
  return `override scale = 1u;
    @group(0) @binding(0) var<storage, read_write> total: u32;
    fn bump(p: ptr<private, vec3u>) { p.y++; }
    ${links.join('\n')}
    @compute @workgroup_size(1) fn main() { f${count - 1}(); total = f${count - 1}(); }
    @compute @workgroup_size(1) fn other() { total = f5(); }`;
}

test('MSL grows in step with a chain of calls over private variables', () => {
  const [small, large] = [300, 600].map((count) => compile(chain(count), { target: 'msl', validateIR: true }).code);
  expect(large.length / small.length).toBeLessThan(2.2);
});

describeRequiring('gathered private variables', lackingMetalRunner(), () => {
  test('keep their values', async () => {
    const total = 2 * 300 + 3 * ((99 * 100) / 2);
    const buffer = { group: 0, binding: 0 };
    const verdicts = await judgeRunsAsMsl([
      {
        id: 'chain',
        wgsl: chain(300),
        entryPoint: 'main',
        dispatch: [1, 1, 1],
        buffers: [{ ...buffer, type: 'storage', size: 4 }],
        expect: [{ ...buffer, type: 'u32', values: [[0, total, total]] }],
      },
    ]);
    expect(verdicts).toEqual([{ status: 'passed' }]);
  });
});
