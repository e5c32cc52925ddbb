/** Declares types. An array or structure has two forms, as only buffers may, and must, state offsets and strides. */

import {
  type ArrayType,
  type BindingArrayType,
  F16,
  F64,
  isWide,
  type ScalarType,
  type StructType,
  type Type,
  U64,
} from '@wgslc/wgsl-ir';
import { Capability, Decoration } from '../binary/enumerants.ts';
import { requireWithin } from '../binary/limits.ts';
import { NO_TYPE, type SpirvModule } from '../binary/module.ts';
import { Op } from '../binary/opcodes.ts';
import { hasStorageBufferClass } from '../binary/versions.ts';
import { Constants } from './constants.ts';
import type { DebugInfo } from './debug-info.ts';
import { declareImageType } from './image-types.ts';

/** More than any storage class that is used. */
const STORAGE_CLASS_COUNT = 16;

/** Whether a buffer's own type can be its block. Any other is wrapped in one, as it may also be part of a buffer. */
export function isOwnBlock(type: Type): boolean {
  return type.kind === 'struct' && type.footprint === 'runtime';
}

export class Types {
  /** Types and constants need each other: an array's length is a constant. */
  readonly constants: Constants;
  private readonly module: SpirvModule;
  private readonly debug: DebugInfo;
  private readonly plain = new Map<Type, number>();
  private readonly laidOut = new Map<Type, number>();
  private readonly pointers = new Map<number, number>();
  private readonly elementBlocks = new Map<number, number>();
  private readonly structsWithHalves = new Set<Type>();

  constructor(module: SpirvModule, debug: DebugInfo) {
    this.module = module;
    this.debug = debug;
    this.constants = new Constants(module, this);
  }

  id(type: Type): number {
    let id = this.plain.get(type);
    if (id === undefined) {
      id = this.declare(type);
      this.plain.set(type, id);
    }
    return id;
  }

  /** The form that a type has inside a buffer. */
  laidOutId(type: Type): number {
    if (type.kind !== 'array' && type.kind !== 'struct') return this.id(type);
    let id = this.laidOut.get(type);
    if (id === undefined) {
      id = type.kind === 'array' ? this.declareLaidOutArray(type) : this.declareLaidOutStruct(type);
      this.laidOut.set(type, id);
    }
    return id;
  }

  /** The type of the variable for a buffer that holds this type. */
  blockId(type: Type, isStorage: boolean): number {
    if (type.kind === 'binding-array')
      return this.declareBindingArray(type, this.elementBlockId(type.element, isStorage));
    const contents = this.laidOutId(type);
    const block = isOwnBlock(type) ? contents : this.module.declare(Op.TypeStruct, NO_TYPE, [contents]);
    if (block !== contents) {
      this.module.decorations.op2(Op.Decorate, block, this.blockDecoration(isStorage));
      this.decorateMember(block, 0, type, 0);
    }
    return block;
  }

  /** The block of each buffer in a binding array. Access chains name it again, so it is declared once. */
  elementBlockId(type: Type, isStorage: boolean): number {
    const key = 2 * this.laidOutId(type) + Number(isStorage);
    const id = this.elementBlocks.get(key) ?? this.blockId(type, isStorage);
    this.elementBlocks.set(key, id);
    return id;
  }

  private declareBindingArray({ count }: BindingArrayType, element: number): number {
    if (count > 0) return this.module.declare(Op.TypeArray, NO_TYPE, [element, this.constants.u32(count)]);
    this.module.require(Capability.RuntimeDescriptorArray);
    return this.module.declare(Op.TypeRuntimeArray, NO_TYPE, [element]);
  }

  private blockDecoration(isStorage: boolean): number {
    return isStorage && !hasStorageBufferClass(this.module.minorVersion) ? Decoration.BufferBlock : Decoration.Block;
  }

  /** Whether a type that has been laid out holds an `f16`. */
  holdsHalves(type: Type): boolean {
    if (type.kind === 'array' || type.kind === 'binding-array') return this.holdsHalves(type.element);
    return type.scalar === F16 || this.structsWithHalves.has(type);
  }

  pointerId(storageClass: number, pointee: number): number {
    const key = pointee * STORAGE_CLASS_COUNT + storageClass;
    let id = this.pointers.get(key);
    if (id === undefined) {
      id = this.module.declare(Op.TypePointer, NO_TYPE, [storageClass, pointee]);
      this.pointers.set(key, id);
    }
    return id;
  }

  private declare(type: Type): number {
    const { module } = this;
    switch (type.kind) {
      case 'void':
        return module.declare(Op.TypeVoid, NO_TYPE, []);
      case 'scalar':
        return this.declareScalar(type);
      case 'vector':
        return module.declare(Op.TypeVector, NO_TYPE, [this.id(type.element), type.count]);
      case 'matrix':
        return module.declare(Op.TypeMatrix, NO_TYPE, [this.id(type.element), type.count]);
      case 'array':
        return this.declareArray(type, this.id(type.element));
      case 'struct':
        return this.declareStruct(type, (member) => this.id(member));
      case 'atomic':
        return this.id(type.element.kind === 'scalar' ? type.element : U64);
      case 'binding-array':
        return this.declareBindingArray(type, this.id(type.element));
      case 'acceleration-structure':
      case 'ray-query':
        module.require(Capability.RayQueryKHR);
        return module.declareOnce(
          type.kind === 'ray-query' ? Op.TypeRayQueryKHR : Op.TypeAccelerationStructureKHR,
          NO_TYPE,
          [],
        );
      case 'texture':
        return declareImageType(module, type, this.id(type.element));
      case 'sampler':
        return module.declareOnce(Op.TypeSampler, NO_TYPE, []);
      default:
        throw new Error(`the type ${type.name} was not lowered`);
    }
  }

  private declareScalar(type: ScalarType): number {
    const { module } = this;
    if (type === F16) module.require(Capability.Float16);
    if (isWide(type)) module.require(type === F64 ? Capability.Float64 : Capability.Int64);
    if (type.family === 'bool') return module.declare(Op.TypeBool, NO_TYPE, []);
    if (type.family === 'float') return module.declare(Op.TypeFloat, NO_TYPE, [8 * type.size]);
    return module.declare(Op.TypeInt, NO_TYPE, [8 * type.size, Number(type.family === 'sint')]);
  }

  private declareArray({ footprint, count }: ArrayType, element: number): number {
    if (footprint === 'runtime') return this.module.declare(Op.TypeRuntimeArray, NO_TYPE, [element]);
    return this.module.declare(Op.TypeArray, NO_TYPE, [element, this.constants.u32(count)]);
  }

  private declareStruct({ name, members }: StructType, idOf: (member: Type) => number): number {
    requireWithin('members in a structure', members.length);
    const memberIds = members.map(({ type }) => idOf(type));
    const id = this.module.declare(Op.TypeStruct, NO_TYPE, memberIds);
    if (this.debug.hasNames) {
      this.debug.name(id, name);
      for (const [position, member] of members.entries()) this.debug.memberName(id, position, member.name);
    }
    return id;
  }

  private declareLaidOutArray(type: ArrayType): number {
    const id = this.declareArray(type, this.laidOutId(type.element));
    this.module.decorations.op3(Op.Decorate, id, Decoration.ArrayStride, type.stride);
    return id;
  }

  private declareLaidOutStruct(type: StructType): number {
    const id = this.declareStruct(type, (member) => this.laidOutId(member));
    if (isOwnBlock(type)) this.module.decorations.op2(Op.Decorate, id, this.blockDecoration(true));
    for (let position = 0; position < type.members.length; position++) {
      const member = type.members[position];
      this.decorateMember(id, position, member.type, member.offset);
      if (this.holdsHalves(member.type)) this.structsWithHalves.add(type);
    }
    return id;
  }

  /** The layout of a matrix is stated on the member that holds it, through any depth of arrays. */
  private decorateMember(struct: number, position: number, type: Type, offset: number): void {
    const { decorations } = this.module;
    decorations.op4(Op.MemberDecorate, struct, position, Decoration.Offset, offset);
    let innermost = type;
    while (innermost.kind === 'array') innermost = innermost.element;
    if (innermost.kind !== 'matrix') return;
    decorations.op3(Op.MemberDecorate, struct, position, Decoration.ColMajor);
    decorations.op4(Op.MemberDecorate, struct, position, Decoration.MatrixStride, innermost.stride);
  }
}
