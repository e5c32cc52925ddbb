import { isBlank, isLineBreak, type Span } from '@wgslc/source';
import type { ast, wesl } from '@wgslc/wgsl-parser';
import type { Document } from './document.ts';

interface Comment {
  readonly text: string;
  /** Line breaks between it and whatever comes before. */
  readonly breaksBefore: number;
}

export interface WrittenSource {
  readonly text: string;
  /** With the directives among them. */
  readonly comments: readonly Span[];
  readonly wesl: wesl.WeslSyntax | undefined;
  /** No token may then be added, dropped or moved past a directive. */
  readonly hasDirectives: boolean;
}

export function countLineBreaks(text: string, start: number, end: number): number {
  let count = 0;
  for (let offset = start; offset < end; offset++) {
    if (isLineBreak(text.charCodeAt(offset)) && !text.startsWith('\r\n', offset)) count++;
  }
  return count;
}

/**
 * Writes tokens while it moves through the source in step with them, so it meets every comment, wherever that stands.
 * A comment that ends its line, or has a line to itself, stays so. Comments wait in a queue until something else is
 * written, which lets a `,` go in front of them and keeps them out of groups that have just ended.
 */
export class TokenWriter {
  readonly source: string;
  private readonly document: Document;
  private readonly comments: readonly Span[];
  private readonly keepsTokens: boolean;
  readonly wesl: wesl.WeslSyntax | undefined;
  /** The conditions and filters that WESL keeps apart from a node's attributes, by offset. */
  private readonly linkerAttributes = new Map<number, wesl.Condition | ast.Attribute>();
  private nextComment = 0;
  /** Where the next token starts. */
  private offset = 0;
  private queue: Comment[] = [];
  /** Line breaks between the next token and the comment or token before it. */
  private breaks = 1;
  private isAfterOpening = true;
  /** The last token is an operator or a `,` that a directive has put at the start of a line. */
  private leadsLine = false;

  constructor({ text, comments, wesl, hasDirectives }: WrittenSource, document: Document) {
    this.source = text;
    this.wesl = wesl;
    this.keepsTokens = hasDirectives;
    for (const { condition, filters } of wesl?.prefixes.values() ?? [])
      for (const each of [condition ?? [], filters].flat()) this.linkerAttributes.set(each.start, each);
    this.comments = comments;
    this.document = document;
    this.pass('');
  }

  isNext(token: string): boolean {
    return this.source.startsWith(token, this.offset);
  }

  get nextLinkerAttribute(): wesl.Condition | ast.Attribute | undefined {
    return this.linkerAttributes.get(this.offset);
  }

  /** Whether the source has a line break before the next token. */
  get isAtLineStart(): boolean {
    return this.breaks > 0;
  }

  get hasComments(): boolean {
    return this.queue.length > 0;
  }

  /** Whether a comment that is waiting ends a line. */
  get hasLineComments(): boolean {
    return (
      this.hasComments &&
      (this.breaks > 0 || this.queue.some((comment, index) => index > 0 && comment.breaksBefore > 0))
    );
  }

  token(token: string): void {
    this.writeComments();
    this.write(token);
  }

  /** A token that stays on the line of the one before it: comments that would come between move after it. */
  attached(token: string, isSpaced = false): void {
    const followsDirective = this.queue.some(({ text }) => text[0] === '#');
    if (followsDirective) this.writeComments();
    else this.writeInlineComments();
    if (isSpaced) this.document.space();
    this.write(token);
    this.leadsLine = followsDirective && !';(){}[]'.includes(token) && !this.hasComments && !this.isNext('}');
  }

  /** A token between spaces, such as `=`. */
  spaced(token: string): void {
    this.attached(token, true);
    this.space();
  }

  keyword(keyword: string): void {
    this.token(keyword);
    this.space();
  }

  /** Leaves out a token that means nothing, if it is next. */
  drop(token: string): boolean {
    const isThere = this.isNext(token);
    if (isThere && this.keepsTokens) this.attached(token);
    else if (isThere) this.pass(token);
    return isThere;
  }

  /** Replaces the `,` that the last item of a list may have. */
  trailingComma(when: 'always' | 'if-broken' | 'never'): void {
    this.writeInlineComments();
    this.drop(',');
    this.writeInlineComments();
    if (this.keepsTokens) return;
    if (when === 'always') this.document.text(',');
    if (when === 'if-broken') this.document.mark('comma-if-broken');
  }

  space(): void {
    this.document.space();
  }

  /** A space, or a new line at the same level if a comment needs one. */
  gap(): void {
    if (this.hasLineComments) this.newLine();
    else this.space();
  }

  line(otherwise: ' ' | ''): void {
    this.writeTrailingComments();
    if (this.leadsLine) this.document.space();
    else this.document.line(otherwise);
  }

  newLine(): void {
    this.writeTrailingComments();
    this.document.breakLine('break');
  }

  /** A new line for a statement or the like, after a blank one if the source has any there. */
  newItem(): void {
    if (this.leadsLine) {
      this.space();
      return;
    }
    this.newLine();
    this.keepBlankLine(this.queue[0]?.breaksBefore ?? this.breaks);
  }

  /** Writes `body` after a line that breaks only if `body` does not fit. */
  filled(body: () => void): void {
    this.writeTrailingComments();
    this.document.openGroup();
    this.document.line(' ');
    body();
    this.document.closeGroup();
  }

  group(body: () => void): void {
    this.writeComments();
    this.document.openGroup();
    body();
    this.document.closeGroup();
  }

  /** A group that starts with a line, so comments that are waiting belong inside it. */
  hanging(body: () => void): void {
    this.document.openGroup();
    this.indented(() => {
      this.line(' ');
      body();
    });
    this.document.closeGroup();
  }

  /** What follows an opening bracket, and the closing one. If it does not fit, it goes on lines of its own. */
  bracketed(body: () => void, closing = ')'): void {
    this.document.openGroup();
    this.indented(() => {
      this.line('');
      body();
      if (this.hasLineComments) this.finishList();
    });
    this.line('');
    this.attached(closing);
    this.document.closeGroup();
  }

  indented(body: () => void): void {
    this.document.mark('indent');
    body();
    this.document.mark('outdent');
  }

  /** Writes the comments before a closing bracket, or the end of the file, while their indentation still holds. */
  finishList(): void {
    if (!this.hasComments) return;
    this.breaks = 1;
    this.writeTrailingComments();
    this.document.breakLine('break');
    this.writeComments();
  }

  private keepBlankLine(breaks: number): void {
    if (breaks > 1 && !this.isAfterOpening) this.document.breakLine('blank-line');
  }

  private write(token: string): void {
    this.document.text(token);
    this.leadsLine = false;
    this.isAfterOpening = '{(['.includes(token);
    if (!this.hasComments) this.breaks = 0;
    this.pass(token);
  }

  /** Moves past a token and queues the comments after it. */
  private pass(token: string): void {
    if (!this.isNext(token)) throw new Error(`The formatter lost its place at offset ${this.offset}.`);
    const { source } = this;
    this.offset += token.length;
    for (;;) {
      const blankStart = this.offset;
      while (isBlank(source.charCodeAt(this.offset))) this.offset++;
      this.breaks = Math.max(this.breaks, countLineBreaks(source, blankStart, this.offset));
      const comment = this.comments[this.nextComment];
      if (comment?.start !== this.offset) return;
      this.queue.push({ text: source.slice(comment.start, comment.end), breaksBefore: this.breaks });
      this.nextComment++;
      this.offset = comment.end;
      this.breaks = 0;
    }
  }

  private writeComment(text: string): void {
    this.document.text(text);
    if (countLineBreaks(text, 0, text.length) > 0) this.document.breakGroups();
  }

  /** Writes the waiting comments next to the last token, unless one of them ends a line. */
  private writeInlineComments(): void {
    if (!this.hasComments || this.hasLineComments) return;
    for (const { text } of this.queue) {
      if (!this.isAfterOpening) this.document.space();
      this.writeComment(text);
      this.isAfterOpening = false;
    }
    this.queue = [];
  }

  /** Writes the comments that end the line of the last token. */
  private writeTrailingComments(): void {
    if (!this.hasComments) return;
    const firstOnNewLine = this.queue.findIndex((comment) => comment.breaksBefore > 0);
    const count = firstOnNewLine >= 0 ? firstOnNewLine : this.breaks > 0 ? this.queue.length : 0;
    if (count === 0) return;
    const texts = this.queue.splice(0, count).map((comment) => comment.text);
    this.document.remark(texts.join(' '));
    this.document.breakLine('forced-break');
  }

  /** Writes every waiting comment, ahead of the next token. */
  private writeComments(): void {
    this.writeTrailingComments();
    const { queue, document } = this;
    if (queue.length === 0) return;
    this.queue = [];
    // Those on the line of the next token stay with it, wherever it goes.
    const lastLineStart = Math.max(
      0,
      queue.findLastIndex((comment) => comment.breaksBefore > 0),
    );
    const firstInline = this.breaks > 0 ? queue.length : lastLineStart;
    if (firstInline > 0) {
      document.breakLine('forced-break');
      this.keepBlankLine(queue[0].breaksBefore);
    }
    for (const [index, { text }] of queue.entries()) {
      this.writeComment(text);
      const breaksAfter = queue[index + 1]?.breaksBefore ?? this.breaks;
      if (breaksAfter === 0) document.space();
      else document.breakLine(breaksAfter > 1 ? 'blank-line' : 'same-level-break');
    }
    this.breaks = 0;
  }
}
