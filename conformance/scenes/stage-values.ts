/** What goes into and between stages: attributes, interpolation, built-in values and clip distances. */
import type { Draw } from '../execution/index.ts';
import { drawing, type SceneCase } from './scene-case.ts';

/** Two triangles in perspective, of opposite winding, that cover parts of pixels. */
export const CORNERS = `const CORNERS = array(
  vec4f(-0.9, -0.8, 0.2, 1), vec4f(1.7, -1.5, 1.2, 2), vec4f(-1.2, 2.7, 2.4, 3),
  vec4f(0.95, 0.9, 0.3, 1), vec4f(1.9, -1.1, 0.4, 2), vec4f(-0.1, 1.3, 1.2, 1.5),
);`;

interface Passing {
  /** The members of the structure between the stages, after `position`. */
  readonly members: string;
  /** Their values, from the vertex's `index` and `instance`. */
  readonly values: string;
  /** More parameters of the fragment stage. */
  readonly inputs?: string;
  /** A `vec4f` from `point` and those parameters. */
  readonly color: string;
  readonly enable?: string;
  readonly draw?: Partial<Draw>;
}

function passing(id: string, { members, values, inputs = '', color, enable, draw }: Passing): SceneCase {
  const wgsl = `${enable ? `enable ${enable};` : ''}
${CORNERS}
struct Point { @builtin(position) @invariant position: vec4f, ${members} }
@vertex fn place(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Point {
  return Point(CORNERS[index % 6], ${values});
}
@fragment fn shade(point: Point, ${inputs}) -> @location(0) vec4f { return vec4f(${color}); }`;
  const colors = [{ format: draw?.sampleCount === 4 ? 'rgba16float' : 'rgba32float' }] as const;
  return { id, wgsl, scene: { draw: drawing('f32', { vertexCount: 6, colors, ...draw }) } };
}

const RAMP = { members: '@location(0) ramp: f32', values: 'f32(index + 1)' };

const INTERPOLATIONS = [
  ...['perspective', 'linear'].flatMap((type) => ['', ', center', ', centroid', ', sample'].map((at) => type + at)),
  ...['flat', 'flat, first', 'flat, either'],
];

function interpolating(interpolation: string, sampleCount: 1 | 4): SceneCase {
  return passing(`interpolate:${interpolation.replace(' ', '')}:samples=${sampleCount}`, {
    members: `@location(3) @interpolate(${interpolation}) value: vec3f, @location(1) plain: f32`,
    values: 'vec3f(f32(index), f32(index * index), 1 - f32(index % 2)), f32(index % 3)',
    color: 'point.value, point.plain',
    draw: { sampleCount },
  });
}

function clipping(count: number): SceneCase {
  const wgsl = `enable clip_distances;
${CORNERS}
struct Point { @builtin(position) position: vec4f, @builtin(clip_distances) distances: array<f32, ${count}> }
@vertex fn place(@builtin(vertex_index) index: u32) -> Point {
  var point = Point(CORNERS[index], array<f32, ${count}>());
  for (var plane = 0; plane < ${count}; plane++) {
    point.distances[plane] = dot(point.position.xyw, vec3f(cos(f32(plane)), sin(f32(plane)), 0.55));
  }
  return point;
}
@fragment fn shade() -> @location(0) vec4f { return vec4f(1, 2, 3, 4); }`;
  return { id: `clip_distances:${count}`, wgsl, scene: { draw: drawing('f32', { vertexCount: 6 }) } };
}

const ATTRIBUTES: SceneCase = {
  id: 'vertex-attributes',
  wgsl: `
struct Instance { @location(5) shift: vec2i, @location(2) tint: u32 }
struct Point { @builtin(position) position: vec4f, @location(0) @interpolate(flat) tint: u32 }
@vertex fn place(@location(0) corner: vec2f, instance: Instance) -> Point {
  return Point(vec4f(corner + vec2f(instance.shift), 0, 1), instance.tint);
}
@fragment fn shade(point: Point) -> @location(0) vec4u { return vec4u(point.tint); }`,
  scene: {
    draw: drawing('u32', {
      instanceCount: 2,
      vertexBuffers: [
        {
          data: Float32Array.of(0, 0, 0.9, 0, 0, 0.9),
          arrayStride: 8,
          attributes: [{ shaderLocation: 0, offset: 0, format: 'float32x2' }],
        },
        {
          data: Int32Array.of(-1, 0, 7, 0, -1, 9),
          arrayStride: 12,
          stepMode: 'instance',
          attributes: [
            { shaderLocation: 5, offset: 0, format: 'sint32x2' },
            { shaderLocation: 2, offset: 8, format: 'uint32' },
          ],
        },
      ],
    }),
  },
};

const INDICES = {
  members: '@location(0) @interpolate(flat) indices: vec2u, @location(1) @interpolate(flat) negated: i32',
  values: 'vec2(index, instance), -i32(index)',
  color: 'vec2f(point.indices), f32(point.negated), 1',
};

export const STAGE_VALUE_CASES: readonly SceneCase[] = [
  ...INTERPOLATIONS.flatMap((interpolation) => [interpolating(interpolation, 1), interpolating(interpolation, 4)]),
  ...[1, 3, 8].map(clipping),
  ATTRIBUTES,
  passing('indices:with-bases', { ...INDICES, draw: { firstVertex: 6, firstInstance: 3, instanceCount: 2 } }),
  passing('indices:indexed', { ...INDICES, draw: { indices: [4, 3, 5, 2, 0, 1], firstVertex: 12 } }),
  passing('integers:that-are-odd-floats', {
    members: '@location(0) skipped: f32, @location(2) @interpolate(flat) words: vec4u',
    values: '1, vec4u(1, 0x7f800001, 0xfffffff0, 0x80000000) + index',
    color: '(point.words & vec4u(0xff)) | ((point.words >> vec4u(20)) << vec4u(8))',
  }),
  ...(['point-list', 'line-list', 'line-strip', 'triangle-strip'] as const).map((topology) =>
    passing(`topology:${topology}`, { ...RAMP, color: 'point.ramp', draw: { topology } }),
  ),
  passing('position', { ...RAMP, color: 'point.position' }),
  passing('position:depth-range', { ...RAMP, color: 'point.position', draw: { depthRange: [0.25, 0.5] } }),
  passing('position:multisampled', { ...RAMP, color: 'point.position', draw: { sampleCount: 4 } }),
  passing('position:per-sample', {
    ...RAMP,
    inputs: '@builtin(sample_index) sample: u32',
    // Dawn gives the sample's place here, not the pixel's centre, which `position.test.ts` holds us to.
    color: 'floor(point.position.xy), f32(sample), 1',
    draw: { sampleCount: 4 },
  }),
  ...(['ccw', 'cw'] as const).map((frontFace) =>
    passing(`front_facing:${frontFace}`, {
      ...RAMP,
      inputs: '@builtin(front_facing) isFront: bool',
      color: 'select(2.0, 3.0, isFront)',
      draw: { frontFace },
    }),
  ),
  passing('sample_index', {
    ...RAMP,
    inputs: '@builtin(sample_index) sample: u32',
    color: 'f32(sample + 1)',
    draw: { sampleCount: 4 },
  }),
  ...[0xf, 0x6].map((sampleMask) =>
    passing(`sample_mask:input:${sampleMask}`, {
      ...RAMP,
      inputs: '@builtin(sample_mask) mask: u32',
      color: 'f32(mask)',
      draw: { sampleCount: 4, sampleMask },
    }),
  ),
];
