import { checkedText } from '../analysis/analyze.ts';
import { isDeclaration, type Occurrence } from '../analysis/occurrences.ts';
import type { Analysis, NameKind, SemanticToken } from '../types.ts';
import { predeclaredKind } from '../vocabulary/predeclared.ts';
import { kindOf } from './describe.ts';

function classify({ meaning, text }: Occurrence): NameKind | null {
  if (meaning.kind === 'symbol') return kindOf(meaning.symbol);
  return meaning.kind === 'member' ? 'member' : predeclaredKind(text);
}

/** What each name means, in source order. Keywords, numbers and comments are left to the editor's grammar. */
export function semanticTokens(analysis: Analysis): SemanticToken[] {
  const checked = checkedText(analysis);
  let previousEnd = 0;
  return checked.occurrences.flatMap((occurrence) => {
    const kind = classify(occurrence);
    const span = checked.spanInText(occurrence);
    // A file that is included twice has its names twice.
    if (kind === null || span === null || span.start < previousEnd) return [];
    previousEnd = span.end;
    return { ...span, kind, isDeclaration: isDeclaration(occurrence), isPredeclared: occurrence.declaredAs === null };
  });
}
