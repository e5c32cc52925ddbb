import { expect, test } from 'vitest';
import { describeRequiring } from '../../support/requirements.ts';
import { lackingMetalLinker, linkMetal } from '../index.ts';

function unit(kernel, linkage, scalar = 'int') {
  const msl = `#include <metal_stdlib>
    constant int limit = 3;
    ${linkage} int bounded(int n) { return metal::min(n, limit); }
    kernel void ${kernel}(device ${scalar}& n [[buffer(0)]]) { n = bounded(n); }`;
  return { id: kernel, msl };
}

describeRequiring('linking MSL', lackingMetalLinker(), () => {
  test('joins units that keep their functions to themselves', async () => {
    expect(await linkMetal([unit('a', 'static'), unit('b', 'static')])).toEqual({ ok: true, log: '' });
  });

  test.each([
    ['a function that two units define', [unit('a', ''), unit('b', '')], /bounded.*multiply defined/],
    ['two kernels of one name', [unit('a', 'static'), unit('a', 'static', 'uint')], /'a'.*multiply defined/],
    ['a unit that does not compile', [unit('a', 'static'), unit('b', 'virtual')], /^b: .*error/],
  ])('refuses %s', async (_, units, reason) => {
    expect(await linkMetal(units)).toEqual({ ok: false, log: expect.stringMatching(reason) });
  });
});
