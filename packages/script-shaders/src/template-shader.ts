/** A template as text for the compiler, with stand-ins for its holes. */
import { type FileSpan, JoinedSource, LIMITS, type Span, type Stretch } from '@wgslc/source';
import { type Text, textOf } from './values.ts';

export const STAGE = /@\s*(?:vertex|fragment|compute)\b[^`]{0,200}?\bfn\s/;

/**
 * What a hole can be, to judge by what is around it: whole statements or declarations, a part of a directive, or a part of
 * one statement.
 */
export type HoleKind = 'lines' | 'directive' | 'word';

export interface PlacedHole extends Span {
  readonly kind: HoleKind;
}

export const DIRECTIVE_HOLE = 'UNKNOWN_CONDITION_';

const COMMENTS = /\/\/.*|\/\*[\s\S]*?\*\//g;
const NEARBY = 2000;

function kindOf(before: string, after: string): HoleKind {
  if (/(?:^|\n)[ \t]*#[^\n]*$/.test(before)) return 'directive';
  const lead = before
    .replace(COMMENTS, '')
    .replace(/(?:^|\n)[ \t]*#.*/g, '')
    .trimEnd();
  // Among members, a stand-in breaks the structure, and the checker then says nothing of its uses.
  if (/\bstruct\s[^}]*$/.test(lead)) return 'word';
  const endsLine = /^;?[ \t]*(?:$|[\r\n}]|\/[/*])/.test(after);
  return (lead === '' || ';{}'.includes(lead[lead.length - 1])) && endsLine ? 'lines' : 'word';
}

export class TemplateShader {
  readonly source: JoinedSource;
  readonly holes: PlacedHole[] = [];
  /** It has an entry point, and the script says that it is a shader. Any other may lean on text that is joined to it. */
  readonly isWhole: boolean;
  /** An offset in each of its parts that lie in its own script. */
  readonly ownOffsets: readonly number[];

  /** `at` is its expression. */
  constructor(
    { pieces }: Text,
    readonly at: FileSpan,
    isVouchedFor: boolean,
  ) {
    const stretches: Stretch[] = [];
    let length = 0;
    let recent = '';
    for (const [index, piece] of pieces.entries()) {
      if (length > LIMITS.sourceLength) break;
      const next = pieces[index + 1];
      const following = next === undefined || 'hole' in next ? '' : textOf(next);
      const stretch = 'hole' in piece ? this.standIn(piece.hole, kindOf(recent, following), length) : piece;
      stretches.push(stretch);
      length += textOf(stretch).length;
      recent = (recent + textOf(stretch)).slice(-NEARBY);
    }
    this.source = new JoinedSource(stretches, at.file.path);
    this.isWhole = isVouchedFor && this.hasEntryPoint;
    const own = stretches.filter(
      (each) => each.file === at.file && each.replacement === undefined && textOf(each).trim() !== '',
    );
    this.ownOffsets = own.map(({ from }) => from.start);
  }

  get hasEntryPoint(): boolean {
    return STAGE.test(this.source.text);
  }

  /** The offset in the shader of one in its script, or -1. */
  offsetOf(offset: number): number {
    return this.source.offsetOf(this.at.file, offset);
  }

  /** A name that nothing declares, which the checker passes over after one error. In a directive, a define's. */
  private standIn(from: FileSpan, kind: HoleKind, start: number): Stretch {
    const replacement = { lines: ' ', directive: DIRECTIVE_HOLE, word: `hole${this.holes.length}_` }[kind];
    this.holes.push({ start, end: start + replacement.length, kind });
    return { file: from.file, from, replacement, trail: null };
  }
}
