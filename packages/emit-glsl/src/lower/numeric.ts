/** Arithmetic that GLSL lacks, or leaves undefined at the edges. */
import {
  atanhByFormula,
  clampByMinAndMax,
  FLOAT_PARTS,
  integerDot,
  NORMALIZED_PACKING,
  namedArguments,
  PACKED_BYTES,
  type Polyfill,
  type Rule,
  remainderByFormula,
  SCALAR_REDUCTIONS,
  smoothstepByFormula,
  viaHelper,
} from '@wgslc/lowering';
import { type Builder, COLLECTIVE, type Expression, U32 } from '@wgslc/wgsl-ir';
import { INTEGER_MIX, type Language } from '../versions.ts';

/** Of a right triangle whose hypotenuse is 1. */
function otherLeg(b: Builder, leg: Expression): Expression {
  return b.builtin('sqrt', b.binary(b.binary(1, '-', leg), '*', b.binary(1, '+', leg)));
}

/** These are written with functions that later rules change in turn. */
export const COMPOSED_FUNCTIONS: Rule = {
  expressions: { binary: remainderByFormula },
  builtins: {
    ...PACKED_BYTES,
    // GLSL ES has only some of these, and those for bytes at medium precision.
    ...NORMALIZED_PACKING,
    ...FLOAT_PARTS,
    // Mesa's own are less accurate than WGSL allows, which is the error of these formulas.
    asin: viaHelper((b, x) => b.builtin('atan2', x, otherLeg(b, x))),
    acos: viaHelper((b, x) => b.builtin('atan2', otherLeg(b, x), x)),
    atanh: atanhByFormula,
    smoothstep: smoothstepByFormula,
    dot: integerDot,
  },
};

/** What is left is printed as `?:` for one condition, and as `mix` for several. */
function select(hasIntegerMix: boolean): Polyfill {
  return (call, b) => {
    const { type, args } = call;
    if (args[2].type.width === 1) {
      // `?:` would put a derivative under a branch.
      const skipsDerivative = ((args[0].traits | args[1].traits) & COLLECTIVE) !== 0;
      return skipsDerivative ? b.helper('select', namedArguments(call), (...own) => b.builtin('select', ...own)) : null;
    }
    if (type.family === 'float' || hasIntegerMix) return null;
    return b.helper('select', namedArguments(call), (...own) => {
      const components = Array.from({ length: type.width }, (_, component) =>
        b.builtin('select', ...own.map((vector) => b.swizzle(vector, component))),
      );
      return b.construct(type, ...components);
    });
  };
}

export function numericFunctions(language: Language): Rule {
  const builtins: Record<string, Polyfill> = {
    all: SCALAR_REDUCTIONS.all,
    any: SCALAR_REDUCTIONS.any,
    select: select(language.has(INTEGER_MIX)),
    clamp: clampByMinAndMax,
    saturate: ({ args: [value] }, b) => b.builtin('clamp', value, 0, 1),
    abs: ({ type, args: [value] }) => (type.scalar === U32 ? value : null),
    fma: ({ args: [left, right, addend] }, b) => b.binary(b.binary(left, '*', right), '+', addend),
  };
  return { builtins };
}
