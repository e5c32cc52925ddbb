/** Loads, stores and copies. */
import type { Span } from '@wgslc/source';
import { F16, partCount, partType, type ScalarType, type Type } from '@wgslc/wgsl-ir';
import { partOffset } from '../host/layout.ts';
import {
  type Address,
  type Atoms,
  indexIn,
  isAddress,
  isSmall,
  leavesOf,
  type Operand,
  registerOf,
  shifted,
  stepped,
} from './operand.ts';
import type { Scope } from './scope.ts';

export function cellOf(address: Address, type: Type): string {
  if (type === F16) return `${address.memory.name}H[${indexIn(address, 2)}]`;
  return `${address.memory.name}${type.family === 'float' ? 'F' : 'I'}[${indexIn(address, 4)}]`;
}

export function readScalar(address: Address, type: ScalarType): string {
  const cell = cellOf(address, type);
  if (type === F16) return `halfFromBits(${cell})`;
  return type.family === 'bool' ? `${cell} !== 0` : cell;
}

function writeScalar(address: Address, type: ScalarType, atom: string): string {
  const cell = cellOf(address, type);
  if (type === F16) return `${cell} = halfToBits(${atom});`;
  return `${cell} = ${type.family === 'bool' ? `${atom} ? 1 : 0` : atom};`;
}

/** Whether other invocations can change the memory. */
function isShared({ memory: { variable } }: Address): boolean {
  return variable?.access === 'read_write' && (variable.space === 'workgroup' || variable.space === 'storage');
}

/** Tells the race detector of an access. */
export function noteAccess(scope: Scope, access: 'read' | 'write', address: Address, bytes: number, at: Span): void {
  if (!scope.diagnoses || !isShared(address)) return;
  const call = `${address.memory.name}Shadow.${access}(${indexIn(address, 1)}, ${bytes}, lane, ${scope.site(at)});`;
  scope.code.line(scope.unit.hasHelpers ? `if (helpers[lane] === 0) ${call}` : call);
}

/** Wraps code that changes memory. */
export function writing(scope: Scope, { memory }: Address, write: () => void): void {
  memory.isWritten = true;
  if (scope.unit.hasHelpers && memory.variable !== null) scope.code.block('if (helpers[lane] === 0)', write);
  else write();
}

/** The type must be small. */
export function load(scope: Scope, from: Operand, type: Type, at: Span): Atoms {
  if (!isAddress(from)) return from;
  noteAccess(scope, 'read', from, type.size, at);
  const atoms = leavesOf(type).map((leaf) =>
    scope.code.define(registerOf(leaf.type), readScalar(shifted(from, leaf.offset), leaf.type)),
  );
  const { variable } = from.memory;
  if (scope.diagnoses && variable !== null && variable.space !== 'workgroup') {
    for (const atom of atoms.filter((each) => each[0] === 'f'))
      scope.code.line(`if (${atom} - ${atom} !== 0) monitor.readNotFinite(${scope.site(at)}, lane, ${atom});`);
  }
  return atoms;
}

/** Visits each unit of a type's bytes as an integer, so that every bit pattern survives. */
function forEachUnit(scope: Scope, type: Type, write: (cell: (start: Address) => string) => void): void {
  const [unit, view] = type.align === 2 ? [2, 'H'] : [4, 'I'];
  const counter = scope.code.define('i', '0');
  scope.code.block(`for (; ${counter} < ${type.size / unit}; ${counter}++)`, () =>
    write((start) => `${start.memory.name}${view}[${indexIn(stepped(start, counter, unit), unit)}]`),
  );
}

/** The padding of a buffer must stay as it is. */
function copy(scope: Scope, to: Address, from: Address, type: Type): void {
  const { code } = scope;
  if (!type.hasPadding || to.memory.variable === null) {
    forEachUnit(scope, type, (cell) => code.line(`${cell(to)} = ${cell(from)};`));
  } else if (type.kind === 'array') {
    const index = code.define('i', '0');
    code.block(`for (; ${index} < ${type.count}; ${index}++)`, () =>
      copy(scope, stepped(to, index, type.stride), stepped(from, index, type.stride), type.element),
    );
  } else {
    for (let index = 0; index < partCount(type); index++) {
      const offset = partOffset(type, index);
      copy(scope, shifted(to, offset), shifted(from, offset), partType(type, index));
    }
  }
}

export function store(scope: Scope, to: Address, value: Operand, type: Type, at: Span): void {
  if (isAddress(value)) noteAccess(scope, 'read', value, type.size, at);
  noteAccess(scope, 'write', to, type.size, at);
  writing(scope, to, () => {
    if (isAddress(value)) copy(scope, to, value, type);
    else {
      for (const [index, leaf] of leavesOf(type).entries())
        scope.code.line(writeScalar(shifted(to, leaf.offset), leaf.type, value[index]));
    }
  });
}

export function clear(scope: Scope, address: Address, type: Type): void {
  forEachUnit(scope, type, (cell) => scope.code.line(`${cell(address)} = 0;`));
}

/** Copies a value into the lane's frame. */
export function stash(scope: Scope, value: Operand, type: Type, at: Span): Address {
  const address = scope.unit.reserve(type.size);
  store(scope, address, value, type, at);
  return address;
}

/** The value as it is now, in a form that no later statement changes. */
export function freeze(scope: Scope, value: Operand, type: Type, at: Span): Operand {
  if (isSmall(type)) return load(scope, value, type, at).map((atom) => scope.code.snapshot(atom));
  return (value as Address).isSteady ? value : stash(scope, value, type, at);
}
