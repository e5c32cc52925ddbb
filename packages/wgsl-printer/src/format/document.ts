/** Text with places where it may break. A group breaks at all of its own lines or at none. */

import { type BreakKind, Page, type PageStyle } from './page.ts';

interface Group {
  readonly kind: 'group';
  mustBreak: boolean;
  /** On one line. */
  width: number;
  /** The index of the piece that ends it. */
  end: number;
}

type Piece =
  | Group
  | { readonly kind: 'text' | 'remark'; readonly text: string }
  | { readonly kind: 'line'; readonly otherwise: string }
  | { readonly kind: 'end-group' | 'indent' | 'outdent' | 'space' | 'comma-if-broken' | BreakKind };

export class Document {
  private readonly pieces: Piece[] = [];
  private readonly openGroups: { readonly group: Group; readonly widthBefore: number }[] = [];
  private totalWidth = 0;

  text(text: string): void {
    this.pieces.push({ kind: 'text', text });
    this.totalWidth += text.length;
  }

  /** Text at the end of a line, after a space. It is no reason to wrap what comes before it. */
  remark(text: string): void {
    this.pieces.push({ kind: 'remark', text });
  }

  /** One space, unless there is one already or a line starts or ends here. */
  space(): void {
    const last = this.pieces.at(-1);
    if (last?.kind === 'space' || (last?.kind === 'line' && last.otherwise !== '')) return;
    this.pieces.push({ kind: 'space' });
    this.totalWidth++;
  }

  /** A line break if the group breaks. */
  line(otherwise: ' ' | ''): void {
    this.pieces.push({ kind: 'line', otherwise });
    this.totalWidth += otherwise.length;
  }

  /** Breaks in a row make one. */
  breakLine(kind: BreakKind): void {
    this.pieces.push({ kind });
    this.breakGroups();
  }

  breakGroups(): void {
    const innermost = this.openGroups.at(-1);
    if (innermost !== undefined) innermost.group.mustBreak = true;
  }

  mark(kind: 'indent' | 'outdent' | 'comma-if-broken'): void {
    this.pieces.push({ kind });
  }

  openGroup(): void {
    const group: Group = { kind: 'group', mustBreak: false, width: 0, end: 0 };
    this.pieces.push(group);
    this.openGroups.push({ group, widthBefore: this.totalWidth });
  }

  closeGroup(): void {
    const { group, widthBefore } = this.openGroups.pop() as (typeof this.openGroups)[number];
    group.width = this.totalWidth - widthBefore;
    group.end = this.pieces.length;
    this.pieces.push({ kind: 'end-group' });
    if (group.mustBreak) this.breakGroups();
  }

  /** For each piece, the width from there to the next place where a line can end. */
  private unbreakableWidths(): Uint32Array {
    const { pieces } = this;
    const widths = new Uint32Array(pieces.length + 1);
    for (let index = pieces.length - 1; index >= 0; index--) {
      const piece = pieces[index];
      const { kind } = piece;
      if (kind === 'line' || kind === 'blank-line' || kind.endsWith('break')) continue;
      const own = piece.kind === 'text' ? piece.text.length : Number(kind === 'space' || kind === 'comma-if-broken');
      widths[index] = own + widths[index + 1];
    }
    return widths;
  }

  print(style: PageStyle): string {
    const page = new Page(style);
    const following = this.unbreakableWidths();
    const isBroken = [true];
    for (const piece of this.pieces) {
      switch (piece.kind) {
        case 'text':
          page.write(piece.text);
          break;
        case 'remark':
          page.space();
          page.write(piece.text);
          break;
        case 'group': {
          const fits = !piece.mustBreak && page.column + piece.width + following[piece.end] <= style.lineWidth;
          isBroken.push(isBroken.at(-1) === true && !fits);
          break;
        }
        case 'end-group':
          isBroken.pop();
          break;
        case 'line':
          if (isBroken.at(-1)) page.breakLine('break');
          else if (piece.otherwise !== '') page.space();
          break;
        case 'comma-if-broken':
          if (isBroken.at(-1)) page.write(',');
          break;
        case 'space':
          page.space();
          break;
        case 'indent':
          page.level++;
          break;
        case 'outdent':
          page.level--;
          break;
        default:
          page.breakLine(piece.kind);
      }
    }
    return page.finish();
  }
}
