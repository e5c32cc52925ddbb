import { describe, expect, test } from 'vitest';
import { open } from './support.ts';

const FLOATS = [{ format: 'r32float' }];
const shading = (body, declarations = '') =>
  open(
    `${declarations} @fragment fn main(@builtin(position) p: vec4f, @location(0) uv: vec2f) -> @location(0) vec4f { ${body} }`,
  );

describe('a fragment function over the whole picture', () => {
  test('gives bytes that suit ImageData, with uv from the top left', () => {
    const { image } = shading('return vec4(uv, 2, 1);').draw('main', { size: [2, 2] });
    expect(image.data).toEqual(
      Uint8ClampedArray.of(64, 64, 255, 255, 191, 64, 255, 255, 64, 191, 255, 255, 191, 191, 255, 255),
    );
  });

  test('has derivatives at an odd edge and beside a discarded pixel', () => {
    const shader = shading('if p.x < 1 { discard; } return vec4(dpdx(p.x * p.x));');
    expect([...shader.draw('main', { size: [3, 1], targets: FLOATS }).image.data]).toEqual([0, 2, 6]);
  });

  test('draws only inside the scissor, and finds faults by pixel', () => {
    const shader = shading('return vec4(1 / (p.x - 2.5));');
    const drawn = shader.draw('main', { size: [4, 2], scissor: [2, 1, 2, 1], targets: FLOATS, diagnose: true });
    expect([...drawn.image.data]).toEqual([0, 0, 0, 0, 0, 0, Number.POSITIVE_INFINITY, 1]);
    expect(drawn.findings).toMatchObject([{ code: 'not-finite', stage: 'fragment', invocation: [2, 1, 0] }]);
  });

  test('samples the picture of an earlier draw', () => {
    const { image } = shading('return vec4(p.x * 10);').draw('main', { size: [2, 1], targets: FLOATS });
    const shader = shading(
      'return textureSample(t, s, uv);',
      '@group(0) @binding(0) var t: texture_2d<f32>; @group(0) @binding(1) var s: sampler;',
    );
    const drawWith = (t, s) => [
      ...shader.draw('main', { size: [4, 1], targets: FLOATS, resources: { t, s } }).image.data,
    ];
    expect(drawWith(image, {})).toEqual([5, 5, 15, 15]);
    expect(drawWith(image, { magFilter: 'linear' })).toEqual([5, 7.5, 12.5, 15]);
    expect(drawWith(image, { magFilter: 'linear', addressModeU: 'repeat' })).toEqual([7.5, 7.5, 12.5, 12.5]);
    expect(() => drawWith({ ...image, width: 3 }, {})).toThrow('the texture `t` has 8 bytes, but its size needs 12');
    expect(() => drawWith({ ...image, format: 'r32uint' }, {})).toThrow('`t` cannot be a `texture_2d<f32>`');
    expect(() => drawWith(image, { magFilter: 'cubic' })).toThrow('`s.magFilter` must be one of');
  });

  test('blends, and encodes sRGB', () => {
    const color = { srcFactor: 'src-alpha', dstFactor: 'one-minus-src-alpha' };
    const targets = [{ format: 'bgra8unorm-srgb', clear: [0, 0, 1, 1], blend: { color } }];
    const { image } = shading('return vec4(1, 0, 0, 0.5);').draw('main', { size: [1, 1], targets });
    expect([...image.data]).toEqual([188, 0, 188, 128]);
  });
});

describe('triangles', () => {
  const shader = open(`
    struct Point { @builtin(position) position: vec4f, @location(0) @interpolate(flat) shade: f32 }
    @vertex fn place(@location(0) corner: vec3f, @location(1) shade: f32) -> Point { return Point(vec4(corner, 1), shade); }
    @fragment fn main(point: Point) -> @location(0) vec4f { return vec4(point.shade); }`);
  const covering = (left, right) => [-1, -1, left, 3, -1, 2 * right - left, -1, 3, left];
  const draw = (options) => [
    ...shader.draw('main', { size: [4, 1], vertex: 'place', targets: FLOATS, ...options }).image.data,
  ];
  const crossing = { corner: [...covering(0.1, 0.4), ...covering(0.4, 0.1)], shade: [1, 1, 1, 2, 2, 2] };

  test('the nearer one shows, or without a depth test the later one', () => {
    expect(draw({ attributes: crossing, depth: {} })).toEqual([1, 1, 2, 2]);
    expect(draw({ attributes: crossing })).toEqual([2, 2, 2, 2]);
  });

  test('are culled by their winding, and clipped at the near plane', () => {
    expect(draw({ attributes: crossing, cullMode: 'front' })).toEqual([0, 0, 0, 0]);
    expect(draw({ attributes: { corner: covering(-0.2, 0.2), shade: [7, 7, 7] }, cullMode: 'back' })).toEqual([
      0, 0, 7, 7,
    ]);
  });

  test('two that share an edge cover each pixel once', () => {
    const attributes = {
      corner: [
        [-1, -1, 0],
        [1, -1, 0],
        [-1, 1, 0],
        [1, 1, 0],
      ],
      shade: [1, 1, 1, 1],
    };
    const targets = [{ format: 'r32float', blend: { color: { dstFactor: 'one' } } }];
    expect(draw({ size: [4, 4], attributes, topology: 'triangle-strip', targets })).toEqual(new Array(16).fill(1));
  });

  test('a missing or short input is named', () => {
    expect(() => draw({ attributes: { corner: crossing.corner } })).toThrow('the vertex input `shade`');
    expect(() => draw({ attributes: crossing, indices: [0, 1, 6] })).toThrow(
      '`corner` has 6 values, but vertex 6 is drawn',
    );
  });
});
