/** Makes expressions, working out their traits. Nothing here checks types or folds constants. */
import type { Span } from '@wgslc/source';
import type { Overload } from '../builtins/builtin.ts';
import { scalarOrVector } from '../types/numeric.ts';
import {
  type IndexableType,
  isHandle,
  type PointerType,
  type ScalarType,
  type StructType,
  type Type,
} from '../types/type.ts';
import type { TypeTable } from '../types/type-table.ts';
import type { Value } from '../values/value.ts';
import {
  type BinaryOperator,
  CALLS,
  CALLS_BUILTIN,
  COLLECTIVE,
  type Constant,
  DECIDED,
  DIVIDES_UNSIGNED,
  type Expression,
  type ExpressionKind,
  LOOPS,
  OVERRIDDEN,
  PLACE,
  READS_LOCAL,
  READS_OUTER,
  RUNTIME,
  rootOf,
  type Spelling,
  type UnaryOperator,
  USES_GLOBAL,
  USES_HANDLE,
  WRITES_LOCAL,
  WRITES_OUTER,
} from './expression.ts';
import { ExpressionNode } from './expression-node.ts';
import type { FunctionIR, Override, Variable } from './module.ts';

type Operands = readonly Expression[];

const NO_OPERANDS: Operands = [];

function node(kind: ExpressionKind, type: Type, detail: unknown, args: Operands, own: number, at: Span): Expression {
  return new ExpressionNode(kind, type, detail, args, own, at) as unknown as Expression;
}

/** The same operation on other operands. */
export function withOperands(expression: Expression, args: Operands, type: Type = expression.type): Expression {
  const { kind, detail, ownTraits } = expression as unknown as ExpressionNode;
  return node(kind, type, detail, args, ownTraits, expression);
}

/** The same expression at another place in the source. */
export function withSpan(expression: Expression, at: Span): Expression {
  if (expression.kind === 'constant') return makeConstant(expression.type, expression.value, at, expression.spelling);
  const { kind, type, detail, args, ownTraits } = expression as unknown as ExpressionNode;
  return node(kind, type, detail, args, ownTraits, at);
}

export function makeConstant(type: Type, value: Value, at: Span, spelling: Spelling | null = null): Constant {
  const constant = new ExpressionNode('constant', type, value, NO_OPERANDS, 0, at);
  constant.spelling = spelling;
  return constant as unknown as Constant;
}

export function makeOverrideUse(override: Override, at: Span): Expression {
  return node('override', override.type, override, NO_OPERANDS, OVERRIDDEN, at);
}

export function makeUse(variable: Variable, at: Span): Expression {
  const { kind, type } = variable;
  let traits = RUNTIME;
  if (isHandle(type)) traits |= USES_HANDLE;
  else if (kind !== 'let' && kind !== 'parameter') traits |= PLACE;
  if (kind === 'global') traits |= USES_GLOBAL;
  if (type.footprint === 'pipeline') traits |= OVERRIDDEN;
  return node('variable', type, variable, NO_OPERANDS, traits, at);
}

export function makeLoad(place: Expression, at: Span = place): Expression {
  const { space, access } = rootOf(place);
  let traits = 0;
  if (access !== 'read') traits = space === 'function' ? READS_LOCAL : READS_OUTER;
  return node('load', place.type, null, [place], traits, at);
}

export function makeAddress(place: Expression, types: TypeTable, at: Span = place): Expression {
  const { space, access } = rootOf(place);
  return node('address', types.pointer(space, place.type, access), null, [place], 0, at);
}

export function makeMember(base: Expression, memberIndex: number, at: Span): Expression {
  const { type } = (base.type as StructType).members[memberIndex];
  return node('member', type, memberIndex, [base], base.traits & PLACE, at);
}

export function makeIndex(base: Expression, index: Expression, at: Span): Expression {
  return node('index', (base.type as IndexableType).element, null, [base, index], base.traits & PLACE, at);
}

export function makeSwizzle(base: Expression, components: readonly number[], at: Span): Expression {
  const type = scalarOrVector(base.type.scalar as ScalarType, components.length);
  return node('swizzle', type, components, [base], base.traits & PLACE, at);
}

/** `args` are the buffer's place, the offset and, if there is one, the size. */
export function makeView(type: Type, alignment: number, args: Operands, at: Span): Expression {
  return node('view', type, alignment, args, PLACE, at);
}

export function makeUnary(operator: UnaryOperator, operand: Expression, at: Span): Expression {
  return node('unary', operand.type, operator, [operand], 0, at);
}

export function makeBinary(
  type: Type,
  operator: BinaryOperator,
  left: Expression,
  right: Expression,
  at: Span,
): Expression {
  let traits = 0;
  if (left.kind === 'constant' && (operator === '&&' || operator === '||')) traits = DECIDED;
  else if (type.family === 'uint' && (operator === '/' || operator === '%')) traits = DIVIDES_UNSIGNED;
  return node('binary', type, operator, [left, right], traits, at);
}

export function makeConstruct(type: Type, args: Operands, at: Span): Expression {
  return node('construct', type, null, args, 0, at);
}

export function makeConvert(type: Type, operand: Expression, at: Span): Expression {
  return node('convert', type, null, [operand], 0, at);
}

export function makeBitcast(type: Type, operand: Expression, at: Span, traits = 0): Expression {
  return node('bitcast', type, null, [operand], traits, at);
}

export function makeBuiltinCall(type: Type, overload: Overload, args: Operands, at: Span): Expression {
  const { evaluate, memory, collective } = overload.builtin;
  let traits = evaluate === undefined ? CALLS_BUILTIN | RUNTIME : CALLS_BUILTIN;
  // A collective call sees other invocations, so it must stay on its side of a `discard` or a barrier.
  if (collective !== undefined) traits |= COLLECTIVE | READS_OUTER;
  if (memory === undefined) return node('builtin', type, overload, args, traits, at);
  const subject = args[0]?.type as PointerType | undefined;
  if (subject?.space === 'function') traits |= memory === 'writes' ? READS_LOCAL | WRITES_LOCAL : READS_LOCAL;
  else if (memory === 'writes') traits |= READS_OUTER | WRITES_OUTER;
  else if (subject?.access !== 'read') traits |= READS_OUTER;
  return node('builtin', type, overload, args, traits, at);
}

export function makeCall(callee: FunctionIR, args: Operands, at: Span): Expression {
  return node('call', callee.returnType, callee, args, callee.traits | RUNTIME | CALLS, at);
}

export function makeIntrinsic(type: Type, name: string, args: Operands, traits: number, at: Span): Expression {
  return node('intrinsic', type, name, args, traits | RUNTIME, at);
}

/** The traits that a caller can see, given those of a function's body. */
export function callTraits(parameters: readonly Variable[], bodyTraits: number): number {
  const reachesCaller = parameters.some(({ kind, space }) => kind === 'pointer' && space === 'function');
  const hidden = PLACE | OVERRIDDEN | DECIDED | DIVIDES_UNSIGNED | USES_GLOBAL | USES_HANDLE | CALLS_BUILTIN | LOOPS;
  return bodyTraits & ~(reachesCaller ? hidden : hidden | READS_LOCAL | WRITES_LOCAL);
}
