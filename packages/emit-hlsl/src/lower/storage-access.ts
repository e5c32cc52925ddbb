/** Storage buffers are byte address buffers. An intrinsic whose name starts with a dot is a method of its first operand. */
import { BINDING_SIZE, type ByteAccess } from '@wgslc/lowering';
import {
  type Builder,
  type Expression,
  F16,
  type FunctionIR,
  type Intrinsic,
  type Program,
  READS_OUTER,
  rootOf,
  type Type,
  U32,
  type Variable,
  VOID,
  WRITES,
  WRITES_LOCAL,
  WRITES_OUTER,
  walk,
  withScalar,
} from '@wgslc/wgsl-ir';

/** Words move as `uint`s. Only 16-bit values need the templated methods. */
function methodFor(verb: 'Load' | 'Store', { scalar, width }: Type): string {
  const count = width === 1 ? '' : width;
  return scalar === F16 ? `.${verb}<float16_t${count}>` : `.${verb}${count}`;
}

function carrierOf(type: Type): Type {
  return type.scalar === F16 ? type : withScalar(type, U32);
}

function bindingSize(b: Builder, variable: Variable): Expression {
  return b.helper(`size_of_${variable.name}#${b.keyOf(variable)}`, {}, () => {
    const size = b.var('size', U32);
    b.evaluate(b.intrinsic(VOID, '.GetDimensions', [b.address(b.use(variable)), b.address(size)], WRITES_LOCAL));
    return b.value(size);
  });
}

export const STORAGE_ACCESS: ByteAccess = {
  repeatsOperands: false,

  applies: ({ space }) => space === 'storage',

  load(b, variable, offset, type) {
    const args = [b.address(b.use(variable)), offset];
    const traits = variable.access === 'read' ? 0 : READS_OUTER;
    return b.bitcast(b.intrinsic(carrierOf(type), methodFor('Load', type), args, traits), type);
  },

  store(b, variable, offset, value) {
    const args = [b.address(b.use(variable)), offset, b.bitcast(value, carrierOf(value.type))];
    b.evaluate(b.intrinsic(VOID, methodFor('Store', value.type), args, WRITES_OUTER));
  },

  operate(b, call, variable, offset, rest) {
    const { name, traits } = call as Intrinsic;
    if (name === BINDING_SIZE) return bindingSize(b, variable);
    return b.intrinsic(
      VOID,
      `.${name}`,
      [b.address(b.use(variable)), offset, ...rest],
      traits & (READS_OUTER | WRITES),
    );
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
