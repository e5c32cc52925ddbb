import { forEachPart, partOf, type Rule, type RuleBuilder } from '@wgslc/lowering';
import {
  type EvaluateStatement,
  type Expression,
  makeConstant,
  makeVar,
  type Type,
  U32,
  type VarStatement,
  VOID,
  WRITES,
  WRITES_LOCAL,
  zeroValue,
} from '@wgslc/wgsl-ir';

/** The value of a `var` that is declared without an initializer. */
export const UNINITIALIZED = 'uninitialized';

const MOST_SCALARS_ZEROED_AT_ONCE = 256;

/** DXC turns a cast from zero into one store for each scalar, which takes seconds for a large array. */
export function isSlowToZero(type: Type): boolean {
  return type.hasArray && type.scalarCount > MOST_SCALARS_ZEROED_AT_ONCE;
}

function storeZero(b: RuleBuilder, place: Expression): void {
  const { type } = place;
  if (!isSlowToZero(type)) b.store(place, makeConstant(type, zeroValue(type), b.at));
  else if (type.kind === 'array') b.countUp(b.u32(0), type.count, 1, (index) => storeZero(b, b.index(place, index)));
  else forEachPart(b, type, (part) => storeZero(b, partOf(b, place, part)));
}

/**
 * DXC fails its own validation where no step of a ray query is left after optimizing, as when an override turns rays
 * off (DirectXShaderCompiler issue 3902). So each query gets a step that never runs, which DXC cannot know.
 */
function keepInUse(b: RuleBuilder, query: Expression): void {
  const never = b.binary(b.intrinsic(U32, 'WaveGetLaneCount', []), '==', 0);
  b.if(never, () => b.evaluate(b.intrinsic(VOID, '.Abort', [b.address(query)], WRITES_LOCAL)));
}

function zeroInLoops(statement: VarStatement, b: RuleBuilder): boolean {
  const { variable, value } = statement;
  const isQuery = variable.type.kind === 'ray-query';
  if (value !== null || !(isQuery || isSlowToZero(variable.type))) return false;
  b.add(makeVar(variable, b.intrinsic(variable.type, UNINITIALIZED, []), statement));
  if (isQuery) keepInUse(b, b.use(variable));
  else storeZero(b, b.use(variable));
  return true;
}

function dropIfIdle({ value }: EvaluateStatement): boolean {
  return value.kind !== 'call' && (value.traits & WRITES) === 0;
}

export const TIDY_STATEMENTS: Rule = { statements: { var: zeroInLoops, evaluate: dropIfIdle } };
