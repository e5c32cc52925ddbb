/** Declares each constant once. */
import {
  BOOL,
  F16,
  F32,
  f16ToBits,
  I32,
  isWide,
  isZeroValue,
  partCount,
  partType,
  type Scalar,
  type ScalarType,
  scalarOf,
  type Type,
  toWords,
  U32,
  type Value,
} from '@wgslc/wgsl-ir';
import type { SpirvModule } from '../binary/module.ts';
import { Op } from '../binary/opcodes.ts';
import type { Types } from './types.ts';

const MOST_LISTED_ZEROS = 256;

export class Constants {
  private readonly module: SpirvModule;
  private readonly types: Types;
  /** For each scalar type, by the bits of the value. */
  private readonly scalars = [BOOL, I32, U32, F32, F16].map(() => new Map<number, number>());
  /** Arrays and structures by the identity of the value, so that a table is walked once however often it is used. */
  private readonly aggregates = new Map<Value, { type: Type; id: number }>();
  private readonly wides = new Map<string, number>();
  private readonly zeros = new Map<Type, number>();
  private readonly floatBits = new DataView(new ArrayBuffer(F32.size));

  constructor(module: SpirvModule, types: Types) {
    this.module = module;
    this.types = types;
  }

  id(type: Type, value: Value): number {
    if (type.kind === 'scalar')
      return isWide(type) ? this.wide(type, value) : this.scalar(type, this.bitsOf(type, value as number));
    if (type.kind === 'vector' || type.kind === 'matrix') return this.composite(type, value as readonly Value[]);
    const known = this.aggregates.get(value);
    if (known?.type === type) return known.id;
    const id = isZeroValue(value) ? this.zero(type) : this.composite(type, value as readonly Value[]);
    this.aggregates.set(value, { type, id });
    return id;
  }

  u32(value: number): number {
    return this.scalar(U32, value | 0);
  }

  /**
   * SwiftShader miscompares vectors made from the parts of an `OpConstantNull`, so only a long array is one.
   * `conformance/vulkan/driver-faults` reproduces that.
   */
  zero(type: Type): number {
    if (type.kind === 'scalar') return isWide(type) ? this.wide(type, 0) : this.scalar(type, 0);
    let id = this.zeros.get(type);
    if (id === undefined) {
      const isLong = type.kind === 'array' && type.count > MOST_LISTED_ZEROS;
      const parts: number[] = [];
      while (!isLong && parts.length < partCount(type)) parts.push(this.zero(partType(type, parts.length)));
      id = this.module.declareOnce(isLong ? Op.ConstantNull : Op.ConstantComposite, this.types.id(type), parts);
      this.zeros.set(type, id);
    }
    return id;
  }

  /** A scalar, or a vector with the number in every component. */
  splat(type: Type, value: number): number {
    return this.id(type, type.kind === 'vector' ? new Array<number>(type.count).fill(value) : value);
  }

  private bitsOf(type: ScalarType, value: number): number {
    if (type.family !== 'float') return value | 0;
    if (type === F16) return f16ToBits(value);
    this.floatBits.setFloat32(0, value);
    return this.floatBits.getInt32(0);
  }

  /** An integer may also be given as a plain number. */
  private wide(type: ScalarType, value: Value): number {
    const words = toWords(scalarOf(type, value as Scalar), type);
    const key = `${type.name} ${words}`;
    const id = this.wides.get(key) ?? this.module.declare(Op.Constant, this.types.id(type), words);
    this.wides.set(key, id);
    return id;
  }

  private scalar(type: ScalarType, bits: number): number {
    const known = this.scalars[type.id];
    let id = known.get(bits);
    if (id === undefined) {
      const typeId = this.types.id(type);
      if (type === BOOL) id = this.module.declare(bits === 0 ? Op.ConstantFalse : Op.ConstantTrue, typeId, []);
      else id = this.module.declare(Op.Constant, typeId, [bits]);
      known.set(bits, id);
    }
    return id;
  }

  private composite(type: Type, parts: readonly Value[]): number {
    const ids: number[] = [];
    for (let position = 0; position < parts.length; position++)
      ids.push(this.id(partType(type, position), parts[position]));
    return this.module.declareOnce(Op.ConstantComposite, this.types.id(type), ids);
  }
}
