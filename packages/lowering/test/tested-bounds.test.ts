/** A clamp goes only where the shader's own test, or the device, does its job. */
import { compile } from '@wgslc/compiler';
import { expect, test } from 'vitest';

const DECLARATIONS = `struct List { head: u32, items: array<u32> }
  @group(0) @binding(0) var<storage, read_write> a: array<u32>;
  @group(0) @binding(1) var<storage, read_write> list: List;
  @group(0) @binding(2) var image: texture_2d<u32>;
  @group(0) @binding(3) var other: texture_2d<u32>;
  var<workgroup> tile: array<u32, 8>;`;

function clampsIn(body, guards) {
  const source = `${DECLARATIONS} @compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3u) { ${body} }`;
  const counts = ['msl', 'hlsl'].map(
    (target) => compile(source, { target, guards }).code.match(/\bmin\(/g)?.length ?? 0,
  );
  expect(counts[0] > 0).toBe(counts[1] > 0);
  return counts[0];
}

test.each([
  'if id.x < 8 { tile[id.x] = 1; }',
  'if id.x >= arrayLength(&a) { return; } a[id.x] = 1;',
  'let count = arrayLength(&list.items); for (var i = id.x; i < count; i += 64) { list.items[i] = 1; }',
  'if any(id.xy >= textureDimensions(image)) { return; } a[0] = textureLoad(image, id.xy, 0).x;',
  'let size = textureDimensions(image); if id.y < size.x && id.x < size.y { a[0] = textureLoad(image, vec2(id.y, id.x), 0).x; }',
])('no clamp in: %s', (body) => expect(clampsIn(body)).toBe(0));

test.each([
  'if id.x <= 8 { tile[id.x] = 1; }',
  'if id.y < 8 { tile[id.x] = 1; }',
  'let i = i32(id.x); if i < 8 { tile[i] = 1; }',
  'if id.x <= arrayLength(&a) { a[id.x] = 1; }',
  'if id.x < arrayLength(&list.items) { a[id.x] = 1; }',
  'if id.x < arrayLength(&a) { a[id.x + 1] = 1; }',
  'if id.x < arrayLength(&a) + 1 { a[id.x] = 1; }',
  'var i = id.x; if i < arrayLength(&a) { i++; a[i] = 1; }',
  'var n = arrayLength(&a); if id.y > 0 { n = id.z; } if id.x < n { a[id.x] = 1; }',
  'if a[0] < 8 { tile[a[0]] = 1; }',
  'if all(id.xy < textureDimensions(other)) { a[0] = textureLoad(image, id.xy, 0).x; }',
  'if all(id.xy < textureDimensions(image)) { a[0] = textureLoad(image, id.yx, 0).x; }',
  'if any(id.xy < textureDimensions(image)) { a[0] = textureLoad(image, id.xy, 0).x; }',
])('a clamp in: %s', (body) => expect(clampsIn(body)).toBeGreaterThan(0));

test('a test against the first level says nothing of the others', () => {
  const load = 'a[0] = textureLoad(image, id.xy, 1).x;';
  expect(clampsIn(`if all(id.xy < textureDimensions(image)) { ${load} }`)).toBe(clampsIn(load));
});

test('buffers and textures can do without their guards, each alone', () => {
  const accesses = ['a[id.x] = 1;', 'a[0] = textureLoad(image, id.xy, 0).x;', 'tile[id.x] = 1;'];
  const clamped = (guards) => accesses.map((body) => clampsIn(body, guards) > 0);
  expect(clamped({ bufferBounds: false })).toEqual([false, true, true]);
  expect(clamped({ textureBounds: false })).toEqual([true, false, true]);
  expect(clamped({ bounds: false, bufferBounds: true })).toEqual([true, false, false]);
});
