/** Finds the counters of loops: local integers that every pass tests, and then steps once. */
import {
  type Binary,
  EXIT_CONTINUE,
  type Expression,
  isInteger,
  type LoopStatement,
  mapList,
  rootOf,
  type Statement,
  type StoreStatement,
  type Variable,
  WRITES_LOCAL,
  walk,
} from '@wgslc/wgsl-ir';
import { between, exactRange, fitsType, type Range } from './range.ts';
import type { Ranges } from './ranges.ts';

/** Each part of a condition may cost a walk over the loop, so only the first few are tried. */
const MOST_TESTS = 8;

export interface LoopCounter {
  readonly variable: Variable;
  /** True whenever a pass begins. Its left operand is the counter. */
  readonly test: Binary;
  /** The counter's next value. Its left operand is the counter. */
  readonly step: Binary;
}

function loadedLocal(expression: Expression): Variable | null {
  if (expression.kind !== 'load' || expression.operand.kind !== 'variable') return null;
  const { variable } = expression.operand;
  return variable.kind === 'local' ? variable : null;
}

function takesAddressOf(node: Expression, variable: Variable): boolean {
  return node.args.some((operand) => operand.kind === 'address' && rootOf(operand) === variable);
}

function isStoreTo(statement: Statement, variable: Variable): statement is StoreStatement {
  return statement.kind === 'store' && rootOf(statement.target) === variable;
}

/** A call that writes stands in a statement of its own, so the loop's conditions hold none. */
function countWrites({ body, continuing }: LoopStatement, variable: Variable): number {
  let writes = 0;
  walk([...body, ...continuing], {
    traits: WRITES_LOCAL,
    statement: (statement) => {
      if (isStoreTo(statement, variable)) writes++;
    },
    expression: (node) => {
      if (takesAddressOf(node, variable)) writes++;
    },
  });
  return writes;
}

/** A store to the variable that runs in every pass that is followed by another: no `continue` can skip it. */
function certainStore({ body, continuing }: LoopStatement, variable: Variable): StoreStatement | undefined {
  for (const statement of body) {
    if (isStoreTo(statement, variable)) return statement;
    if ((statement.exits & EXIT_CONTINUE) !== 0) break;
  }
  return continuing.find((statement) => isStoreTo(statement, variable));
}

function counterOf(loop: LoopStatement, test: Expression): LoopCounter | null {
  if (test.kind !== 'binary') return null;
  const variable = loadedLocal(test.left);
  if (variable === null || !isInteger(variable.type)) return null;
  const step = certainStore(loop, variable)?.value;
  if (step?.kind !== 'binary' || loadedLocal(step.left) !== variable) return null;
  return countWrites(loop, variable) === 1 ? { variable, test, step } : null;
}

export function countersOf(loop: LoopStatement): LoopCounter[] {
  const tests: Expression[] = [];
  const pending = loop.condition === null ? [] : [loop.condition];
  for (let test = pending.pop(); test !== undefined && tests.length < MOST_TESTS; test = pending.pop()) {
    if (test.kind === 'binary' && test.operator === '&&') pending.push(test.right, test.left);
    else tests.push(test);
  }
  return mapList(tests, (test) => counterOf(loop, test)).filter((counter) => counter !== null);
}

/**
 * The counter's values between its test and its step, or `null` unless each step surely nears the bound without overflow.
 * Such a loop always ends. `ranges` must hold in every pass.
 */
export function rangeInPass({ variable, test, step }: LoopCounter, first: Range, ranges: Ranges): Range | null {
  const { operator } = test;
  const bound = ranges.of(test.right);
  const stride = ranges.of(step.right);
  let range: Range | null = null;
  if (step.operator === '+' && (operator === '<' || operator === '<=')) {
    range = between(first.low, Math.max(first.low, bound.high - (operator === '<' ? 1 : 0)));
  } else if (step.operator === '-' && (operator === '>' || operator === '>=')) {
    range = between(Math.min(first.high, bound.low + (operator === '>' ? 1 : 0)), first.high);
  }
  if (range === null || stride.low < 1) return null;
  return fitsType(exactRange(step.operator, range, stride) as Range, variable.type) ? range : null;
}
