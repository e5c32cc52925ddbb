import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { instantiate } from 'wgslc/cpu';

const read = (name) => readFileSync(new URL(name, import.meta.url));

test('ease starts slowly', () => {
  const shader = instantiate(read('easing.wesl'));
  expect(shader.call('ease', [0.25])).toBeCloseTo(0.156);
});

test('the sum is right, and has no race', () => {
  const resources = { numbers: [1, 2, 3, 4, 5, 6], total: 0 };
  const { findings } = instantiate(read('sum.wgsl')).dispatch('main', { resources, diagnose: true });
  expect(findings).toEqual([]);
  expect(resources.total).toBe(21);
});

// The tests that are written in WGSL can run here too.
const written = instantiate(read('easing.test.wesl'), {
  path: 'easing.test.wesl',
  files: { 'easing.wesl': read('easing.wesl') },
});
test.each(written.tests)('$name', ({ name }) => written.test(name));
