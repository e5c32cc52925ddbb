import type { Expression } from '../ast.ts';

function children(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'identifier':
      return expression.templateArgs ?? [];
    case 'call':
      return [...(expression.callee.templateArgs ?? []), ...expression.args];
    case 'parenthesized':
      return [expression.inner];
    case 'unary':
      return [expression.operand];
    case 'index':
      return [expression.base, expression.index];
    case 'member':
      return [expression.base];
    case 'missing':
      return expression.partial === undefined ? [] : [expression.partial];
    default:
      return [];
  }
}

/** How many brackets, prefix operators and accessors lie inside one another. Binary operators do not count. */
export function expressionDepth(expression: Expression): number {
  let depth = -1;
  for (let level = [expression]; level.length > 0; depth++) {
    const inner: Expression[] = [];
    for (let next = level.pop(); next !== undefined; next = level.pop()) {
      if (next.kind === 'binary') level.push(next.left, next.right);
      else for (const child of children(next)) inner.push(child);
    }
    level = inner;
  }
  return depth;
}

/** The part of an assignment's target that the grammar does not allow there, if any. */
export function unassignablePart(target: Expression): Expression | null {
  let part = target;
  for (;;) {
    if (part.kind === 'member' || part.kind === 'index') part = part.base;
    else if (part.kind === 'parenthesized') part = part.inner;
    else if (part.kind === 'unary' && (part.operator === '*' || part.operator === '&')) part = part.operand;
    else if (part.kind === 'identifier') return part.templateArgs === null ? null : part;
    else return part.kind === 'call' || part.kind === 'missing' ? null : part;
  }
}
