/** How the author's declarations are shown. */

import type { Span } from '@wgslc/source';
import type { NameSymbol } from '@wgslc/wgsl-checker';
import { type Expression, INVALID, isComposite, spellValue, type Type } from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import type { NameKind } from '../types.ts';

const MOST_SCALARS_SHOWN = 64;

export function kindOf({ kind }: NameSymbol): NameKind {
  return kind === 'alias' ? 'type' : kind;
}

/** The source text of a node, on one line. */
export function excerpt(text: string, { start, end }: Span): string {
  return text.slice(start, end).replace(/\s+/g, ' ');
}

/** After an error, the type as it is written is the best that we know. */
export function typeText(text: string, type: Type | undefined, written: ast.TypeSpecifier | null): string {
  if (type !== undefined && type !== INVALID) return type.name;
  return written === null ? '' : excerpt(text, written);
}

export function typed(name: string, type: string): string {
  return type === '' ? name : `${name}: ${type}`;
}

/** The parameters and result of a function. */
export function functionType(text: string, symbol: NameSymbol): string {
  const { parameters, returnType } = symbol.declaration as ast.FunctionDeclaration;
  const list = parameters.map(({ name, type }, index) =>
    typed(name.text, typeText(text, symbol.function?.parameterTypes[index], type)),
  );
  return `(${list.join(', ')})${returnType === null ? '' : ` -> ${typeText(text, symbol.type, returnType)}`}`;
}

/** What is worth knowing of a symbol in one line: its type. */
export function detailOf(text: string, symbol: NameSymbol): string {
  const { declaration } = symbol;
  if (symbol.kind === 'function') return functionType(text, symbol);
  return 'type' in declaration ? typeText(text, symbol.type, declaration.type) : '';
}

/** ` = value` for a constant that is small enough to read, and otherwise nothing. */
export function valueText(expression: Expression | null | undefined): string {
  if (expression?.kind !== 'constant' || expression.type === INVALID) return '';
  const { type, value } = expression;
  return isComposite(value) && type.scalarCount > MOST_SCALARS_SHOWN ? '' : ` = ${spellValue(type, value)}`;
}
