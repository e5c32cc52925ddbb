import { type Expression, isPlace, rootOf, walk } from '@wgslc/wgsl-ir';
import { receiveArguments } from './calls.ts';
import { waitAt } from './lockstep.ts';
import { Scope } from './scope.ts';
import { writeBlock } from './statements.ts';
import type { Routine, Unit } from './unit.ts';

/** The place whose variable cannot live in JavaScript's own variables because of this node, if there is one. */
function addressedPlace(node: Expression): Expression | null {
  if (node.kind === 'address') return node.operand;
  if (node.kind !== 'index' || !isPlace(node)) return null;
  const { count } = node.base.type as { count: number };
  const isFixed = node.index.kind === 'constant' && Number(node.index.value) >>> 0 < count;
  return isFixed ? null : node;
}

export function functionText({ code, unit, name }: Scope, parameters: readonly string[]): string {
  const body = code.finish(() => unit.reserve(4).offset / 4);
  if (code.isLockstep) return `function ${name}(${parameters.join(', ')}) {\nlet lane = 0, base = 0;\n${body}\n}`;
  const base = unit.hasFrames ? 'const base = lane * FRAME;\n' : '';
  return `function ${name}(${['lane', ...parameters].join(', ')}) {\n${base}${body}\n}`;
}

export function writeRoutine(unit: Unit, routine: Routine): string {
  const { source, isLockstep } = routine;
  const scope = new Scope(unit, routine.name, source, isLockstep);
  scope.result = routine.result;
  walk(source.body, {
    traits: 0,
    expression: (node) => {
      const place = addressedPlace(node);
      if (place !== null) scope.inMemory.add(rootOf(place));
    },
  });
  const parameters = receiveArguments(scope, routine);
  if (unit.variant.coverage)
    scope.code.line(`counts[${scope.site(source, { isCounted: true, name: source.name })}]++;`);
  if (isLockstep) {
    const end = unit.waitingPoint();
    scope.withJumps({ return: waitAt(end) }, () => writeBlock(scope, source.body));
    scope.code.forGroup(`lanes.wake(${end});`);
  } else {
    writeBlock(scope, source.body);
  }
  return functionText(scope, parameters);
}
