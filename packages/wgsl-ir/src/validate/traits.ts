/**
 * Passes skip what lacks a trait and move what has no effect, so a missing trait is a silent miscompile. Each node is
 * made again from its parts, and must have what the new one has.
 */
import {
  CALLS,
  type Expression,
  READS_LOCAL,
  READS_OUTER,
  RUNTIME,
  WRITES_LOCAL,
  WRITES_OUTER,
} from '../ir/expression.ts';
import {
  callTraits,
  makeBinary,
  makeBuiltinCall,
  makeCall,
  makeLoad,
  makeUse,
  withOperands,
} from '../ir/make-expression.ts';
import {
  makeBlock,
  makeEvaluate,
  makeIfChain,
  makeJump,
  makeLet,
  makeLoop,
  makeReturn,
  makeStore,
  makeSwitch,
  makeVar,
} from '../ir/make-statement.ts';
import type { FunctionIR } from '../ir/module.ts';
import { blockTraits, type Statement } from '../ir/statement.ts';

function covers(claimed: number, actual: number): boolean {
  return (actual & ~claimed) === 0;
}

function remakeExpression(expression: Expression): Expression {
  switch (expression.kind) {
    case 'variable':
      return makeUse(expression.variable, expression);
    case 'load':
      return makeLoad(expression.operand);
    case 'binary':
      return expression.operator === '/' || expression.operator === '%'
        ? makeBinary(expression.type, expression.operator, expression.left, expression.right, expression)
        : withOperands(expression, expression.args);
    case 'builtin':
      return makeBuiltinCall(expression.type, expression.overload, expression.args, expression);
    case 'call':
      return makeCall(expression.callee, expression.args, expression);
    default:
      return withOperands(expression, expression.args);
  }
}

function remakeStatement(statement: Statement): Statement {
  switch (statement.kind) {
    case 'let':
      return makeLet(statement.variable, statement.value, statement);
    case 'var':
      return makeVar(statement.variable, statement.value, statement);
    case 'store':
      return makeStore(statement.target, statement.value, statement);
    case 'evaluate':
      return makeEvaluate(statement.value, statement);
    case 'if':
      return makeIfChain(statement.branches, statement.otherwise, statement);
    case 'switch':
      return makeSwitch(statement.selector, statement.cases, statement);
    case 'loop':
      return makeLoop(statement, statement);
    case 'block':
      return makeBlock(statement.body, statement);
    case 'return':
      return makeReturn(statement.value, statement);
    default:
      return makeJump(statement.kind, statement);
  }
}

export function hasExpressionTraits(expression: Expression): boolean {
  return covers(expression.traits, remakeExpression(expression).traits);
}

export function hasStatementTraits(statement: Statement): boolean {
  const { traits, exits } = remakeStatement(statement);
  return covers(statement.traits, traits) && statement.exits === exits;
}

/** A call that writes stands alone and is never moved, so it need not also say that it reads. */
export function hasFunctionTraits({ traits, parameters, body }: FunctionIR): boolean {
  const implied = (traits & WRITES_OUTER ? READS_OUTER : 0) | (traits & WRITES_LOCAL ? READS_LOCAL : 0);
  return covers(traits | implied | RUNTIME | CALLS, callTraits(parameters, blockTraits(body)));
}
