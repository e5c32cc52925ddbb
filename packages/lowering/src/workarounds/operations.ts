/** Remedies that write one operation with others. */
import {
  type Binary,
  type Builder,
  type BuiltinCall,
  type Expression,
  F32,
  isZeroValue,
  rootOf,
  type ScalarType,
  U32,
  vectorOf,
  withScalar,
} from '@wgslc/wgsl-ir';
import type { Rule } from '../local-rewrites.ts';
import { NORMALIZED_PACKING } from '../rules/polyfills/packing.ts';
import { type Polyfill, viaHelper, when } from '../rules/polyfills/polyfill.ts';

const SIGN_BIT = 0x8000_0000;

/** An `f16` goes by way of `f32`, which holds it exactly. */
function withBits(b: Builder, value: Expression, operator: '^' | '&', mask: number): Expression {
  const wide = b.convert(value, F32);
  const bits = b.binary(b.bitcast(wide, withScalar(wide.type, U32)), operator, mask);
  return b.convert(b.bitcast(bits, wide.type), value.type.scalar as ScalarType);
}

function magnitude(b: Builder, value: Expression): Expression {
  return withBits(b, value, '&', SIGN_BIT - 1);
}

const takesScalars = ({ args }: BuiltinCall): boolean => args[0].type.kind === 'scalar';

/**
 * Before Mesa 25.3, AMD's optimizer mishandles float negation and `abs` (https://crbug.com/448294721). A scalar's
 * `length` and `distance` become an `abs` in the driver.
 */
export const SIGNS_BY_BITS: Rule = {
  expressions: {
    unary: ({ operator, operand }, b) =>
      operator === '-' && operand.type.family === 'float' ? withBits(b, operand, '^', SIGN_BIT) : null,
  },
  builtins: {
    abs: ({ type, args }, b) => (type.family === 'float' ? magnitude(b, args[0]) : null),
    length: when(takesScalars, ({ args }, b) => magnitude(b, args[0])),
    distance: when(takesScalars, ({ args }, b) => magnitude(b, b.binary(args[0], '-', args[1]))),
  },
};

const { pack4x8snorm, pack4x8unorm, unpack4x8snorm, unpack4x8unorm } = NORMALIZED_PACKING;

/** Mali's own four give wrong values: https://crbug.com/379551588. */
export const PACK_4X8_BY_FORMULA: Rule = { builtins: { pack4x8snorm, pack4x8unorm, unpack4x8snorm, unpack4x8unorm } };

function byComponents(name: string): Polyfill {
  const polyfill = viaHelper((b, ...operands) => {
    const { type } = operands[0];
    const parts = Array.from({ length: type.width }, (_, index) =>
      b.builtin(name, ...operands.map((operand) => b.swizzle(operand, index))),
    );
    return b.construct(type, ...parts);
  });
  return when(({ type }) => type.kind === 'vector' && type.family === 'float', polyfill);
}

/** On Adreno, a NaN in one component of a clamped vector spoils the others: https://crbug.com/407109052. */
export const CLAMP_BY_COMPONENTS: Rule = {
  builtins: { min: byComponents('min'), max: byComponents('max'), clamp: byComponents('clamp') },
};

/** Xclipse's drivers get an atomic store to workgroup memory wrong: https://crbug.com/487773864. */
export const EXCHANGE_IN_WORKGROUP: Rule = {
  builtins: {
    atomicStore: ({ args }, b) => (rootOf(args[0]).space === 'workgroup' ? b.builtin('atomicExchange', ...args) : null),
  },
};

function isZero(expression: Expression): boolean {
  return expression.kind === 'constant' && isZeroValue(expression.value);
}

function compareWithOne({ operator, left, right }: Binary, b: Builder): Expression | null {
  if ((operator !== '==' && operator !== '!=') || left.type.scalar !== U32) return null;
  if (!isZero(left) && !isZero(right)) return null;
  return b.binary(isZero(left) ? right : left, operator === '==' ? '<' : '>=', 1);
}

/** Xclipse's optimizer mishandles a test of a `u32` for zero, which `bool(x)` is too: https://crbug.com/543420711. */
export const COMPARE_WITH_ONE: Rule = {
  expressions: {
    binary: compareWithOne,
    convert: ({ type, operand }, b) =>
      type.family === 'bool' && operand.type.scalar === U32 ? b.binary(operand, '>=', 1) : null,
  },
};

/** Intel's Direct3D 12 driver gets this one overload wrong in FXC's code: https://crbug.com/tint/1798. */
export const REFLECT_BY_FORMULA: Rule = {
  builtins: {
    reflect: when(
      ({ type }) => type === vectorOf(F32, 2),
      viaHelper((b, incident, normal) =>
        b.binary(incident, '-', b.binary(normal, '*', b.binary(b.builtin('dot', normal, incident), '*', 2))),
      ),
    ),
  },
};
