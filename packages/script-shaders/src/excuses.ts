/** Tells the errors that a hole, or text that is joined at run time, could explain. */
import { type Diagnostic, isSyntaxCode, lastAtOrBefore, type Span } from '@wgslc/source';
import { type SourceToken, tokenize } from '@wgslc/wgsl-parser';
import type { PlacedHole, TemplateShader } from './template-shader.ts';

/** What another declaration would mend. */
const LACKS: readonly string[] = ['unknown-name', 'missing-enable'];
/** A hole may stand for several arguments. */
const OF_LISTS: readonly string[] = [
  'invalid-call',
  'no-matching-overload',
  'invalid-template-list',
  'invalid-attribute',
];
const NAMING = /(?:\b(?:fn|struct|alias|const|let|override|var)\s+|\bvar\s*<[^>]*>\s*)\w*$/;

function spanOf({ offset = 0, length = 0 }: Partial<Diagnostic>): Span {
  return { start: offset, end: offset + length };
}

function touches(first: Span, second: Span): boolean {
  return first.start <= second.end && second.start <= first.end;
}

/** Where each declaration starts, by its brackets alone. `null` if they do not match. */
function declarationStarts(tokens: readonly SourceToken[]): number[] | null {
  const starts = [0];
  let depth = 0;
  for (const { text, end } of tokens) {
    depth += Number(text === '{') - Number(text === '}');
    if (depth === 0 && (text === ';' || text === '}')) starts.push(end);
  }
  return depth === 0 ? starts : null;
}

export class Excuses {
  private readonly text: string;
  private readonly holes: readonly PlacedHole[];
  /** No error in these counts. */
  private readonly unsure: Span[] = [];
  private mayDeclareAnything = false;

  /** The diagnostics have offsets in the shader's text. */
  constructor(
    private readonly shader: TemplateShader,
    diagnostics: readonly Diagnostic[],
  ) {
    this.text = shader.source.text;
    const { tokens, comments } = tokenize(this.text, true);
    const isInComment = ({ start }: Span): boolean =>
      comments.some((comment) => comment.start < start && start < comment.end);
    this.holes = shader.holes.filter((hole) => hole.kind !== 'directive' && !isInComment(hole));
    const starts = declarationStarts(tokens);
    const syntaxErrors = diagnostics.filter(({ code }) => isSyntaxCode(code)).map(spanOf);
    for (const hole of this.holes) {
      const index = lastAtOrBefore(starts ?? [0], hole.start);
      const declaration = { start: starts?.[index] ?? 0, end: starts?.[index + 1] ?? this.text.length };
      const isFirst = !tokens.some(({ start }) => declaration.start <= start && start < hole.start);
      this.weigh(
        hole,
        declaration,
        isFirst,
        syntaxErrors.some((error) => touches(error, declaration)),
      );
    }
  }

  excuses(diagnostic: Diagnostic): boolean {
    const { code, notes, fixes } = diagnostic;
    const span = spanOf(diagnostic);
    if (LACKS.includes(code)) {
      // Where the script does not say what is joined, a name that is nearly a known one is still a slip.
      const isSlip = code === 'unknown-name' && this.shader.hasEntryPoint && fixes !== undefined;
      if (this.mayDeclareAnything || !(this.shader.isWhole || isSlip)) return true;
    }
    const spans = [span, ...notes.filter(({ line }) => line).map(spanOf)];
    if (OF_LISTS.includes(code))
      spans.push({ start: span.start, end: span.end + this.text.slice(span.end).search(/[;{]|$/) });
    const words = this.holes.filter(({ kind }) => kind === 'word');
    return (
      this.unsure.some((each) => touches(each, span)) || words.some((hole) => spans.some((each) => touches(hole, each)))
    );
  }

  private weigh(hole: PlacedHole, declaration: Span, isFirst: boolean, hasSyntaxError: boolean): void {
    const before = this.text.slice(declaration.start, hole.start);
    const isAtModuleScope = !before.includes('{');
    const mayName = NAMING.test(before.slice(-200));
    if (isFirst || (mayName && isAtModuleScope)) this.mayDeclareAnything = true;
    if (hole.kind === 'lines' && isFirst) {
      // It may be the attributes of the next declaration.
      this.unsure.push({ start: hole.start, end: hole.end + this.text.slice(hole.end).search(/[{;=]|$/) });
    } else if (hasSyntaxError || before.endsWith('@')) {
      this.unsure.push(declaration);
    } else if (hole.kind === 'lines' || mayName) {
      // It may declare names and return, so the function's header and all that follows are in doubt.
      const header = { start: declaration.start, end: declaration.start + Math.max(0, before.indexOf('{')) };
      this.unsure.push(header, { start: hole.start, end: declaration.end });
    }
  }
}
