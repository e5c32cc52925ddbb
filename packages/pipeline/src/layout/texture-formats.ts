/** WebGPU's texture formats, and what a pipeline may do with each. */
import { CORE, type FeatureName } from '../device/features.ts';
import type { StorageTextureAccess } from './descriptor.ts';

/** Whether a use is allowed, or the feature that allows it. */
export type Support = boolean | FeatureName;

const ALWAYS = true;
const NEVER = false;
const TIER1 = 'texture-formats-tier1';
const TIER2 = 'texture-formats-tier2';

type Capabilities = readonly [targetBytes: number, asTarget: Support, asStorage: Support, asReadWrite: Support];

const COLOR_FORMATS = {
  r8unorm: [1, ALWAYS, TIER1, TIER2],
  r8snorm: [1, TIER1, TIER1, NEVER],
  r8uint: [1, ALWAYS, TIER1, TIER2],
  r8sint: [1, ALWAYS, TIER1, TIER2],
  r16unorm: [2, TIER1, TIER1, NEVER],
  r16snorm: [2, TIER1, TIER1, NEVER],
  r16uint: [2, ALWAYS, TIER1, TIER2],
  r16sint: [2, ALWAYS, TIER1, TIER2],
  r16float: [2, ALWAYS, TIER1, TIER2],
  rg8unorm: [2, ALWAYS, TIER1, NEVER],
  rg8snorm: [2, TIER1, TIER1, NEVER],
  rg8uint: [2, ALWAYS, TIER1, NEVER],
  rg8sint: [2, ALWAYS, TIER1, NEVER],
  r32uint: [4, ALWAYS, ALWAYS, ALWAYS],
  r32sint: [4, ALWAYS, ALWAYS, ALWAYS],
  r32float: [4, ALWAYS, ALWAYS, ALWAYS],
  rg16unorm: [4, TIER1, TIER1, NEVER],
  rg16snorm: [4, TIER1, TIER1, NEVER],
  rg16uint: [4, ALWAYS, TIER1, NEVER],
  rg16sint: [4, ALWAYS, TIER1, NEVER],
  rg16float: [4, ALWAYS, TIER1, NEVER],
  rgba8unorm: [8, ALWAYS, ALWAYS, TIER2],
  'rgba8unorm-srgb': [8, ALWAYS, NEVER, NEVER],
  rgba8snorm: [8, TIER1, ALWAYS, NEVER],
  rgba8uint: [4, ALWAYS, ALWAYS, TIER2],
  rgba8sint: [4, ALWAYS, ALWAYS, TIER2],
  bgra8unorm: [8, ALWAYS, 'bgra8unorm-storage', NEVER],
  'bgra8unorm-srgb': [8, CORE, NEVER, NEVER],
  rgb10a2uint: [8, ALWAYS, TIER1, NEVER],
  rgb10a2unorm: [8, ALWAYS, TIER1, NEVER],
  rg11b10ufloat: [8, 'rg11b10ufloat-renderable', TIER1, NEVER],
  rg32uint: [8, ALWAYS, CORE, NEVER],
  rg32sint: [8, ALWAYS, CORE, NEVER],
  rg32float: [8, ALWAYS, CORE, NEVER],
  rgba16unorm: [8, TIER1, TIER1, NEVER],
  rgba16snorm: [8, TIER1, TIER1, NEVER],
  rgba16uint: [8, ALWAYS, ALWAYS, TIER2],
  rgba16sint: [8, ALWAYS, ALWAYS, TIER2],
  rgba16float: [8, ALWAYS, ALWAYS, TIER2],
  rgba32uint: [16, ALWAYS, ALWAYS, TIER2],
  rgba32sint: [16, ALWAYS, ALWAYS, TIER2],
  rgba32float: [16, ALWAYS, ALWAYS, TIER2],
  r64uint: [8, NEVER, 'wgpu-texture-int64-atomic', 'wgpu-texture-int64-atomic'],
} as const satisfies Record<string, Capabilities>;

const OTHER_FORMATS = [
  'rgb9e5ufloat',
  'stencil8',
  'depth16unorm',
  'depth24plus',
  'depth24plus-stencil8',
  'depth32float',
  'depth32float-stencil8',
  'bc1-rgba-unorm',
  'bc1-rgba-unorm-srgb',
  'bc2-rgba-unorm',
  'bc2-rgba-unorm-srgb',
  'bc3-rgba-unorm',
  'bc3-rgba-unorm-srgb',
  'bc4-r-unorm',
  'bc4-r-snorm',
  'bc5-rg-unorm',
  'bc5-rg-snorm',
  'bc6h-rgb-ufloat',
  'bc6h-rgb-float',
  'bc7-rgba-unorm',
  'bc7-rgba-unorm-srgb',
  'etc2-rgb8unorm',
  'etc2-rgb8unorm-srgb',
  'etc2-rgb8a1unorm',
  'etc2-rgb8a1unorm-srgb',
  'etc2-rgba8unorm',
  'etc2-rgba8unorm-srgb',
  'eac-r11unorm',
  'eac-r11snorm',
  'eac-rg11unorm',
  'eac-rg11snorm',
] as const;

const ASTC_BLOCKS = [
  '4x4',
  '5x4',
  '5x5',
  '6x5',
  '6x6',
  '8x5',
  '8x6',
  '8x8',
  '10x5',
  '10x6',
  '10x8',
  '10x10',
  '12x10',
  '12x12',
] as const;

export type TextureFormat =
  | keyof typeof COLOR_FORMATS
  | (typeof OTHER_FORMATS)[number]
  | `astc-${(typeof ASTC_BLOCKS)[number]}-unorm${'' | '-srgb'}`;

export const TEXTURE_FORMATS = [
  ...Object.keys(COLOR_FORMATS),
  ...OTHER_FORMATS,
  ...ASTC_BLOCKS.flatMap((block) => [`astc-${block}-unorm`, `astc-${block}-unorm-srgb`]),
] as readonly TextureFormat[];

function capabilities(format: TextureFormat): Capabilities {
  return (COLOR_FORMATS as Partial<Record<TextureFormat, Capabilities>>)[format] ?? [0, NEVER, NEVER, NEVER];
}

export function storageSupport(format: TextureFormat, access: StorageTextureAccess): Support {
  const [, , asStorage, asReadWrite] = capabilities(format);
  if (access === 'atomic' && format !== 'r64uint') return /^r32[us]int$/.test(format) && 'wgpu-texture-atomic';
  if (access === 'read-write') return asReadWrite;
  return format === 'bgra8unorm' && access === 'read-only' ? NEVER : asStorage;
}

export interface TargetFacts {
  readonly support: Support;
  readonly channels: number;
  /** What one sample costs towards `maxColorAttachmentBytesPerSample`, and what its start is rounded up to. */
  readonly bytes: number;
  readonly alignment: number;
}

export function targetFacts(format: TextureFormat): TargetFacts {
  const [bytes, support] = capabilities(format);
  const plain = /^([rgba]+)(8|16|32)/.exec(format);
  if (plain === null) return { support, bytes, channels: format === 'rg11b10ufloat' ? 3 : 4, alignment: 4 };
  return { support, bytes, channels: plain[1].length, alignment: Number(plain[2]) / 8 };
}
