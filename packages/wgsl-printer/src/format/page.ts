/**
 * A `forced-break` is one that a comment needs: where there would be none without it, what follows is indented.
 * A `same-level-break` keeps whatever indentation the line before it had.
 */
export type BreakKind = 'break' | 'forced-break' | 'same-level-break' | 'blank-line';

export interface PageStyle {
  readonly lineWidth: number;
  readonly indentWidth: number;
  readonly indentation: string;
  readonly lineEnding: string;
}

/** Holds blankspace back until text follows, so that no line ends in it. */
export class Page {
  level = 0;
  private readonly style: PageStyle;
  private output = '';
  private written = 0;
  private pendingBreaks = 0;
  private hasPendingSpace = false;
  private isContinuation = false;

  constructor(style: PageStyle) {
    this.style = style;
  }

  /** Where the next text would start. */
  get column(): number {
    if (this.pendingBreaks > 0) return this.nextLevel * this.style.indentWidth;
    return this.written + Number(this.hasPendingSpace);
  }

  private get nextLevel(): number {
    return this.level + Number(this.isContinuation);
  }

  space(): void {
    this.hasPendingSpace = this.output !== '';
  }

  breakLine(kind: BreakKind): void {
    if (this.output === '') return;
    if (kind === 'break') this.isContinuation = false;
    else if (kind === 'forced-break' && this.pendingBreaks === 0) this.isContinuation = true;
    this.pendingBreaks = Math.max(this.pendingBreaks, kind === 'blank-line' ? 2 : 1);
  }

  write(text: string): void {
    const { lineEnding, indentation } = this.style;
    this.written = this.column + text.length;
    const level = text[0] === '#' ? 0 : this.nextLevel;
    if (this.pendingBreaks > 0) this.output += lineEnding.repeat(this.pendingBreaks) + indentation.repeat(level);
    else if (this.hasPendingSpace) this.output += ' ';
    this.output += text;
    this.pendingBreaks = 0;
    this.hasPendingSpace = false;
  }

  finish(): string {
    return this.output === '' ? '' : this.output + this.style.lineEnding;
  }
}
