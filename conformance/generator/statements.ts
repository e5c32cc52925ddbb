import { expression, runtimeExpression } from './expressions.ts';
import { loopStatement } from './loops.ts';
import type { Flow, Scope, Statement } from './model.ts';
import {
  assignment,
  callStatement,
  declarePointer,
  declareValue,
  declareVariable,
  EXPRESSION_DEPTH,
  observe,
  phonyAssignment,
  scalarsOf,
} from './simple-statements.ts';
import { BOOL, I32, U32 } from './types.ts';

const MOST_OBSERVED = 6;

export function sequence(statements: readonly Statement[]): Statement {
  return {
    lines: statements.flatMap(({ lines }) => lines),
    run() {
      for (const each of statements) {
        const flow = each.run();
        if (flow !== 'next') return flow;
      }
      return 'next';
    },
  };
}

export function braced(head: string, lines: readonly string[]): string[] {
  return [`${head} {`.trim(), ...lines.map((line) => `  ${line}`), '}'];
}

export function innerScope(scope: Scope, changes: Partial<Scope> = {}): Scope {
  return { ...scope, places: [...scope.places], ...changes };
}

/** Statements that declare their names in `scope`, and then observe some of what they declared. */
export function statements(scope: Scope, count: number, nesting: number): Statement {
  const { random } = scope.module;
  const known = scope.places.length;
  const made = Array.from({ length: count }, () => statement(scope, nesting));
  const scalars = scope.places.slice(known).flatMap(scalarsOf);
  const observed = scalars.filter(() => random.chance(MOST_OBSERVED / scalars.length));
  return sequence(observed.length > 0 ? [...made, observe(scope, observed)] : made);
}

export function returnStatement(scope: Scope): Statement {
  const { frame } = scope;
  const value = frame.returnType && expression(scope, frame.returnType, EXPRESSION_DEPTH);
  return {
    lines: [value ? `return ${value.text};` : 'return;'],
    run() {
      frame.returned = value?.evaluate() ?? 0;
      return 'return';
    },
  };
}

function statement(scope: Scope, nesting: number): Statement {
  const { random, types } = scope.module;
  scope.frame.cost += scope.repeats;
  const ifNested = nesting > 0 ? 1 : 0;
  const made = random.weighted<() => Statement | undefined>([
    [8, () => assignment(scope)],
    [3, () => declareVariable(scope, types.any())],
    [2, () => declareValue(scope)],
    [2, () => declarePointer(scope)],
    [4, () => callStatement(scope)],
    [ifNested * 4, () => ifStatement(scope, nesting - 1)],
    [ifNested * 2, () => switchStatement(scope, nesting - 1)],
    [ifNested * 4, () => loopStatement(scope, nesting - 1)],
    [ifNested, () => compoundStatement(scope, nesting - 1)],
    [scope.jumps.includes('continue') ? 2 : 0, () => ifStatement(scope, 0)],
    ...scope.module.specialties.map(([weight, make]) => [weight, () => make(scope)] as const),
  ])();
  return made ?? phonyAssignment(scope);
}

function compoundStatement(scope: Scope, nesting: number): Statement {
  const { lines, run } = statements(innerScope(scope), 2, nesting);
  return { lines: braced('', lines), run };
}

/** The body of a branch, which may end in a jump. */
function branch(outer: Scope, nesting: number): Statement {
  const scope = innerScope(outer);
  const { random } = scope.module;
  const body = statements(scope, random.between(0, 2), nesting);
  if (scope.jumps.length === 0 || !random.chance(0.35)) return body;
  const flow = random.pick(scope.jumps);
  return sequence([body, flow === 'return' ? returnStatement(scope) : { lines: [`${flow};`], run: () => flow }]);
}

function ifStatement(scope: Scope, nesting: number): Statement {
  const { random } = scope.module;
  const condition = expression(scope, BOOL, EXPRESSION_DEPTH + 1);
  const accept = branch(scope, nesting);
  const lines = braced(`if ${condition.text}`, accept.lines);

  const ending = random.pick(['none', 'none', 'else', 'else if']);
  const reject = ending === 'none' ? undefined : (ending === 'else' ? branch : ifStatement)(scope, nesting);
  if (reject) {
    const [first, ...rest] = ending === 'else' ? braced('', reject.lines) : reject.lines;
    lines.splice(-1, 1, `} else ${first}`, ...rest);
  }
  return { lines, run: () => (condition.evaluate() ? accept.run() : (reject?.run() ?? 'next')) };
}

function switchStatement(scope: Scope, nesting: number): Statement {
  const { random } = scope.module;
  const type = random.pick([I32, U32]);
  const selector = runtimeExpression(scope, type, EXPRESSION_DEPTH);

  // The values are dealt among the clauses, and the default goes anywhere, alone or not.
  const dealt = Array.from({ length: random.between(1, 4) }, (): (number | 'default')[] => []);
  for (const value of type === I32 ? [-2, -1, 0, 1, 2] : [0, 1, 2, 3]) {
    if (random.chance(0.7)) random.pick(dealt).push(value);
  }
  random.pick(dealt).push('default');
  const inside: Scope = { ...scope, jumps: [...scope.jumps, 'break'] };
  const clauses = dealt.filter((values) => values.length > 0).map((values) => ({ values, ...branch(inside, nesting) }));

  const body = clauses.flatMap(({ values, lines }) =>
    braced(values[0] === 'default' ? 'default' : `case ${values.join(', ')}`, lines),
  );
  return {
    lines: braced(`switch ${selector.text} % 4`, body),
    run(): Flow {
      const value = Number(selector.evaluate()) % 4;
      const holding = (wanted: number | 'default') => clauses.find(({ values }) => values.includes(wanted));
      const flow = (holding(value) ?? holding('default'))?.run() ?? 'next';
      return flow === 'break' ? 'next' : flow;
    },
  };
}
