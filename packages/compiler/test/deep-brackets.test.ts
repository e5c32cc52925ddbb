import { LIMITS } from '@wgslc/source';
import { expect, test } from 'vitest';
import { check, compile, format, minify } from '../src/index.ts';

const nest = (open, core, close, depth) => open.repeat(depth) + core + close.repeat(depth);

const TARGETS = ['msl', 'hlsl', 'spirv'];

function deepest(open) {
  const statement = `x = ${nest(open, 'x', ')', LIMITS.expressionDepth)};`;
  return `var<private> x: f32; var<private> b: bool;
    @compute @workgroup_size(1) fn main() { ${nest('if b {', statement, '}', 126)} }`;
}

function codesOfEveryStage(source) {
  const results = [...TARGETS.map((target) => compile(source, { target })), minify(source), format(source)];
  return results.flatMap(({ diagnostics }) => diagnostics.map(({ code }) => code));
}

test.each(['(1.0 + x * ', 'sin(1.0 + x * '])('every stage takes %s nested up to the limit', (open) => {
  expect(codesOfEveryStage(deepest(open))).toEqual([]);
});

test('four operators in each bracket are valid, and at worst meet another limit', () => {
  const source = deepest('f32(b || x < 1.0 + x * ');
  expect(check(source).diagnostics).toEqual([]);
  expect(codesOfEveryStage(source).filter((code) => code !== 'limit-exceeded')).toEqual([]);
});
