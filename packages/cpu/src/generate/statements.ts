/** Statements, for one lane at a time. */
import {
  type Block,
  COLLECTIVE,
  type Expression,
  type IfStatement,
  type LoopStatement,
  type ReturnStatement,
  type Statement,
  type SwitchCase,
  type SwitchStatement,
} from '@wgslc/wgsl-ir';
import { assign, declareVariable } from './assignments.ts';
import { evaluate } from './expressions.ts';
import { lockstepIf, lockstepLoop, lockstepSwitch } from './lockstep.ts';
import { freeze, store } from './memory.ts';
import type { Atoms } from './operand.ts';
import { countStatement, spendSteps, trace } from './probes.ts';
import type { Scope } from './scope.ts';
import { noteIfUniform } from './uniform.ts';

export function writeBlock(scope: Scope, block: Block): void {
  for (const statement of block) {
    countStatement(scope, statement);
    if (statement.kind === 'let' || statement.kind === 'var') writeStatement(scope, statement);
    else scope.code.scoped(() => writeStatement(scope, statement));
  }
}

/** A condition or selector. */
export function decision(scope: Scope, expression: Expression): string {
  const value = evaluate(scope, expression) as Atoms;
  trace(scope, expression, { value, type: expression.type, at: expression });
  return value[0];
}

export function caseLabels({ values, isDefault }: SwitchCase): string {
  return [...values.map((value) => `case ${value | 0}:`), ...(isDefault ? ['default:'] : [])].join(' ');
}

function writeStatement(scope: Scope, statement: Statement): void {
  const isCollective = (statement.traits & COLLECTIVE) !== 0;
  switch (statement.kind) {
    case 'let': {
      const { variable } = statement;
      const value = freeze(scope, evaluate(scope, statement.value), variable.type, statement.value);
      scope.operands.set(variable, value);
      noteIfUniform(scope, statement);
      trace(scope, statement, { value, type: variable.type, at: variable });
      break;
    }
    case 'var':
      declareVariable(scope, statement);
      break;
    case 'store':
      assign(scope, statement);
      break;
    case 'evaluate':
      evaluate(scope, statement.value);
      break;
    case 'block':
      writeBlock(scope, statement.body);
      break;
    case 'if':
      (isCollective ? lockstepIf : writeIf)(scope, statement);
      break;
    case 'switch':
      (isCollective ? lockstepSwitch : writeSwitch)(scope, statement);
      break;
    case 'loop':
      (isCollective ? lockstepLoop : writeLoop)(scope, statement);
      break;
    case 'return':
      writeReturn(scope, statement);
      break;
    case 'discard':
      scope.code.line(`helpers[lane] = 1; ${scope.unit.hasHelpers ? '' : scope.jumps.return}`);
      break;
    default:
      scope.code.line(scope.jumps[statement.kind]);
  }
}

function writeReturn(scope: Scope, statement: ReturnStatement): void {
  const { code, result } = scope;
  if (statement.value !== null) {
    const { type } = statement.value;
    const value = evaluate(scope, statement.value);
    trace(scope, statement, { value, type, at: statement });
    if (result === null) {
      code.line(`return ${(value as Atoms)[0]};`);
      return;
    }
    store(scope, result, value, type, statement.value);
  }
  code.line(scope.jumps.return);
}

/** The branches follow each other in one labelled block, so that a long chain does not nest. */
function writeIf(scope: Scope, { branches, otherwise }: IfStatement): void {
  const { code } = scope;
  const label = code.label();
  code.block(`${label}:`, () => {
    for (const { prelude, condition, body } of branches) {
      writeBlock(scope, prelude);
      code.block(`if (${decision(scope, condition)})`, () => {
        writeBlock(scope, body);
        code.line(`break ${label};`);
      });
    }
    writeBlock(scope, otherwise);
  });
}

function writeSwitch(scope: Scope, { selector, cases }: SwitchStatement): void {
  const { code } = scope;
  const label = code.label();
  const leave = `break ${label};`;
  code.block(`${label}: switch (${decision(scope, selector)})`, () => {
    for (const each of cases) {
      code.line(caseLabels(each));
      scope.withJumps({ break: leave }, () => writeBlock(scope, each.body));
      code.line(leave);
    }
  });
}

function writeLoop(scope: Scope, loop: LoopStatement): void {
  const { code } = scope;
  const [whole, pass] = [code.label(), code.label()];
  const leave = `break ${whole};`;
  writeBlock(scope, loop.initializer);
  code.block(`${whole}: for (;;)`, () => {
    if (loop.condition !== null) code.line(`if (!${decision(scope, loop.condition)}) ${leave}`);
    code.line(spendSteps(scope, loop, '1', 'lane'));
    scope.withJumps({ break: leave, continue: `break ${pass};` }, () =>
      code.block(`${pass}:`, () => writeBlock(scope, loop.body)),
    );
    writeBlock(scope, loop.continuing);
    if (loop.breakIf !== null) code.line(`if (${decision(scope, loop.breakIf)}) ${leave}`);
  });
}
