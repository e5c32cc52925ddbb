/** Storage buffers are byte address buffers. An intrinsic whose name starts with a dot is a method of its first operand. */

import { BINDING_SIZE, type ByteAccess, helperOnBuffer } from '@wgslc/lowering';
import {
  type Builder,
  bitsOf,
  type Expression,
  type FunctionIR,
  type Intrinsic,
  type Program,
  READS_OUTER,
  rootOf,
  type ScalarType,
  type Type,
  U32,
  VOID,
  WRITES,
  WRITES_LOCAL,
  WRITES_OUTER,
  walk,
  withScalar,
} from '@wgslc/wgsl-ir';
import { SCALAR_NAMES } from '../print/types.ts';

/** Words move as `uint`s. Only values of 16 or 64 bits need the templated methods. */
function methodFor(verb: 'Load' | 'Store', type: Type): string {
  const count = type.width === 1 ? '' : type.width;
  return bitsOf(type) === 32
    ? `.${verb}${count}`
    : `.${verb}<${SCALAR_NAMES[(type.scalar as ScalarType).name]}${count}>`;
}

function carrierOf(type: Type): Type {
  return bitsOf(type) === 32 ? withScalar(type, U32) : type;
}

function bindingSize(b: Builder, buffer: Expression): Expression {
  const variable = rootOf(buffer);
  return helperOnBuffer(b, `size_of_${variable.name}#${b.keyOf(variable)}`, buffer, {}, (same) => {
    const size = b.var('size', U32);
    b.evaluate(b.intrinsic(VOID, '.GetDimensions', [b.address(same), b.address(size)], WRITES_LOCAL));
    return b.value(size);
  });
}

export const STORAGE_ACCESS: ByteAccess = {
  repeatsOperands: false,

  applies: ({ space }) => space === 'storage',

  load(b, buffer, offset, type) {
    const args = [b.address(buffer), offset];
    const traits = rootOf(buffer).access === 'read' ? 0 : READS_OUTER;
    return b.bitcast(b.intrinsic(carrierOf(type), methodFor('Load', type), args, traits), type);
  },

  store(b, buffer, offset, value) {
    const args = [b.address(buffer), offset, b.bitcast(value, carrierOf(value.type))];
    b.evaluate(b.intrinsic(VOID, methodFor('Store', value.type), args, WRITES_OUTER));
  },

  operate(b, call, buffer, offset, rest) {
    const { name, traits } = call as Intrinsic;
    if (name === BINDING_SIZE) return bindingSize(b, buffer);
    return b.intrinsic(VOID, `.${name}`, [b.address(buffer), offset, ...rest], traits & (READS_OUTER | WRITES));
  },
};

/** The functions that load from a writable buffer, or call one that does. Atomic operations do not count. */
export function findStorageRereaders({ functions }: Program): Set<FunctionIR> {
  const found = new Set<FunctionIR>();
  for (const fn of functions) {
    walk(fn.body, {
      traits: READS_OUTER,
      expression: (node) => {
        const isLoad =
          node.kind === 'intrinsic' && node.name.startsWith('.Load') && rootOf(node.args[0]).access !== 'read';
        if (isLoad || (node.kind === 'call' && found.has(node.callee))) found.add(fn);
      },
    });
  }
  return found;
}
