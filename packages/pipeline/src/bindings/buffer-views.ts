/** Follows the views of opaque buffers through calls, to find how many bytes each buffer needs. */
import {
  type EntryPoint,
  type Expression,
  rootOf,
  type Variable,
  type View,
  walk,
  writtenStatements,
} from '@wgslc/wgsl-ir';

export interface ViewNeed {
  readonly bytes: number;
  /** The view that needs the most. */
  readonly view: View;
}

/** For each buffer variable and pointer parameter, the most that `measure` gives for any view of it. */
export function viewNeeds(entryPoint: EntryPoint, measure: (view: View) => number): ReadonlyMap<Variable, ViewNeed> {
  const needs = new Map<Variable, ViewNeed>();
  if (!entryPoint.globals.some(({ type }) => type.kind === 'buffer')) return needs;
  const raise = (place: Expression, need: ViewNeed): void => {
    const root = rootOf(place);
    if (need.bytes > (needs.get(root)?.bytes ?? 0)) needs.set(root, need);
  };
  const visit = (node: Expression): void => {
    if (node.kind === 'view' && node.type.kind !== 'buffer') raise(node, { bytes: measure(node), view: node });
    if (node.kind !== 'call') return;
    for (const [position, parameter] of node.callee.parameters.entries()) {
      const need = needs.get(parameter);
      if (need !== undefined) raise(node.args[position], need);
    }
  };
  for (const fn of entryPoint.functions) walk(writtenStatements(entryPoint, fn), { traits: 0, expression: visit });
  return needs;
}
