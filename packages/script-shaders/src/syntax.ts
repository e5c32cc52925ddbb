import type * as js from '@babel/types';

function isNode(value: unknown): value is js.Node {
  return typeof (value as { type?: unknown } | null)?.type === 'string';
}

export function childrenOf(node: js.Node): js.Node[] {
  return Object.entries(node).flatMap(([key, value]) =>
    key.endsWith('Comments') || key === 'loc' ? [] : [value].flat().filter(isNode),
  );
}

export function isFunction(node: js.Node): node is js.Function {
  return 'params' in node && 'body' in node && !node.type.startsWith('TS');
}

/** The name of a property that is not computed. */
export function keyOf({ key, computed }: { readonly key: js.Node; readonly computed?: boolean | null }): string | null {
  if (key.type === 'StringLiteral' || key.type === 'NumericLiteral') return String(key.value);
  return key.type === 'Identifier' && !computed ? key.name : null;
}

/** The name after the `.` of `a.b`. */
export function memberName(node: js.Node): string | null {
  const isMember = node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';
  return isMember ? keyOf({ key: node.property, computed: node.computed }) : null;
}
