/** WebGPU's names as OpenGL's. */
import { texelFormat } from '../../execution/texel-formats.ts';
import { GL } from './gl.ts';

const ENDINGS = { unorm: '', snorm: '_SNORM', uint: 'UI', sint: 'I', float: 'F', ufloat: 'F' };
const INTEGERS: Readonly<Record<number, string>> = { 8: 'BYTE', 16: 'SHORT', 32: 'INT' };

export function componentType(kind: string, width: number): number {
  if (kind === 'float') return width === 16 ? GL.HALF_FLOAT : GL.FLOAT;
  return GL[`${kind.startsWith('u') ? 'UNSIGNED_' : ''}${INTEGERS[width]}`];
}

export function glFormat(name: GPUTextureFormat): { internal: number; layout: number; type: number } {
  const { kind, scalar, widths, isDepth } = texelFormat(name);
  const type = componentType(kind, widths[0]);
  if (isDepth) return { internal: GL[`DEPTH_COMPONENT${widths[0]}${ENDINGS[kind]}`], layout: GL.DEPTH_COMPONENT, type };
  const channels = 'RGBA'.slice(0, widths.length);
  const layout = GL[`${channels === 'R' ? 'RED' : channels}${scalar === 'f32' ? '' : '_INTEGER'}`];
  if (kind === 'ufloat') return { internal: GL.R11F_G11F_B10F, layout, type: GL.UNSIGNED_INT_10F_11F_11F_REV };
  if (widths[0] === 10)
    return { internal: GL[`RGB10_A2${ENDINGS[kind]}`], layout, type: GL.UNSIGNED_INT_2_10_10_10_REV };
  return {
    internal: name.endsWith('srgb') ? GL.SRGB8_ALPHA8 : GL[`${channels}${widths[0]}${ENDINGS[kind]}`],
    layout,
    type,
  };
}

const IRREGULAR: Readonly<Record<string, string>> = {
  'less-equal': 'LEQUAL',
  'greater-equal': 'GEQUAL',
  'not-equal': 'NOTEQUAL',
  'mirror-repeat': 'MIRRORED_REPEAT',
  'point-list': 'POINTS',
  'line-list': 'LINES',
  'triangle-list': 'TRIANGLES',
  add: 'FUNC_ADD',
  subtract: 'FUNC_SUBTRACT',
  'reverse-subtract': 'FUNC_REVERSE_SUBTRACT',
  '1d': 'TEXTURE_2D',
  '2d': 'TEXTURE_2D',
  '2d-array': 'TEXTURE_2D_ARRAY',
  '3d': 'TEXTURE_3D',
  cube: 'TEXTURE_CUBE_MAP',
  'cube-array': 'TEXTURE_CUBE_MAP_ARRAY',
};

/** A comparison, filter, address mode, topology, blend term, access or dimension. */
export function glName(name: string): number {
  const spelled =
    IRREGULAR[name] ??
    name
      .replace(/(src1?|dst)$/, '$1-color')
      .toUpperCase()
      .replaceAll('-', '_');
  if (GL[spelled] === undefined) throw new Error(`OpenGL has no name for ${name}`);
  return GL[spelled];
}

/** A `bgra` texture is `rgba` in OpenGL, so its bytes change places on the way in and out. */
export function inChannelOrder(format: GPUTextureFormat, bytes: Uint8Array): Uint8Array {
  return texelFormat(format).isBgra ? bytes.map((_, at) => bytes[at % 2 === 0 ? at ^ 2 : at]) : bytes;
}
