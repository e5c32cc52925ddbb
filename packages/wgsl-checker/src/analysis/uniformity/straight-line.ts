/** Most shaders demand uniformity only where no branch has been taken. They need no graph to be accepted. */
import { COLLECTIVE, EXIT_NEXT, type Expression, type FunctionIR, walk } from '@wgslc/wgsl-ir';
import type { DiagnosticFilters } from '../../declarations/diagnostic-filters.ts';

/** Whether some demand is made of a value, or stands in or after a choice. Callees must come first. */
export function hasDemandAtRisk(functions: Iterable<FunctionIR>, filters: DiagnosticFilters): boolean {
  const demanding = new Set<FunctionIR>();
  const makesDemand = (node: Expression): boolean => {
    if (node.kind === 'call') return demanding.has(node.callee);
    const isCollective = node.kind === 'builtin' && node.overload.builtin.collective !== undefined;
    return isCollective && filters.severityOfCall(node.start) !== 'off';
  };
  let isAtRisk = false;
  for (const fn of functions) {
    if ((fn.traits & COLLECTIVE) === 0) continue;
    let mayHaveLeft = false;
    let isChosen = false;
    const visit = (node: Expression): void => {
      isChosen ||= node.kind === 'binary' && (node.operator === '&&' || node.operator === '||');
      if (!makesDemand(node)) return;
      demanding.add(fn);
      isAtRisk ||= isChosen || (node.kind === 'builtin' && node.overload.builtin.uniformParameter !== undefined);
    };
    for (const statement of fn.body) {
      isChosen = mayHaveLeft || !('value' in statement);
      if (statement.traits & COLLECTIVE) walk([statement], { traits: COLLECTIVE, expression: visit });
      if (isAtRisk) return true;
      mayHaveLeft ||= statement.exits !== EXIT_NEXT;
    }
  }
  return false;
}
