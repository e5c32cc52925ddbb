/** Each name in the text, with what the checker found it to mean. */

import type { Span } from '@wgslc/source';
import type { NameSymbol } from '@wgslc/wgsl-checker';
import type { StructMember, StructType } from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import type { Findings } from './findings.ts';

export interface MemberMeaning {
  readonly kind: 'member';
  /** `null` in the result of a built-in function. */
  readonly declaration: ast.TypedName | null;
  /** `null` while a syntax error in the structure leaves it without a type. */
  readonly layout: { readonly struct: StructType; readonly member: StructMember } | null;
}

export type Meaning =
  | { readonly kind: 'symbol'; readonly symbol: NameSymbol }
  | MemberMeaning
  /** Predeclared, or unknown. */
  | { readonly kind: 'undeclared' };

export interface Occurrence extends ast.Name {
  readonly meaning: Meaning;
  /** The author's declaration of the name. Occurrences of one thing share this object. */
  readonly declaredAs: ast.Name | null;
}

const UNDECLARED: Meaning = { kind: 'undeclared' };

export function occurrenceOf({ text, start }: Pick<ast.Name, 'text' | 'start'>, meaning: Meaning): Occurrence {
  let declaredAs: ast.Name | null = null;
  if (meaning.kind === 'symbol') declaredAs = meaning.symbol.name;
  else if (meaning.kind === 'member') declaredAs = meaning.declaration?.name ?? null;
  return { text, start, end: start + text.length, meaning, declaredAs };
}

export function meaningOf(symbol: NameSymbol | null | undefined): Meaning {
  return symbol ? { kind: 'symbol', symbol } : UNDECLARED;
}

export function isDeclaration({ start, declaredAs }: Occurrence): boolean {
  return declaredAs?.start === start;
}

function declaredMembers({ declaration, type }: NameSymbol): Occurrence[] {
  if (!('members' in declaration)) return [];
  return declaration.members.map((member, index) => {
    const layout = type.kind === 'struct' ? { struct: type, member: type.members[index] } : null;
    return occurrenceOf(member.name, { kind: 'member', declaration: member, layout });
  });
}

/** The last word of a path. Linking may also have given the node another name than the text has. */
function asWritten(code: string, { start, end }: Span): Pick<ast.Name, 'text' | 'start'> {
  const written = code.slice(start, end);
  const text = written.includes(':') ? written.slice(written.lastIndexOf(':') + 1).trimStart() : written;
  return { text, start: end - text.length };
}

export function listOccurrences({ symbols, identifiers, meanings, memberUses }: Findings, code: string): Occurrence[] {
  const nameOf = (use: ast.Identifier): Pick<ast.Name, 'text' | 'start'> =>
    use.templateArgs === null ? asWritten(code, use) : { text: use.name, start: use.start };
  const members = symbols.flatMap(({ symbol }) => declaredMembers(symbol));
  const membersByStart = new Map(members.map(({ start, meaning }) => [start, meaning]));
  const all = [
    ...symbols.map(({ symbol }) => occurrenceOf(asWritten(code, symbol.name), meaningOf(symbol))),
    ...members,
    ...identifiers.map((use, index) => occurrenceOf(nameOf(use), meaningOf(meanings[index]))),
    ...memberUses.map(({ name, struct, member }) => {
      const declared = struct.resultOf === null ? membersByStart.get(member.start) : undefined;
      return occurrenceOf(name, declared ?? { kind: 'member', declaration: null, layout: { struct, member } });
    }),
  ];
  all.sort((first, second) => first.start - second.start);
  return all.filter(({ start }, index) => start !== all[index - 1]?.start);
}

/** The index of the last span that starts at or before an offset, or -1. The spans are in source order. */
export function lastStartingBy(spans: readonly Span[], offset: number): number {
  let low = -1;
  let high = spans.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (spans[middle].start <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The span that holds an offset or ends at it, since a cursor just after a word is still on it. */
export function touching<Item extends Span>(spans: readonly Item[], offset: number): Item | undefined {
  const span = spans[lastStartingBy(spans, offset)];
  return span !== undefined && offset <= span.end ? span : undefined;
}
