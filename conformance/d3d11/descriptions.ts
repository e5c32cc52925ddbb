/** A scene's parts as Direct3D 11 describes them, field by field. */
import type { Draw, SceneSampler } from '../execution/index.ts';
import type { TextureShape } from '../execution/scene-device.ts';
import { floatBits } from './connection.ts';

export const BIND = { vertex: 0x1, index: 0x2, constant: 0x4, resource: 0x8, color: 0x20, depth: 0x40, access: 0x80 };
const FOR_STAGING = [3, 0, 0x20000, 0];
const IS_CUBE = 0x4;
const ALLOWS_RAW_VIEWS = 0x20;
const RAW_WORDS = 39;
const RENDER_TARGETS = 8;

/** `DXGI_FORMAT` numbers the formats of one layout in a row. Each entry has the first number and the kinds from there on. */
const FORMAT_FAMILIES: Readonly<Record<string, readonly [number, string]>> = {
  rgba32: [2, 'float uint sint'],
  rgb32: [6, 'float uint sint'],
  rgba16: [10, 'float unorm uint snorm sint'],
  rg32: [16, 'float uint sint'],
  rgb10a2: [24, 'unorm uint'],
  rg11b10: [26, 'ufloat'],
  rgba8: [28, 'unorm unorm-srgb uint snorm sint'],
  rg16: [34, 'float unorm uint snorm sint'],
  r32: [41, 'float uint sint'],
  rg8: [49, 'unorm uint snorm sint'],
  r16: [54, 'float - unorm uint snorm sint'],
  r8: [61, 'unorm uint snorm sint'],
  bgra8: [87, 'unorm - - - unorm-srgb'],
};
const FORMATS = new Map(
  Object.entries(FORMAT_FAMILIES).flatMap(([layout, [first, kinds]]) =>
    kinds.split(' ').map((kind, index) => [layout + kind, first + index]),
  ),
);
const DEPTH_FORMATS: Readonly<Record<string, { memory: number; target: number; read: number }>> = {
  depth32float: { memory: 39, target: 40, read: 41 },
  depth16unorm: { memory: 53, target: 55, read: 56 },
};

const COMPARISONS = ['', 'never', 'less', 'equal', 'less-equal', 'greater', 'not-equal', 'greater-equal', 'always'];
const ADDRESS_MODES = ['', 'repeat', 'mirror-repeat', 'clamp-to-edge'];
const TOPOLOGIES = ['', 'point-list', 'line-list', 'line-strip', 'triangle-list', 'triangle-strip'];
const CULL_MODES = ['', 'none', 'front', 'back'];
const BLEND_OPERATIONS = ['', 'add', 'subtract', 'reverse-subtract', 'min', 'max'];
const BLEND_FACTORS = `- zero one src one-minus-src src-alpha one-minus-src-alpha dst-alpha one-minus-dst-alpha dst
  one-minus-dst src-alpha-saturated - - constant one-minus-constant src1 one-minus-src1 src1-alpha one-minus-src1-alpha`.split(
  /\s+/,
);

function formatOf(name: string, use: 'memory' | 'target' | 'read'): number {
  const format = DEPTH_FORMATS[name]?.[use] ?? FORMATS.get(name);
  if (format === undefined) throw new Error(`The player does not know the format ${name}.`);
  return format;
}

/** The last four fields of a resource's description. Without `bind`, they are those of a copy to be read back. */
function usage(bind: number | null, misc: number): number[] {
  return bind === null ? FOR_STAGING : [0, bind, 0, misc];
}

export function bufferDescription(size: number, bind: number | null): number[] {
  return [size, ...usage(bind, bind === BIND.resource || bind === BIND.access ? ALLOWS_RAW_VIEWS : 0), 0];
}

export function rawView(size: number, letter: 't' | 'u'): number[] {
  return [RAW_WORDS, letter === 't' ? 11 : 1, 0, size / 4, 1, 0];
}

/** The command that makes the texture, and its words. */
export function textureDescription(shape: TextureShape, isStaging: boolean): [string, number[]] {
  const { dimension, size, mipLevelCount, sampleCount, isStorage, isTarget } = shape;
  const target = shape.format in DEPTH_FORMATS ? BIND.depth : BIND.color;
  const bind = BIND.resource | (isStorage ? BIND.access : 0) | (isTarget ? target : 0);
  const rest = usage(isStaging ? null : bind, dimension.startsWith('cube') ? IS_CUBE : 0);
  const format = formatOf(shape.format, 'memory');
  if (dimension === '1d') return ['texture-1d', [size[0], mipLevelCount, 1, format, ...rest]];
  if (dimension === '3d') return ['texture-3d', [...size, mipLevelCount, format, ...rest]];
  return ['texture-2d', [size[0], size[1], mipLevelCount, size[2], format, sampleCount, 0, ...rest]];
}

const VIEW_DIMENSIONS = { '1d': 2, '2d': 4, '2d-array': 5, '3d': 8, cube: 9, 'cube-array': 10 };
const MULTISAMPLED_VIEW = 6;

export function textureView(
  { format, dimension, size, mipLevelCount, sampleCount }: TextureShape,
  letter: 't' | 'u',
): number[] {
  const start = [formatOf(format, 'read'), sampleCount > 1 ? MULTISAMPLED_VIEW : VIEW_DIMENSIONS[dimension], 0];
  if (letter === 'u') return [...start, 0, size[2]];
  return [...start, mipLevelCount, 0, dimension === 'cube-array' ? size[2] / 6 : size[2]];
}

export function colorView({ format, sampleCount }: TextureShape, level: number, layer: number): number[] {
  return [
    formatOf(format, 'target'),
    sampleCount > 1 ? MULTISAMPLED_VIEW : VIEW_DIMENSIONS['2d-array'],
    level,
    layer,
    1,
  ];
}

/** Depth views have no dimension for buffers, so their numbers are one lower. */
export function depthView(shape: TextureShape, level: number, layer: number): number[] {
  const [format, dimension, ...part] = colorView(shape, level, layer);
  return [format, dimension - 1, 0, ...part];
}

export function samplerDescription(sampler: SceneSampler): number[] {
  const { minFilter, magFilter, mipmapFilter, compare, lodMinClamp = 0, lodMaxClamp = 32 } = sampler;
  const linear = (filter: string | undefined, bit: number): number => (filter === 'linear' ? bit : 0);
  const modes = [sampler.addressModeU, sampler.addressModeV, sampler.addressModeW];
  return [
    linear(mipmapFilter, 0x1) | linear(magFilter, 0x4) | linear(minFilter, 0x10) | (compare ? 0x80 : 0),
    ...modes.map((mode = 'clamp-to-edge') => ADDRESS_MODES.indexOf(mode)),
    0,
    1,
    COMPARISONS.indexOf(compare ?? 'never'),
    ...floatBits(0, 0, 0, 0, lodMinClamp, lodMaxClamp),
  ];
}

/** For each attribute: its location, format, buffer and offset, and whether it steps by instance. */
export function inputLayout({ vertexBuffers = [] }: Draw): number[] {
  const elements = vertexBuffers.flatMap(({ attributes, stepMode }, slot) =>
    attributes.map(({ shaderLocation, format, offset }) => {
      const [, kind, bits, width = '1'] = /^(\D+)(\d+)(?:x(\d))?$/.exec(format) ?? [];
      const name = `${'rgba'.slice(0, Number(width))}${bits}${kind}`;
      return [shaderLocation, formatOf(name, 'read'), slot, offset, Number(stepMode === 'instance')];
    }),
  );
  return [elements.length, ...elements.flat()];
}

function blending({ srcFactor = 'one', dstFactor = 'zero', operation = 'add' }: GPUBlendComponent = {}): number[] {
  return [BLEND_FACTORS.indexOf(srcFactor), BLEND_FACTORS.indexOf(dstFactor), BLEND_OPERATIONS.indexOf(operation)];
}

/** The rasterizer, the blending, the sample mask, the depth test, the viewport and the topology. */
export function drawStates(draw: Draw): number[] {
  const {
    cullMode = 'none',
    frontFace = 'ccw',
    sampleCount = 1,
    depthRange = [0, 1],
    topology = 'triangle-list',
  } = draw;
  const solid = 3;
  const targets = Array.from({ length: RENDER_TARGETS }, (_, location) => {
    const blend = draw.colors[location]?.blend;
    return [Number(blend !== undefined), ...blending(blend?.color), ...blending(blend?.alpha), 0xf];
  });
  return [
    [solid, CULL_MODES.indexOf(cullMode), Number(frontFace === 'ccw'), 0, 0, 0, 1, 0, Number(sampleCount > 1), 0],
    [Number(draw.alphaToCoverage ?? false), 1, ...targets.flat()],
    draw.sampleMask ?? 0xffffffff,
    COMPARISONS.indexOf(draw.depth?.compare ?? 'always'),
    floatBits(0, 0, ...draw.size, ...depthRange),
    TOPOLOGIES.indexOf(topology),
  ].flat();
}
