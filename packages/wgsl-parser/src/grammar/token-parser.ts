import { type Note, Reporter } from '@wgslc/source';
import type { Missing, Name } from '../ast.ts';
import { type Fault, fault, inserting } from '../fault.ts';
import type { Scan } from '../lexer/scanner.ts';
import { Category, has, makeToken, NO_TOKEN, T, type Token, Trait, type WgslTokenType } from '../lexer/tokens.ts';
import type { Expectation, Failure } from '../recovery/habits.ts';
import { onSameLine, spanOf } from '../recovery/lines.ts';
import type { ResumePoint } from '../recovery/resume-points.ts';
import { describe, reservedNameFault, unexpectedTokenFault } from '../recovery/unexpected.ts';
import { type Preparation, PreparedParser } from './chevrotain-internals.ts';
import { makeMissing } from './make-expression.ts';
import type { WeslBuilder } from './wesl-builder.ts';

const NOT_STALLED = -1;

/**
 * What every rule builds on: looking ahead, and failing without an exception.
 *
 * When a token does not fit, the parser reports it and *stalls*: the input seems to end there. The rules under way
 * finish with what they have, which keeps half-typed code in the tree, until one that holds a list calls `resume`.
 *
 * Chevrotain learns the grammar by running each rule once with no input. Two methods test the next token, and they differ
 * only in that run. `sees` answers yes, so what it guards becomes part of the grammar. `at` answers no, so what it guards
 * stays out: short cuts and error handling.
 */
export abstract class TokenParser extends PreparedParser {
  protected text = '';
  protected skippedNames = new Set<string>();
  protected braceSurplus = 0;
  /** The index of the first token of the statement, member or declaration under way. */
  protected constructStart = 0;
  /** Counts the errors after which the tree may lack something. */
  protected damage = 0;

  /** `null` in standard WGSL. */
  protected wesl: WeslBuilder | null = null;

  private tokens: Token[] = [];
  private endIndex = 0;
  private reporter = new Reporter(null);
  private scannerFaults: Fault[] = [];
  private readonly reportedNames = new Set<string>();
  private stalledAt = NOT_STALLED;
  /** A second error at the same token would only follow from the first. */
  private lastErrorIndex = -1;
  private isEndExplained = false;

  constructor(preparation: Preparation) {
    super([...Object.values(Category), ...Object.values(T)], preparation);
  }

  protected load(text: string, scan: Scan, reporter: Reporter): void {
    this.text = text;
    this.tokens = scan.tokens;
    this.endIndex = scan.tokens.length - 1;
    // A stalled parser stands between these two.
    scan.tokens.push(scan.tokens[this.endIndex], scan.tokens[this.endIndex]);
    this.input = scan.tokens;
    this.reporter = reporter;
    this.scannerFaults = scan.faults.toReversed();
    this.skippedNames = scan.skippedNames;
    this.braceSurplus = scan.braceSurplus;
    this.constructStart = 0;
    this.stalledAt = NOT_STALLED;
    this.lastErrorIndex = -1;
    this.isEndExplained = scan.endsInComment;
  }

  protected unload(): void {
    this.text = '';
    this.wesl = null;
    this.tokens = [];
    this.input = this.tokens;
    this.reporter = new Reporter(null);
    this.scannerFaults = [];
    this.skippedNames = new Set();
    this.reportedNames.clear();
  }

  /** Reports what the scanner found after the last syntax error, and moves past the padding. */
  protected finishInput(): void {
    this.reportScannerFaults(this.text.length);
    this.moveTo(this.endIndex + 3);
  }

  protected get next(): Token {
    return this.RECORDING_PHASE ? NO_TOKEN : (this.LA_FAST(1) as Token);
  }

  protected get afterNext(): Token {
    return this.RECORDING_PHASE ? NO_TOKEN : (this.LA_FAST(2) as Token);
  }

  protected get previous(): Token {
    return this.index === 0 ? NO_TOKEN : (this.LA_FAST(0) as Token);
  }

  protected get isStalled(): boolean {
    return this.stalledAt !== NOT_STALLED;
  }

  protected tokenAt(index: number): Token {
    return index < 0 || this.RECORDING_PHASE ? NO_TOKEN : this.tokens[Math.min(index, this.endIndex)];
  }

  protected at(type: WgslTokenType): boolean {
    return !this.RECORDING_PHASE && (this.LA_FAST(1) as Token).tokenType === type;
  }

  protected sees(type: WgslTokenType): boolean {
    return this.RECORDING_PHASE || (this.LA_FAST(1) as Token).tokenType === type;
  }

  protected seesAny(traits: number): boolean {
    return this.RECORDING_PHASE || has(this.LA_FAST(1) as Token, traits);
  }

  /**
   * Consumes a token that is known to be next, unless the last error allowed has stalled the parser since.
   * `occurrence` tells apart several of one type in a rule.
   */
  protected take(type: WgslTokenType, occurrence = 0): Token {
    const token = this.next;
    if (this.RECORDING_PHASE) this.consume(occurrence, type);
    else this.skipToken();
    return token;
  }

  /** A repetition that goes on until its end is seen, so that its body gets to report what does not fit. */
  protected repeatUntil(isAtEnd: () => boolean, body: () => void, occurrence = 0): void {
    if (this.RECORDING_PHASE) this.many(occurrence, body);
    else while (!isAtEnd()) body();
  }

  protected accept(type: WgslTokenType, occurrence = 0): boolean {
    if (!this.sees(type)) return false;
    this.take(type, occurrence);
    return true;
  }

  protected expect(type: WgslTokenType, context: string, expecting: Expectation = 'other'): boolean {
    if (this.accept(type)) return true;
    this.fail(`\`${type.LABEL}\` ${context}`, expecting);
    return false;
  }

  protected expectClosing(type: WgslTokenType, opening: Token, inList: boolean, occurrence = 0): boolean {
    if (this.accept(type, occurrence)) return true;
    const notes: Note[] = [{ message: `to match this \`${opening.image}\``, at: spanOf(opening) }];
    if (this.at(T.Semicolon) || this.at(T.LeftBrace)) notes.push(inserting(this.previous.end, type.LABEL));
    this.fail(`${inList ? '`,` or ' : ''}\`${type.LABEL}\``, 'other', notes);
    return false;
  }

  /** Consumes a `;` or `,`. Where the next construct plainly starts without it, parsing goes on as if it were there. */
  protected expectSeparator(type: WgslTokenType, context: string, occurrence = 0): void {
    if (this.accept(type, occurrence) || this.isStalled) return;
    const { next, previous } = this;
    const expected = `\`${type.LABEL}\` ${context}`;
    if (!this.atNextConstruct()) {
      this.fail(expected);
      return;
    }
    const at = { start: previous.end, end: previous.end };
    const message = `expected ${expected}, found ${describe(next)}`;
    this.reportHere(fault('missing-separator', at, message, inserting(previous.end, type.LABEL)));
  }

  protected atNextConstruct(): boolean {
    const { next } = this;
    if (next.tokenType === T.RightBrace || next.tokenType === T.End) return true;
    const startsSomething =
      has(next, Trait.word | Trait.keyword) || next.tokenType === T.At || next.tokenType === T.Underscore;
    return startsSomething && !onSameLine(this.text, this.previous, next);
  }

  protected word(occurrence = 0): Token {
    const token = this.take(Category.Word, occurrence);
    if (token.tokenType === T.Reserved) this.reportReserved(token);
    return token;
  }

  /** Once for each word, since renaming it mends every use. */
  private reportReserved(token: Token): void {
    this.skippedNames.add(token.image);
    // In `do {` or `static float` the word is no name, and the error that follows says so.
    const endsLikeKeyword = this.seesAny(Trait.word | Trait.keyword) || this.at(T.LeftBrace) || this.at(T.Semicolon);
    if ((this.index - 1 === this.constructStart && endsLikeKeyword) || this.reportedNames.has(token.image)) return;
    this.reportedNames.add(token.image);
    this.report(reservedNameFault(token));
  }

  protected name(expected: string, occurrence = 0): Name {
    if (this.seesAny(Trait.word)) return nameOf(this.word(occurrence));
    const start = this.previous.end;
    this.fail(expected);
    return { start, end: start, text: '' };
  }

  protected missing(): Missing {
    const start = this.previous.end;
    return makeMissing(start, start);
  }

  /** Reports an error that leaves the tree whole. */
  protected report({ code, at, message, notes }: Fault): void {
    if (this.RECORDING_PHASE) return;
    this.reportScannerFaults(at.start);
    this.reporter.error(code, at, message, notes);
    if (this.reporter.isFull) this.stall();
  }

  /** Warns of a fault that wgpu lets pass. */
  protected tolerate({ code, at, message, notes }: Fault): void {
    this.reporter.tolerate(code, at, message, notes);
  }

  /** Reports an error at the next token, unless it follows from an earlier one. */
  protected reportHere(error: Fault): void {
    if (this.isStalled || this.index === this.lastErrorIndex || (this.isEndExplained && this.at(T.End))) return;
    this.lastErrorIndex = this.index;
    this.report(error);
  }

  protected failWith(error: Fault): void {
    this.reportHere(error);
    this.stall();
  }

  protected fail(expected: string, expecting: Expectation = 'other', notes: readonly Note[] = []): void {
    if (this.RECORDING_PHASE || this.isStalled) return;
    const { index, text } = this;
    const peek = (distance: number) => this.tokenAt(index + distance);
    const failure: Failure = { text, expecting, first: this.tokenAt(this.constructStart), peek };
    this.failWith(unexpectedTokenFault(failure, expected, notes));
  }

  protected stall(): void {
    if (this.RECORDING_PHASE || this.isStalled) return;
    const { end } = this.previous;
    this.damage++;
    this.stalledAt = this.index;
    this.moveTo(this.endIndex + 2);
    this.tokens[this.endIndex + 1] = makeToken(T.End, '', end, end);
  }

  /** If the parser is stalled, skips to the given point after the construct that starts at token `first`. */
  protected resume(point: ResumePoint, first: number): void {
    if (!this.isStalled || this.reporter.isFull) return;
    const { text, tokens, stalledAt } = this;
    const target = point({ text, tokens, first }, stalledAt);
    if (target < 0) return;
    for (let index = stalledAt; index < target; index++) {
      if (has(tokens[index], Trait.word)) this.skippedNames.add(tokens[index].image);
    }
    if (target === this.endIndex && target > stalledAt) this.isEndExplained = true;
    this.stalledAt = NOT_STALLED;
    this.moveTo(target);
  }

  /** Passes a token, whatever it is. */
  protected skipToken(): void {
    if (!this.isStalled) this.moveTo(this.index + 1);
  }

  private reportScannerFaults(upTo: number): void {
    const pending = this.scannerFaults;
    while (pending.length > 0 && pending[pending.length - 1].at.start <= upTo) {
      const { code, at, message, notes } = pending.pop() as Fault;
      this.reporter.error(code, at, message, notes);
    }
  }
}

export function nameOf(token: Token): Name {
  return { start: token.startOffset, end: token.end, text: token.image };
}
