/**
 * Control flow around collective operations. The group takes every path that some lane takes. A lane that is not on
 * the present path is marked with the point that it waits for, so lanes reconverge as early as they can.
 */
import {
  blockExits,
  EXIT_BREAK,
  EXIT_CONTINUE,
  EXIT_RETURN,
  type IfStatement,
  type LoopStatement,
  type SwitchStatement,
} from '@wgslc/wgsl-ir';
import { spendSteps } from './probes.ts';
import type { Scope } from './scope.ts';
import { caseLabels, decision, writeBlock } from './statements.ts';
import { shareInputs, uniformCounterOf } from './uniform.ts';

export function waitAt(point: number): string {
  return `{ waiting[lane] = ${point}; break region; }`;
}

function ifAnyActive({ code }: Scope, write: () => void): void {
  code.forGroup('if (lanes.isAnyActive()) {');
  write();
  code.forGroup('}');
}

export function lockstepIf(scope: Scope, { branches, otherwise }: IfStatement): void {
  const { code, unit } = scope;
  const end = unit.waitingPoint();
  for (const { prelude, condition, body } of branches) {
    const next = unit.waitingPoint();
    writeBlock(scope, prelude);
    code.line(`if (!${decision(scope, condition)}) ${waitAt(next)}`);
    ifAnyActive(scope, () => writeBlock(scope, body));
    code.forGroup(`lanes.hold(${end}); lanes.wake(${next});`);
  }
  ifAnyActive(scope, () => writeBlock(scope, otherwise));
  code.forGroup(`lanes.wake(${end});`);
}

export function lockstepSwitch(scope: Scope, { selector, cases }: SwitchStatement): void {
  const { code, unit } = scope;
  const end = unit.waitingPoint();
  const starts = cases.map(() => unit.waitingPoint());
  code.block(`switch (${decision(scope, selector)})`, () => {
    for (const [index, each] of cases.entries()) code.line(`${caseLabels(each)} ${waitAt(starts[index])}`);
  });
  for (const [index, { body }] of cases.entries()) {
    code.forGroup(`lanes.wake(${starts[index]});`);
    scope.withJumps({ break: waitAt(end) }, () => ifAnyActive(scope, () => writeBlock(scope, body)));
    code.forGroup(`lanes.hold(${end});`);
  }
  code.forGroup(`lanes.wake(${end});`);
}

function writePass(scope: Scope, loop: LoopStatement, end: number): void {
  const { code, unit } = scope;
  const continuing = unit.waitingPoint();
  code.forGroup(spendSteps(scope, loop, 'LANES', 'lanes.firstActive()'));
  scope.withJumps({ break: waitAt(end), continue: waitAt(continuing) }, () => writeBlock(scope, loop.body));
  if ((blockExits(loop.body) & EXIT_CONTINUE) !== 0) code.forGroup(`lanes.wake(${continuing});`);
}

/** The counter is one variable for the whole group, so the lanes run nothing but the body. */
function writeUniformLoop(scope: Scope, loop: LoopStatement, end: number): void {
  const { code } = scope;
  code.once(() => writeBlock(scope, loop.initializer));
  code.forGroup('for (;;) {');
  if ((blockExits(loop.body) & (EXIT_BREAK | EXIT_RETURN)) !== 0) code.forGroup('if (!lanes.isAnyActive()) break;');
  code.forGroup(
    `if (!${code.once(() => decision(scope, loop.condition as NonNullable<LoopStatement['condition']>))}) break;`,
  );
  writePass(scope, loop, end);
  code.once(() => writeBlock(scope, loop.continuing));
  code.forGroup('}');
}

export function lockstepLoop(scope: Scope, loop: LoopStatement): void {
  const { code, unit } = scope;
  const end = unit.waitingPoint();
  const counter = uniformCounterOf(scope, loop);
  if (counter !== null) {
    ifAnyActive(scope, () => shareInputs(scope, loop, () => writeUniformLoop(scope, loop, end)));
  } else {
    writeBlock(scope, loop.initializer);
    code.forGroup('for (;;) {');
    if (loop.condition !== null) code.line(`if (!${decision(scope, loop.condition)}) ${waitAt(end)}`);
    code.forGroup('if (!lanes.isAnyActive()) break;');
    writePass(scope, loop, end);
    writeBlock(scope, loop.continuing);
    if (loop.breakIf !== null) code.line(`if (${decision(scope, loop.breakIf)}) ${waitAt(end)}`);
    code.forGroup('}');
  }
  code.forGroup(`lanes.wake(${end});`);
}
