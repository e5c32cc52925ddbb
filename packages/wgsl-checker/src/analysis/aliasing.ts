/** Alias analysis: a function may not reach the same memory by two names if it writes through either. */
import { type Expression, rootOf, type Variable } from '@wgslc/wgsl-ir';
import type { Context } from '../context.ts';
import type { FunctionInfo } from '../names/symbol.ts';

type Use = 'reads' | 'writes';

export function recordAccess(context: Context, root: Variable, use: Use): void {
  const info = context.function;
  if (info !== null && root.kind !== 'local' && root.access !== 'read')
    (use === 'reads' ? info.reads : info.writes).add(root);
}

/** How a function and all that it calls use one global by its own name. Answers are kept, to cut later searches short. */
function useOfGlobal(start: FunctionInfo, global: Variable): Use | null {
  let found: Use | null = null;
  const reached = new Set([start]);
  for (const { reads, writes, callees, globalUses } of reached) {
    const known = globalUses?.get(global);
    if (writes.has(global) || known === 'writes') found = 'writes';
    else if (reads.has(global) || known === 'reads') found = 'reads';
    if (found === 'writes') break;
    if (known === undefined) for (const callee of callees) reached.add(callee);
  }
  start.globalUses ??= new Map();
  start.globalUses.set(global, found);
  return found;
}

function useOfParameter({ reads, writes, ir }: FunctionInfo, position: number): Use | null {
  if (writes.has(ir.parameters[position])) return 'writes';
  return reads.has(ir.parameters[position]) ? 'reads' : null;
}

export function checkAliasing(context: Context, callee: FunctionInfo, args: readonly Expression[]): void {
  let passed: Map<Variable, { argument: Expression; use: Use }> | null = null;
  for (const [position, argument] of args.entries()) {
    const use = argument.kind === 'address' ? useOfParameter(callee, position) : null;
    if (use === null) continue;
    const root = rootOf(argument);
    const { name } = callee.ir;
    passed ??= new Map();
    const other = passed.get(root);
    const direct = root.kind === 'global' ? useOfGlobal(callee, root) : null;
    if (other !== undefined && (use === 'writes' || other.use === 'writes')) {
      const message = `two arguments point into \`${root.name}\`, and \`${name}\` writes through one of them`;
      context.error('aliased-pointer', argument, message, [{ message: 'the other is here', at: other.argument }]);
    } else if (direct !== null && (use === 'writes' || direct === 'writes')) {
      const message = `\`${name}\` ${use} \`${root.name}\` through this pointer, and also ${direct} it by name`;
      context.error('aliased-pointer', argument, message, [{ message: 'it is declared here', at: callee.ir }]);
    }
    if (other === undefined || use === 'writes') passed.set(root, { argument, use });
    recordAccess(context, root, use);
  }
}
