/** WGSL's texture functions as GLSL's. A 1D texture is a 2D one that is one texel high. */
import {
  argumentNamed,
  type BuiltinCall,
  type Expression,
  F32,
  I32,
  type ScalarType,
  scalarOrVector,
  type TextureType,
  type Variable,
} from '@wgslc/wgsl-ir';
import { handleOf, isComparing } from '../resources.ts';
import { BEYOND_WEBGL, CUBE_ARRAY_SHADOW_LEVELS, LEVEL_QUERIES } from '../versions.ts';
import type { ExpressionPrinter } from './expressions.ts';

class TextureCall {
  private readonly printer: ExpressionPrinter;
  private readonly call: BuiltinCall;
  private readonly texture: Variable;
  private readonly type: TextureType;
  private readonly sampler: Variable | null;

  constructor(printer: ExpressionPrinter, call: BuiltinCall) {
    this.printer = printer;
    this.call = call;
    this.texture = handleOf(call, 'texture') as Variable;
    this.type = this.texture.type as TextureType;
    this.sampler = handleOf(call, 'sampler');
  }

  print(): string {
    const { printer, call, type, texture } = this;
    const { language } = printer.types;
    const { name } = call.overload.builtin;
    switch (name) {
      case 'textureDimensions':
        return `${printer.types.name(call.type)}(${this.size()})`;
      case 'textureNumLayers':
        return `uint(${this.size()}.z)`;
      case 'textureNumLevels':
        if (language.has(LEVEL_QUERIES)) return `uint(${this.apply('textureQueryLevels')})`;
        return printer.uniforms.hostValue('level-count', texture);
      case 'textureNumSamples':
        return printer.uniforms.hostValue('sample-count', texture);
      case 'textureStore':
        return this.apply('imageStore', this.address(I32), printer.print(call.args[call.args.length - 1]));
      case 'textureLoad':
        if (type.textureClass === 'storage') return this.apply('imageLoad', this.address(I32));
        return this.narrowed(this.apply('texelFetch', this.address(I32), this.joined(I32, 'level', 'sample_index')));
      case 'textureGather':
      case 'textureGatherCompare':
        language.require(BEYOND_WEBGL, 'a gather from a cube or from integers');
        return this.sample(
          'textureGather',
          [this.address(F32), this.joined(F32, 'depth_ref')],
          this.joined(I32, 'component'),
        );
      case 'textureSample':
      case 'textureSampleBias':
        return this.narrowed(this.sample('texture', [this.address(F32)], this.joined(F32, 'bias')));
      case 'textureSampleLevel':
        return this.narrowed(this.sample('textureLod', [this.address(F32), this.joined(F32, 'level')]));
      case 'textureSampleGrad':
        return this.narrowed(
          this.sample('textureGrad', [this.address(F32), this.joined(F32, 'ddx'), this.joined(F32, 'ddy')]),
        );
      case 'textureSampleCompare':
      case 'textureSampleCompareLevel':
        return this.compare(name === 'textureSampleCompareLevel');
      default:
        return language.refuse(`\`${name}\``);
    }
  }

  /** The arguments of these names that the call has, as one scalar or vector. `null` if it has none. */
  private joined(scalar: ScalarType, ...names: string[]): string | null {
    const { printer } = this;
    const parts = names.map((name) => argumentNamed(this.call, name)).filter((part) => part !== null);
    if (parts.length === 0) return null;
    if (parts.length === 1 && parts[0].type.scalar === scalar) return printer.print(parts[0]);
    const width = parts.reduce((total, part) => total + part.type.width, 0);
    return `${printer.types.name(scalarOrVector(scalar, width))}(${printer.list(parts)})`;
  }

  private address(scalar: ScalarType): string | null {
    if (this.type.dimension !== '1d') return this.joined(scalar, 'coords', 'array_index');
    const x = this.printer.print(argumentNamed(this.call, 'coords') as Expression);
    return scalar === F32 ? `vec2(${x}, 0.5)` : `ivec2(${x}, 0)`;
  }

  private apply(name: string, ...args: (string | null)[]): string {
    const { texture, sampler } = this;
    const pair = this.printer.uniforms.pair(texture, sampler, name === 'texelFetch');
    return `${name}(${[pair, ...args].filter((argument) => argument !== null).join(', ')})`;
  }

  /** The offset goes between the arguments that a function must have and the one that it may have. */
  private sample(name: string, args: (string | null)[], optional: string | null = null): string {
    const offset = this.joined(I32, 'offset');
    return this.apply(offset === null ? name : `${name}Offset`, ...args, offset, optional);
  }

  private size(): string {
    if (this.type.textureClass === 'storage') return this.apply('imageSize');
    return this.apply('textureSize', this.type.isMultisampled ? null : (this.joined(I32, 'level') ?? '0'));
  }

  /** A depth that is read without a comparison is the first channel. */
  private narrowed(texel: string): string {
    return this.call.type.width === 1 && !isComparing(this.sampler) ? `${texel}.x` : texel;
  }

  /** Where GLSL has no overload with a level or an offset, gradients stand in. */
  private compare(isAtFirstLevel: boolean): string {
    const { dimension } = this.type;
    if (dimension === 'cube_array') {
      const args = [this.address(F32), this.joined(F32, 'depth_ref')];
      if (!isAtFirstLevel) return this.apply('texture', ...args);
      this.printer.types.language.require(CUBE_ARRAY_SHADOW_LEVELS, '`textureSampleCompareLevel` on a cube array');
      return this.apply('textureLod', ...args, '0.0');
    }
    const address = this.joined(F32, 'coords', 'array_index', 'depth_ref');
    if (isAtFirstLevel) {
      const flat = dimension === 'cube' ? 'vec3(0.0)' : 'vec2(0.0)';
      return dimension === '2d'
        ? this.sample('textureLod', [address, '0.0'])
        : this.sample('textureGrad', [address, flat, flat]);
    }
    if (dimension !== '2d_array' || argumentNamed(this.call, 'offset') === null)
      return this.sample('texture', [address]);
    const coords = this.joined(F32, 'coords');
    return this.sample('textureGrad', [address, `dFdx(${coords})`, `dFdy(${coords})`]);
  }
}

export function printTextureCall(printer: ExpressionPrinter, call: BuiltinCall): string {
  return new TextureCall(printer, call).print();
}
