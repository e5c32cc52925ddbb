/** Declares names, finds what they mean, and explains those that mean nothing or the wrong thing. */

import { didYouMean, type Note, type Span } from '@wgslc/source';
import { TIER1_TEXEL_FORMATS } from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import type { Context } from '../context.ts';
import { describeWgpuName, WGPU_ENUMERANTS } from '../wgpu/names.ts';
import { refuseUnsupported, requireWgpu } from '../wgpu/switches.ts';
import { adviceOnForeignName, wgslSpelling } from './foreign-names.ts';
import {
  describePredeclared,
  ENUMERANTS,
  type Enumeration,
  predeclaredFunctionNames,
  predeclaredTypeNames,
  withArticle,
} from './predeclared.ts';
import type { NameSymbol, SymbolKind } from './symbol.ts';

export type Wanted = 'value' | 'type' | 'function' | Enumeration;

const MOST_CANDIDATES = 2000;

const DESCRIPTIONS: Readonly<Record<SymbolKind, string>> = {
  const: 'a constant',
  override: 'an override',
  var: 'a variable',
  let: 'a `let` value',
  parameter: 'a parameter',
  struct: 'a type',
  alias: 'a type',
  function: 'a function',
};

/** After linking, the text may be a path or another name than the node has. */
export function nameSpan({ name, start, end, templateArgs }: ast.Identifier): Span {
  return { start, end: templateArgs === null ? end : Math.min(start + name.length, end) };
}

function visibleSymbol(context: Context, identifier: ast.Identifier): NameSymbol | undefined {
  return context.unbound?.has(identifier) ? undefined : context.scopes.find(identifier.name);
}

export function declare(context: Context, symbol: NameSymbol, visibleIn: Span | null): void {
  const { text } = symbol.name;
  if (text === '') return;
  const earlier = context.scopes.declare(symbol);
  context.observer?.declared(symbol, visibleIn);
  if (earlier === null) return;
  context.error('duplicate-name', symbol.name, `\`${text}\` is declared twice in one scope`, [
    { message: 'it is first declared here', at: earlier.name },
  ]);
}

/** The author's declaration that an identifier means, if there is one. */
export function lookUp(context: Context, identifier: ast.Identifier): NameSymbol | undefined {
  const symbol = visibleSymbol(context, identifier);
  context.observer?.resolved(identifier, symbol ?? null);
  if (symbol?.skippedBy?.loop.isInContinuing) {
    const { at } = symbol.skippedBy;
    symbol.skippedBy = null;
    context.error('misplaced-jump', at, `this \`continue\` skips \`${identifier.name}\`, which \`continuing\` uses`, [
      { message: 'it is declared here', at: symbol.name },
      { message: 'and used here', at: identifier },
    ]);
  }
  return symbol;
}

function candidates(context: Context, wanted: Wanted): string[] {
  if (wanted !== 'value' && wanted !== 'type' && wanted !== 'function') return ENUMERANTS[wanted];
  const names: string[] = [];
  for (const { kind, name } of context.scopes.symbols()) {
    const isType = kind === 'struct' || kind === 'alias';
    const fits =
      wanted === 'value' ? !isType && kind !== 'function' : isType || (wanted === 'function' && kind === wanted);
    if (fits) names.push(name.text);
  }
  // The nearest declarations come last.
  names.splice(0, names.length - MOST_CANDIDATES);
  if (wanted === 'value') return [...names, 'true', 'false'];
  return [...names, ...predeclaredTypeNames(), ...(wanted === 'function' ? predeclaredFunctionNames() : [])];
}

function hintsForUnknown(context: Context, name: string, at: Span, wanted: Wanted): Note[] {
  const elsewhere = context.scopes.find(name);
  if (elsewhere !== undefined)
    return [{ message: 'another module declares it, but this one does not import it', at: elsewhere.name }];
  const spelling = wanted === 'type' || wanted === 'function' ? wgslSpelling(name) : null;
  if (spelling !== null) return [{ message: `WGSL spells this \`${spelling}\``, fix: { at, text: spelling } }];
  const advice = adviceOnForeignName(name);
  return advice === null ? didYouMean(name, candidates(context, wanted), at) : [{ message: advice }];
}

/** Reports that an identifier is unknown, or names another kind of thing than is wanted. */
export function reportWrongName(context: Context, identifier: ast.Identifier, wanted: Wanted): void {
  const { name } = identifier;
  const at = nameSpan(identifier);
  const symbol = visibleSymbol(context, identifier);
  const found =
    symbol === undefined
      ? (describePredeclared(name) ?? (context.dialect === 'wgpu' ? describeWgpuName(name) : null))
      : DESCRIPTIONS[symbol.kind];
  if (found !== null) {
    const notes: Note[] = symbol === undefined ? [] : [{ message: 'it is declared here', at: symbol.name }];
    if (wanted === 'value' && /type|function/.test(found)) notes.push({ message: `to call it, write \`${name}(…)\`` });
    context.error(
      'wrong-kind-of-name',
      at,
      `\`${name}\` is ${found}, but ${withArticle(wanted)} is needed here`,
      notes,
    );
  } else if (context.isSilent || context.excusedNames.has(name) || refuseUnsupported(context, name, at)) {
    context.markUnsound();
  } else {
    // One mistake is one error, however often the name is used.
    context.excusedNames.add(name);
    const noun = wanted === 'value' ? 'name' : wanted;
    context.error('unknown-name', at, `unknown ${noun} \`${name}\``, () => hintsForUnknown(context, name, at, wanted));
  }
}

export function withoutParentheses(expression: ast.Expression): ast.Expression {
  let inner = expression;
  while (inner.kind === 'parenthesized') inner = inner.inner;
  return inner;
}

/** Reports a template list on a name that takes none, and returns whether there was one. */
export function rejectTemplateList(context: Context, identifier: ast.Identifier): boolean {
  if (identifier.templateArgs === null) return false;
  context.error('invalid-template-list', identifier, `\`${identifier.name}\` takes no template arguments`);
  return true;
}

export function resolveEnumerant(context: Context, argument: ast.Expression, enumeration: Enumeration): string | null {
  const identifier = withoutParentheses(argument);
  if (identifier.kind !== 'identifier') {
    if (identifier.kind !== 'missing') {
      context.error('invalid-template-list', argument, `${withArticle(enumeration)} is needed here`);
    }
    return null;
  }
  // V8 compares the table's string by identity, and a slice of the source by its characters.
  const standard: string | undefined = ENUMERANTS[enumeration].find((enumerant) => enumerant === identifier.name);
  const name = standard ?? identifier.name;
  const isWgpus = standard === undefined && name === WGPU_ENUMERANTS[enumeration];
  if (lookUp(context, identifier) !== undefined || !(isWgpus || standard !== undefined)) {
    reportWrongName(context, identifier, enumeration);
    return null;
  }
  if (isWgpus) requireWgpu(context, 'wgpu', identifier, `the ${enumeration} \`${name}\``);
  if (name === 'immediate')
    context.requireExtension('immediate_address_space', identifier, 'the `immediate` address space');
  if (enumeration === 'texel format' && TIER1_TEXEL_FORMATS.includes(name))
    context.requireExtension('texture_formats_tier1', identifier, `\`${name}\``);
  if (rejectTemplateList(context, identifier)) return null;
  return name === 'push_constant' ? 'immediate' : name;
}
