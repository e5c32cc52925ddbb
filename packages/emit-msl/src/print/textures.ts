/** WGSL's texture functions as calls of Metal's texture methods. */
import {
  argumentNamed,
  type BuiltinCall,
  type Constant,
  type Expression,
  extentWidth,
  F32,
  isCube,
  isWide,
  type ScalarType,
  type TextureType,
  U32,
  vectorOf,
  withScalar,
} from '@wgslc/wgsl-ir';
import type { ExpressionPrinter } from './expressions.ts';

const EXTENT_METHODS = ['get_width', 'get_height', 'get_depth'];

const COUNT_METHODS: Readonly<Record<string, string>> = {
  textureNumLayers: 'get_array_size',
  textureNumLevels: 'get_num_mip_levels',
  textureNumSamples: 'get_num_samples',
};

class TextureCall {
  readonly type: TextureType;
  private readonly printer: ExpressionPrinter;
  private readonly call: BuiltinCall;
  private readonly texture: string;

  constructor(printer: ExpressionPrinter, call: BuiltinCall) {
    const texture = argumentNamed(call, 't') as Expression;
    this.printer = printer;
    this.call = call;
    this.type = texture.type as TextureType;
    this.texture = printer.print(texture);
  }

  /** An argument as text, converted if a scalar type is given, or `null` if the overload lacks it. */
  argument(name: string, scalar?: ScalarType): string | null {
    const argument = argumentNamed(this.call, name);
    if (argument === null) return null;
    if (scalar === undefined || argument.type.scalar === scalar) return this.printer.print(argument);
    const isPlainIndex =
      scalar === U32 &&
      argument.kind === 'constant' &&
      typeof argument.value === 'number' &&
      argument.value >= 0 &&
      argument.spelling === null;
    return isPlainIndex
      ? `${argument.value}u`
      : `${this.printer.types.name(withScalar(argument.type, scalar))}(${this.printer.print(argument)})`;
  }

  /** A 1D texture has only level 0, and Metal wants no other spelling of that. */
  get level(): string | null {
    return this.type.dimension === '1d' ? null : this.argument('level', U32);
  }

  /**
   * Apple's GPUs bias an explicit level when they compare in an array, but not one that follows from gradients:
   * https://github.com/KhronosGroup/SPIRV-Cross/pull/2103.
   */
  get firstLevel(): string {
    const isBiased = this.type.dimension === '2d_array' && this.printer.workarounds.has('depth-array-level');
    return isBiased ? `${this.use('gradient2d')}(float2(0.0f), float2(0.0f))` : `${this.use('level')}(0)`;
  }

  /** Metal clamps a layer to the last one, but takes it as unsigned. */
  get sampledLayer(): string | null {
    const layer = argumentNamed(this.call, 'array_index');
    if (layer === null || layer.type === U32) return this.argument('array_index');
    return layer.kind === 'constant'
      ? `${Math.max(layer.value as number, 0)}u`
      : `uint(${this.use('max')}(${this.argument('array_index')}, 0))`;
  }

  /** A name of Metal's library. */
  use(name: string): string {
    return this.printer.types.library.use(name);
  }

  method(name: string, ...args: (string | null)[]): string {
    return `${this.texture}.${name}(${args.filter((argument) => argument !== null).join(', ')})`;
  }

  sampling(name: string, ...options: (string | null)[]): string {
    return this.method(
      name,
      this.argument('s'),
      this.argument('coords'),
      this.sampledLayer,
      this.argument('depth_ref'),
      ...options,
    );
  }
}

function levelOption(call: TextureCall, name: string): string | null {
  const { type } = call;
  if (type.dimension === '1d') return null;
  if (name === 'textureSampleBias') return `${call.use('bias')}(${call.argument('bias')})`;
  if (name === 'textureSampleLevel') return `${call.use('level')}(${call.argument('level', F32)})`;
  if (name === 'textureSampleCompareLevel') return call.firstLevel;
  if (name !== 'textureSampleGrad') return null;
  const gradient = call.use(isCube(type) ? 'gradientcube' : `gradient${extentWidth(type)}d`);
  return `${gradient}(${call.argument('ddx')}, ${call.argument('ddy')})`;
}

function gather(call: TextureCall, component: Expression | null): string {
  const offset = call.argument('offset');
  if (component === null) return call.sampling('gather', offset);
  return call.sampling(
    'gather',
    isCube(call.type) ? null : (offset ?? 'int2(0)'),
    `${call.use('component')}::${'xyzw'[(component as Constant).value as number]}`,
  );
}

export function printTextureCall(printer: ExpressionPrinter, builtinCall: BuiltinCall): string {
  const { name } = builtinCall.overload.builtin;
  const call = new TextureCall(printer, builtinCall);
  if (name.startsWith('textureAtomic')) {
    const { element } = call.type;
    const method = `atomic_${isWide(element) ? '' : 'fetch_'}${name.slice('textureAtomic'.length).toLowerCase()}`;
    const texel = `${printer.types.name(vectorOf(element, 4))}(${call.argument('value')})`;
    return call.method(method, call.argument('coords', U32), call.argument('array_index', U32), texel);
  }
  switch (name) {
    case 'textureDimensions': {
      const { level } = call;
      const extents = EXTENT_METHODS.slice(0, extentWidth(call.type)).map((method) => call.method(method, level));
      return extents.length === 1 ? extents[0] : `uint${extents.length}(${extents.join(', ')})`;
    }
    case 'textureNumLayers':
    case 'textureNumLevels':
    case 'textureNumSamples':
      return call.method(COUNT_METHODS[name]);
    case 'textureLoad':
      return call.method(
        'read',
        call.argument('coords', U32),
        call.argument('array_index', U32),
        call.level,
        call.argument('sample_index', U32),
      );
    case 'textureStore':
      return call.method(
        'write',
        call.argument('value'),
        call.argument('coords', U32),
        call.argument('array_index', U32),
      );
    case 'textureGather':
      return gather(call, argumentNamed(builtinCall, 'component'));
    case 'textureGatherCompare':
      return call.sampling('gather_compare', call.argument('offset'));
    default:
      return call.sampling(
        name.includes('Compare') ? 'sample_compare' : 'sample',
        levelOption(call, name),
        call.argument('offset'),
      );
  }
}
