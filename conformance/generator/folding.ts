/** Floats that are no constants to WGSL, but that an optimizer works out, and finds huge, infinite or not a number. */
import { declareFunction } from './copies.ts';
import { runtimeExpression } from './expressions.ts';
import type { Scope, Statement } from './model.ts';
import { simple } from './simple-statements.ts';
import { braced, sequence } from './statements.ts';
import { F32, U32 } from './types.ts';

/** In terms of `x`, which is zero. */
const NOT_FINITE = [
  '1 / x',
  '-1 / x',
  'x / x',
  'log(x)',
  'inverseSqrt(x)',
  'sqrt(x - 1)',
  'exp(x + 200)',
  'pow(x + 10, 60)',
  '(x + 1e30) * 1e30',
  'normalize(vec2(x)).y',
  'bitcast<f32>(u32(x) + 0x7f800000)',
  'unpack2x16float(u32(x) + 0x7c00).x',
  'ldexp(x + 1, i32(x) + 200)',
  'smoothstep(x, x, 1) / x',
  'length(vec2(x + 1e30))',
];

/** In terms of `y`. */
const USES = [
  'y',
  'log(y)',
  'log2(-y)',
  'pow(y, 2.5)',
  'pow(vec2(1, y), vec2(y)).y',
  'asin(y)',
  'acos(y)',
  'asinh(y)',
  'acosh(y)',
  'atanh(y)',
  'f32(i32(y))',
  'y % 3',
  'f32(pack4x8unorm(vec4(y)))',
];

/** What a conversion makes of a number outside the range: the nearest integer in it that is also a float. */
const CLAMPED: readonly (readonly [string, number])[] = [
  ['u32(x - 5)', 0],
  ['u32(x + 1e20)', 0xffffff00],
  ['u32(i32(x + 1e20))', 0x7fffff80],
  ['u32(i32(x - 1e20))', 0x80000000],
];

export function foldingConstants(scope: Scope): Statement {
  const { random, freshName, note } = scope.module;
  const [conversion, clamped] = random.pick(CLAMPED);
  const converted = note({
    text: `${declareFunction(scope, 'x: f32', U32, `return ${conversion};`)}(0)`,
    evaluate: () => clamped,
  });

  const use = random.pick(USES);
  const inner = random.chance(0.5) ? use : `${declareFunction(scope, 'y: f32', F32, `return ${use};`)}(y)`;
  const body = `${random.pick(['let', 'var'])} y = ${random.pick(NOT_FINITE)}; return ${inner};`;
  const call = `${declareFunction(scope, 'x: f32', F32, body)}(0)`;
  // The result is indeterminate, so it is never computed: no square leaves 2 when it is divided by 4.
  const root = freshName('root');
  const { text, evaluate } = runtimeExpression(scope, U32, 1);
  const never = braced(`if ${root} * ${root} % 4u == 2u`, [`note(${random.pick(['u32', 'bitcast<u32>'])}(${call}));`]);
  return sequence([
    simple(converted.text, converted.evaluate),
    simple(`let ${root} = ${text}`, evaluate),
    { lines: never, run: () => 'next' },
  ]);
}
