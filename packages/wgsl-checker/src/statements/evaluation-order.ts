/**
 * Fixes WGSL's left-to-right order once and for all. Calls that write memory move out of expressions into statements
 * of their own, after saving whatever was to be read before them. Very deep expressions are broken up as well.
 */
import {
  type Binary,
  BOOL,
  CALLS,
  EMPTY_BLOCK,
  type Expression,
  isHandle,
  isPlace,
  makeIf,
  makeLet,
  makeLoad,
  makeStore,
  makeUnary,
  makeUse,
  makeVar,
  mapList,
  newVariable,
  READS_LOCAL,
  READS_OUTER,
  RUNTIME,
  type Statement,
  WRITES,
  WRITES_LOCAL,
  WRITES_OUTER,
  withOperands,
} from '@wgslc/wgsl-ir';

/** Low enough that a target's compiler, whose bracket limit is 256, takes the expression after lowering. */
export const MOST_EXPRESSION_DEPTH = 48;

function needsWork(expression: Expression): boolean {
  return (expression.traits & WRITES) !== 0 || expression.depth > MOST_EXPRESSION_DEPTH;
}

/** The reads that code with these traits could change the result of. */
function endangeredReads(traits: number): number {
  return (traits & WRITES_LOCAL ? READS_LOCAL : 0) | (traits & WRITES_OUTER ? READS_OUTER : 0);
}

function namesMemory(expression: Expression): boolean {
  return isPlace(expression) || expression.kind === 'address' || isHandle(expression.type);
}

function save(value: Expression, name: string, out: Statement[]): Expression {
  const variable = newVariable('let', name, value.type, value);
  out.push(makeLet(variable, value, value));
  return makeUse(variable, value);
}

/** Saves what has one of the traits: the value itself or, where it names memory, the indices that lead there. */
function freeze(expression: Expression, traits: number, out: Statement[], name = 'operand'): Expression {
  if ((expression.traits & traits) === 0) return expression;
  if (!namesMemory(expression)) return save(expression, name, out);
  if (expression.args.length === 0) return expression;
  return withOperands(
    expression,
    expression.args.map((operand) => freeze(operand, traits, out, 'index')),
  );
}

function limitDepth(expression: Expression, out: Statement[]): Expression {
  return expression.depth < MOST_EXPRESSION_DEPTH || namesMemory(expression)
    ? expression
    : save(expression, 'partial', out);
}

function settleShortCircuit(binary: Binary, left: Expression, out: Statement[]): Expression {
  const result = newVariable('local', 'condition', BOOL, binary);
  const place = makeUse(result, binary);
  const body: Statement[] = [];
  body.push(makeStore(place, settleWhole(binary.right, body), binary));
  const isUndecided = binary.operator === '&&' ? makeLoad(place) : makeUnary('!', makeLoad(place), binary);
  out.push(makeVar(result, left, binary), makeIf(isUndecided, body, EMPTY_BLOCK, binary));
  return makeLoad(place);
}

function settleChain(top: Binary, out: Statement[]): Expression {
  const chain: Binary[] = [];
  let leftmost: Expression = top;
  while (leftmost.kind === 'binary' && needsWork(leftmost)) {
    chain.push(leftmost);
    leftmost = leftmost.left;
  }
  let result = settle(leftmost, out);
  for (const link of chain.reverse()) {
    if ((link.operator === '&&' || link.operator === '||') && needsWork(link.right)) {
      result = settleShortCircuit(link, result, out);
    } else {
      const left = freeze(limitDepth(result, out), endangeredReads(link.right.traits), out);
      result = withOperands(link, [left, settle(link.right, out)]);
    }
  }
  return result;
}

/** Like `settle`, but the result may itself be a call that writes, to be used as the whole value of a statement. */
export function settleWhole(expression: Expression, out: Statement[]): Expression {
  if (!needsWork(expression)) return expression;
  if (expression.kind === 'binary') return settleChain(expression, out);
  const { args } = expression;
  const laterTraits = new Array<number>(args.length).fill(0);
  for (let position = args.length - 2; position >= 0; position--) {
    laterTraits[position] = laterTraits[position + 1] | args[position + 1].traits;
  }
  const settled = mapList(args, (operand, position) =>
    freeze(settle(operand, out), endangeredReads(laterTraits[position]), out),
  );
  return withOperands(expression, settled);
}

/** Appends to `out` what must happen first, and returns an expression that writes nothing. */
export function settle(expression: Expression, out: Statement[]): Expression {
  if (!needsWork(expression)) return expression;
  const settled = settleWhole(expression, out);
  if ((settled.traits & WRITES) === 0) return limitDepth(settled, out);
  return save(settled, settled.kind === 'call' ? `${settled.callee.name}_result` : 'result', out);
}

/** Settles the target of an assignment, so that it names the same memory once `value` has been computed. */
export function settleTarget(target: Expression, value: Expression, isReadToo: boolean, out: Statement[]): Expression {
  return freeze(settle(target, out), endangeredReads(value.traits) | (isReadToo ? CALLS : 0), out);
}

/** Settles a pointer so that it can stand in for its `let` wherever that is used. */
export function settlePointer(pointer: Expression, out: Statement[]): Expression {
  const pin = (expression: Expression): Expression => {
    if (namesMemory(expression))
      return expression.args.length === 0 ? expression : withOperands(expression, expression.args.map(pin));
    return expression.kind === 'variable' ? expression : freeze(expression, RUNTIME, out, 'index');
  };
  return pin(settle(pointer, out));
}
