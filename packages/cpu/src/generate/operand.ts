/**
 * How generated code holds values. A small one is a list of *atoms*, a JavaScript name or literal for each scalar, so
 * that nothing is allocated while a shader runs. A large one lies in memory, laid out as WGSL would.
 */
import {
  type IndexableType,
  isComposite,
  partCount,
  partType,
  type Scalar,
  type ScalarType,
  type Type,
  type Value,
  type Variable,
} from '@wgslc/wgsl-ir';
import { partOffset } from '../host/layout.ts';
import type { Register } from './code.ts';

const MOST_ATOMS = 32;

export type Atoms = readonly string[];

/** Bytes that the code sees through the typed arrays `nameF`, `nameI` and `nameH`. */
export interface Memory {
  readonly name: string;
  /** `null` for the lanes' frames and for constants. */
  readonly variable: Variable | null;
  isWritten: boolean;
}

export interface Address {
  readonly memory: Memory;
  /** The byte offset is `offset`, plus each of these atoms times its stride. */
  readonly terms: readonly (readonly [atom: string, stride: number])[];
  readonly offset: number;
  /** The count of a runtime-sized array here or at the end of this structure, or the bytes of a runtime-sized buffer. */
  readonly length: string | null;
  /** Nothing changes these bytes while they are in use. */
  readonly isSteady: boolean;
}

/** A value or a place. A texture or sampler is one atom. */
export type Operand = Atoms | Address;

export function isAddress(operand: Operand): operand is Address {
  return !Array.isArray(operand);
}

export function isSmall(type: Type): boolean {
  return type.isConstructible && !type.hasArray && type.scalarCount <= MOST_ATOMS;
}

export function registerOf({ family }: Type): Register {
  if (family === 'float') return 'f';
  return family === 'bool' ? 'b' : 'i';
}

export function literal(value: Scalar, type: Type): string {
  if (typeof value === 'boolean') return String(value);
  const number = type.family === 'float' ? Number(value) : Number(value) | 0;
  if (Object.is(number, -0)) return '(-0)';
  return number < 0 ? `(${number})` : String(number);
}

/** The value of an integer atom that is a literal. */
export function knownInteger(atom: string): number | null {
  return /^\d+$/.test(atom) ? Number(atom) : null;
}

export function literalsOf(value: Value, type: Type): Atoms {
  if (!isComposite(value)) return [literal(value, type)];
  return value.flatMap((part, index) => literalsOf(part, partType(type, index)));
}

export interface Leaf {
  readonly type: ScalarType;
  readonly offset: number;
}

/** The scalars of a small type, in the order of its atoms. */
export function leavesOf(type: Type, offset = 0): Leaf[] {
  if (type.kind === 'scalar') return [{ type, offset }];
  return Array.from({ length: partCount(type) }, (_, index) =>
    leavesOf(partType(type, index), offset + partOffset(type, index)),
  ).flat();
}

export function shifted(address: Address, bytes: number): Address {
  return { ...address, offset: address.offset + bytes };
}

export function stepped(address: Address, atom: string, stride: number): Address {
  return { ...address, terms: [...address.terms, [atom, stride]] };
}

/** A member, element, column or component. */
export function partOf(operand: Operand, type: Type, index: number): Operand {
  if (isAddress(operand)) return shifted(operand, partOffset(type, index));
  const first =
    type.kind === 'struct'
      ? type.members.slice(0, index).reduce((count, member) => count + member.type.scalarCount, 0)
      : index * (type as IndexableType).element.scalarCount;
  return operand.slice(first, first + partType(type, index).scalarCount);
}

/** The address as an index into an array whose elements have `unit` bytes. */
export function indexIn({ terms, offset }: Address, unit: number): string {
  const parts = terms.map(([atom, stride]) => {
    if (stride < unit) return `(${atom} >> ${Math.log2(unit / stride)})`;
    return stride === unit ? atom : `${atom} * ${stride / unit}`;
  });
  return (offset === 0 && parts.length > 0 ? parts : [...parts, offset / unit]).join(' + ');
}
