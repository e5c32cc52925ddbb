/** The entry to checking expressions. */

import { BOOL, type Expression, makeConstant, VOID, withSpan } from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import type { Context } from '../context.ts';
import { lookUp, rejectTemplateList, reportWrongName } from '../names/resolve-name.ts';
import { checkWgpuConstant } from '../wgpu/names.ts';
import { checkIndex, checkMember } from './access.ts';
import { checkCall } from './call.ts';
import { checkFloatLiteral, checkIntLiteral } from './literals.ts';
import { checkBinaryChain, checkUnary } from './operators.ts';
import { load } from './values.ts';

/** The result may be a place. */
export function checkExpression(context: Context, source: ast.Expression): Expression {
  const expression = dispatch(context, source);
  context.observer?.checked(source, expression);
  return expression;
}

/** Checks an expression whose value is wanted, so a place is loaded. */
export function checkValue(context: Context, source: ast.Expression): Expression {
  return load(context, checkExpression(context, source));
}

/** Checks what is left of a broken expression or statement, only so that an observer hears of it. */
export function checkFragment(context: Context, source: ast.Expression | null): void {
  if (source !== null && context.observer !== null) context.silently(() => checkExpression(context, source));
}

function dispatch(context: Context, source: ast.Expression): Expression {
  switch (source.kind) {
    case 'identifier':
      return checkIdentifier(context, source);
    case 'member':
      return checkMember(context, source);
    case 'binary':
      return checkBinaryChain(context, source);
    case 'call': {
      const call = checkCall(context, source, false);
      return call.type === VOID
        ? context.fail('type-mismatch', source, `\`${source.callee.name}\` returns no value`)
        : call;
    }
    case 'float':
      return checkFloatLiteral(context, source);
    case 'int':
      return checkIntLiteral(context, source);
    case 'parenthesized':
      return checkExpression(context, source.inner);
    case 'index':
      return checkIndex(context, source);
    case 'unary':
      return checkUnary(context, source);
    case 'bool':
      return makeConstant(BOOL, source.value, source);
    case 'missing':
      checkFragment(context, source.partial ?? null);
      return context.invalid(source);
  }
}

function checkIdentifier(context: Context, identifier: ast.Identifier): Expression {
  const symbol = lookUp(context, identifier);
  const ofWgpu = symbol === undefined ? checkWgpuConstant(context, identifier) : null;
  if (ofWgpu !== null) return ofWgpu;
  if (symbol === undefined || symbol.kind === 'function' || symbol.kind === 'struct' || symbol.kind === 'alias') {
    reportWrongName(context, identifier, 'value');
    return context.invalid(identifier);
  }
  if (symbol.expression === null || rejectTemplateList(context, identifier)) return context.invalid(identifier);
  return withSpan(symbol.expression, identifier);
}
