/** Decides which nodes `@if`, `@elif` and `@else` remove. */
import type { Span } from '@wgslc/source';
import type { ast, wesl } from '@wgslc/wgsl-parser';
import type { DefineTable } from '../defines.ts';

type Refuse = (at: Span) => void;

/** Evaluates all of the test, so that a fault in it is found under any defines. */
function holds(test: ast.Expression, defines: DefineTable, refuse: Refuse): boolean {
  const chain: ast.Binary[] = [];
  let first = test;
  for (; first.kind === 'binary' && (first.operator === '&&' || first.operator === '||'); first = first.left)
    chain.push(first);
  return chain.reduceRight(
    (left, { operator, right }) => {
      const value = holds(right, defines, refuse);
      return operator === '&&' ? left && value : left || value;
    },
    operandHolds(first, defines, refuse),
  );
}

function operandHolds(operand: ast.Expression, defines: DefineTable, refuse: Refuse): boolean {
  if (operand.kind === 'bool') return operand.value;
  if (operand.kind === 'parenthesized') return holds(operand.inner, defines, refuse);
  if (operand.kind === 'unary' && operand.operator === '!') return !holds(operand.operand, defines, refuse);
  if (operand.kind === 'identifier' && operand.templateArgs === null && !operand.name.includes('::'))
    return defines.holds(operand.name);
  if (operand.kind !== 'missing') refuse(operand);
  return false;
}

export function removedNodes({ prefixes }: wesl.WeslSyntax, defines: DefineTable, refuse: Refuse): Set<Span> {
  const removed = new Set<Span>();
  /** The branches that were taken, or that follow one that was. */
  const settled = new Set<wesl.Prefix | null>();
  for (const [node, prefix] of prefixes) {
    if (prefix.condition === null) continue;
    const { test } = prefix.condition;
    const passes = test === null || holds(test, defines, refuse);
    const comesTooLate = settled.has(prefix.follows);
    if (passes || comesTooLate) settled.add(prefix);
    if (!passes || comesTooLate) removed.add(node);
  }
  return removed;
}
