/** Gives each value and constant of a function a slot, and each variable its cells. */
import type { Listing } from './listing.ts';
import type { Argument, Pointer, Value } from './machine.ts';
import { junk, readFloat, signed } from './numbers.ts';
import { bitsOf, cellCount, type Operand, OperandReader, splitList, type Type } from './syntax.ts';

export interface VariableCells {
  readonly isShared: boolean;
  readonly initial: readonly bigint[];
}

function partsOf(type: Type): readonly Type[] {
  if (type.kind === 'array') return new Array<Type>(type.count).fill(type.element);
  return type.kind === 'struct' ? type.members : [];
}

/** How many cells the indices of a `getelementptr` lead past the start of a value of the type. */
export function cellOffset(pointee: Type, indices: readonly bigint[]): number {
  let type: Type = { kind: 'array', count: 1, element: pointee };
  let offset = 0;
  for (const index of indices.map((bits) => Number(signed(bits, 32)))) {
    if (type.kind === 'struct') {
      offset += cellCount({ kind: 'struct', members: type.members.slice(0, index) });
      type = type.members[index];
    } else if (type.kind === 'array') {
      type = type.element;
      offset += index * cellCount(type);
    }
  }
  return offset;
}

export class Frame {
  readonly reader: OperandReader;
  /** What each lane's values start as. */
  readonly values: Value[] = [];
  readonly variables: VariableCells[] = [];
  private readonly slots = new Map<string, number>();
  private readonly globals = new Map<string, Pointer>();

  constructor({ namedTypes, globals }: Listing) {
    this.reader = new OperandReader(namedTypes);
    for (const { name, isShared, definition } of globals)
      this.globals.set(name, this.addVariable(this.reader.read(definition), isShared));
  }

  addVariable(initializer: Operand, isShared: boolean): Pointer {
    // Direct3D ignores the initializer of a `groupshared` variable.
    const initial = this.cellsOf(isShared ? { ...initializer, text: 'undef' } : initializer);
    return { variable: this.variables.push({ isShared, initial }) - 1, cell: 0 };
  }

  slotOf(name: string): number {
    const slot = this.slots.get(name) ?? this.values.push(0n) - 1;
    this.slots.set(name, slot);
    return slot;
  }

  argument(operand: Operand): Argument {
    const { type, text } = operand;
    const slot = text.startsWith('%') ? this.slotOf(text) : this.values.push(this.constant(operand)) - 1;
    return { slot, bits: 'bits' in type ? type.bits : 0 };
  }

  /** Operands that each have their type. */
  arguments(list: readonly string[]): Argument[] {
    return list.map((item) => this.argument(this.reader.read(item)));
  }

  private constant(operand: Operand): Value {
    if (operand.type.kind === 'pointer') return this.pointer(operand.text);
    const cells = this.cellsOf(operand);
    return 'bits' in operand.type ? cells[0] : cells;
  }

  private pointer(text: string): Pointer {
    const global = this.globals.get(text);
    if (global !== undefined) return global;
    if (text === 'undef' || text === 'null') return { variable: -1, cell: 0 };
    const [, opcode, list] = /^(\w+)(?: inbounds)? \((.*)\)$/.exec(text) ?? [];
    if (opcode === 'bitcast') return this.pointer(this.reader.read(list.slice(0, list.lastIndexOf(' to '))).text);
    if (opcode !== 'getelementptr') throw new Error(`The constant ${text} is unknown.`);
    const [pointee, base, ...indices] = splitList(list).map((item) => this.reader.read(item));
    const { variable, cell } = this.pointer(base.text);
    const steps = indices.flatMap((index) => this.cellsOf(index));
    return { variable, cell: cell + cellOffset(pointee.type, steps) };
  }

  private cellsOf({ type, text }: Operand): bigint[] {
    if (type.kind === 'array' || type.kind === 'struct') {
      if (/^[[{<]/.test(text))
        return splitList(text.slice(1, -1)).flatMap((item) => this.cellsOf(this.reader.read(item)));
      return partsOf(type).flatMap((part) => this.cellsOf({ type: part, text }));
    }
    if (type.kind === 'pointer' || text === 'zeroinitializer' || text === 'false') return [0n];
    const bits = bitsOf(type);
    if (text === 'undef' || text === '') return [junk(bits)];
    if (type.kind === 'float') return [readFloat(text, bits)];
    return [text === 'true' ? 1n : BigInt.asUintN(bits, BigInt(text))];
  }
}
