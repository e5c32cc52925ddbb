/** Atomics, barriers and the length of an array. */

import { type AddressSpace, BOOL, bufferOf, type Expression, rootOf, U64 } from '@wgslc/wgsl-ir';
import { Capability, MemorySemantics, Scope } from '../../binary/enumerants.ts';
import { Op } from '../../binary/opcodes.ts';
import { writePointer } from '../access.ts';
import { writeResourcePointer } from '../binding-arrays.ts';
import type { FunctionWriter } from '../function-writer.ts';
import { type BuiltinWriter, type BuiltinWriters, NO_RESULT } from './builtin-writer.ts';

/** The pointer, scope and semantics that every atomic instruction starts with. */
function atomicOperands(w: FunctionWriter, address: Expression): number[] {
  if (address.args[0].type.size === U64.size) w.module.require(Capability.Int64Atomics);
  const scope = rootOf(address).space === 'workgroup' ? Scope.Workgroup : Scope.Device;
  return [writePointer(w, address.args[0]), w.constants.u32(scope), w.constants.u32(MemorySemantics.None)];
}

function atomic(unsigned: number, signed = unsigned): BuiltinWriter {
  return (w, { type, args: [address, ...rest] }) =>
    w.instruction(type.family === 'sint' ? signed : unsigned, type, w.values(rest, atomicOperands(w, address)));
}

/** Floats have an instruction of their own, and only for adding. */
function atomicSum(opcode: number): BuiltinWriter {
  const onIntegers = atomic(opcode);
  return (w, call) => {
    const { type, args } = call;
    if (type.family !== 'float') return onIntegers(w, call);
    w.module.require(Capability.AtomicFloat32AddEXT);
    const operands = atomicOperands(w, args[0]);
    const term = w.value(args[1]);
    return w.instruction(Op.AtomicFAddEXT, type, [
      ...operands,
      opcode === Op.AtomicISub ? w.unary(Op.FNegate, type, term) : term,
    ]);
  };
}

/** The two words of a `vec2<u32>` are one 64-bit integer, the first lowest. */
function wideAtomic(opcode: number): BuiltinWriter {
  return (w, { args: [address, value] }) => {
    const wide = w.types.id(address.args[0].type);
    const operands = atomicOperands(w, address);
    w.typedInstruction(opcode, wide, [...operands, w.typedInstruction(Op.Bitcast, wide, [w.value(value)])]);
    return NO_RESULT;
  };
}

const atomicStore: BuiltinWriter = (w, { args: [address, value] }) => {
  w.body.op(Op.AtomicStore, w.values([value], atomicOperands(w, address)));
  return NO_RESULT;
};

const compareExchange: BuiltinWriter = (w, { type, args: [address, comparand, value] }) => {
  const operands = atomicOperands(w, address);
  const expected = w.value(comparand);
  operands.push(w.constants.u32(MemorySemantics.None), w.value(value), expected);
  const old = w.instruction(Op.AtomicCompareExchange, value.type, operands);
  return w.binary(Op.CompositeConstruct, type, old, w.binary(Op.IEqual, BOOL, old, expected));
};

function barrier(space: AddressSpace, memory: number, within: number = Scope.Workgroup): BuiltinWriter {
  return (w) => {
    const scope = w.constants.u32(within);
    w.program.globals.noteBarrier(space);
    w.body.op3(Op.ControlBarrier, scope, scope, w.constants.u32(MemorySemantics.AcquireRelease | memory));
    return NO_RESULT;
  };
}

/** The array is the last member of the variable's block, which is the only one where the block just wraps it. */
const arrayLength: BuiltinWriter = (w, { type, args: [address] }) => {
  const [array] = address.args;
  return w.binary(
    Op.ArrayLength,
    type,
    writeResourcePointer(w, bufferOf(array)),
    array.kind === 'member' ? array.memberIndex : 0,
  );
};

export const MEMORY_WRITERS: BuiltinWriters = {
  arrayLength,

  atomicLoad: atomic(Op.AtomicLoad),
  atomicStore,
  atomicAdd: atomicSum(Op.AtomicIAdd),
  atomicSub: atomicSum(Op.AtomicISub),
  atomicMax: atomic(Op.AtomicUMax, Op.AtomicSMax),
  atomicMin: atomic(Op.AtomicUMin, Op.AtomicSMin),
  atomicAnd: atomic(Op.AtomicAnd),
  atomicOr: atomic(Op.AtomicOr),
  atomicXor: atomic(Op.AtomicXor),
  atomicExchange: atomic(Op.AtomicExchange),
  atomicCompareExchangeWeak: compareExchange,
  atomicStoreMin: wideAtomic(Op.AtomicUMin),
  atomicStoreMax: wideAtomic(Op.AtomicUMax),

  workgroupBarrier: barrier('workgroup', MemorySemantics.WorkgroupMemory),
  subgroupBarrier: barrier('workgroup', MemorySemantics.WorkgroupMemory, Scope.Subgroup),
  storageBarrier: barrier('storage', MemorySemantics.UniformMemory),
  textureBarrier: barrier('handle', MemorySemantics.ImageMemory),
};
