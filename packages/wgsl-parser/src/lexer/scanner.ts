import { isBlank, isLineBreak, isQuote, LIMITS, type Span } from '@wgslc/source';
import { type Fault, fault } from '../fault.ts';
import { asciiView, isDigit, NON_ASCII, nameEnd } from './characters.ts';
import { characterFault, looksBlank, preprocessorFault } from './invalid-text.ts';
import { scanNumber } from './numbers.ts';
import { TemplateLists } from './template-lists.ts';
import { has, makeToken, NO_TOKEN, retype, T, type Token, Trait, type WgslTokenType } from './tokens.ts';
import { RESERVED_WORDS } from './words.ts';

export interface Scan {
  /** The last is always `End`. */
  readonly tokens: Token[];
  readonly comments: readonly Span[];
  /** Faults in the text between tokens, in source order. */
  readonly faults: readonly Fault[];
  /** Words on preprocessor lines, which may have been meant to declare them. */
  readonly skippedNames: Set<string>;
  /** How many more `{` there are than `}`. */
  readonly braceSurplus: number;
  readonly endsInComment: boolean;
}

const SPECIAL_WORDS: ReadonlyMap<string, WgslTokenType> = new Map([
  ['_', T.Underscore],
  ...Array.from(RESERVED_WORDS, (word) => [word, T.Reserved] as const),
  ...Object.values(T).flatMap((type) => (type.traits & Trait.keyword ? [[type.LABEL, type] as const] : [])),
]);

const IS_WORD_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => Number(/\w/.test(String.fromCharCode(byte))));
const RECENT_WORD_SLOTS = 512;
/** Few shaders are denser. */
const CHARACTERS_PER_TOKEN = 3;
const OLD_ATTRIBUTE = /\[\[ *[a-z][^[\]\n]{0,200}\]\]/y;
const HASH_WORD = /#(?:\{\w*\}|\w*)/y;
const QUOTED_TEXT = /["'‘-‟](?:[^"'‘-‟\n\r]{0,200}["'‘-‟])?/y;

const SPACE = 0x20;
const STAR = 0x2a;
const SLASH = 0x2f;
const EQUALS = 0x3d;
const GREATER = 0x3e;

/**
 * Splits a text into Chevrotain tokens. Chevrotain's own lexer is several times slower, and template lists, nested
 * comments and Unicode names would each need a custom matcher in it.
 */
export function scan(text: string, readsWesl = false): Scan {
  return new Scanner(text, readsWesl).run();
}

class Scanner implements Scan {
  /** It has room to spare until the scan ends, since growing a long list costs more than filling it. */
  readonly tokens: Token[];
  readonly comments: Span[] = [];
  readonly faults: Fault[] = [];
  readonly skippedNames = new Set<string>();
  braceSurplus = 0;
  endsInComment = false;

  private tokenCount = 0;
  private readonly text: string;
  private readonly bytes: Uint8Array;
  private readonly templateLists = new TemplateLists();
  /** By hash. A word that comes again shares its string, which also makes later look-ups of the name quick. */
  private readonly recentWords = new Array<Token | undefined>(RECENT_WORD_SLOTS);
  private readonly readsWesl: boolean;
  /** The index of each `@`. */
  private readonly attributeStarts: number[] = [];

  constructor(text: string, readsWesl: boolean) {
    this.readsWesl = readsWesl;
    this.text = text;
    this.bytes = asciiView(text);
    this.tokens = new Array<Token>(Math.ceil(text.length / CHARACTERS_PER_TOKEN)).fill(NO_TOKEN);
  }

  run(): Scan {
    const { bytes, tokens, text } = this;
    const length = text.length;
    let offset = 0;
    while (offset < length) {
      const byte = bytes[offset];
      if (byte === SPACE || (byte >= 0x09 && byte <= 0x0d)) {
        offset++;
      } else if (byte === SLASH && (bytes[offset + 1] === SLASH || bytes[offset + 1] === STAR)) {
        offset = this.comment(offset);
      } else {
        const token = IS_WORD_BYTE[byte] === 1 && !isDigit(byte) ? this.word(offset) : this.symbol(byte, offset);
        if (token === null) {
          offset = this.unusual(offset);
        } else {
          this.add(token);
          offset = token.end;
        }
      }
    }
    this.add(makeToken(T.End, '', length, length));
    tokens.length = this.tokenCount;
    for (const index of this.attributeStarts) markWeslAttribute(tokens[index], tokens[index + 1]);
    return this;
  }

  private add(token: Token): void {
    this.tokens[this.tokenCount++] = token;
  }

  private word(start: number): Token {
    const { bytes } = this;
    let end = start;
    let hash = 0;
    for (let byte = bytes[end]; IS_WORD_BYTE[byte] === 1; byte = bytes[++end]) hash = ((hash << 5) - hash + byte) | 0;
    if (bytes[end] === NON_ASCII) return this.newWord(start, nameEnd(this.text, start, end));

    const slot = hash & (RECENT_WORD_SLOTS - 1);
    const recent = this.recentWords[slot];
    if (recent !== undefined && recent.end - recent.startOffset === end - start) {
      const distance = start - recent.startOffset;
      let same = start;
      while (same < end && bytes[same] === bytes[same - distance]) same++;
      if (same === end) return makeToken(recent.tokenType, recent.image, start, end);
    }
    const token = this.newWord(start, end);
    this.recentWords[slot] = token;
    return token;
  }

  private newWord(start: number, end: number): Token {
    const image = this.text.slice(start, end);
    const startsWithUnderscores = this.bytes[start] === 0x5f && this.bytes[start + 1] === 0x5f;
    const type = startsWithUnderscores ? T.Reserved : (SPECIAL_WORDS.get(image) ?? T.Identifier);
    const isImport = type === T.Reserved && this.readsWesl && image === 'import';
    return makeToken(isImport ? T.Import : type, image, start, end);
  }

  /** The punctuation or number at `start`, if there is one. */
  private symbol(byte: number, start: number): Token | null {
    const { templateLists } = this;
    const following = this.bytes[start + 1];
    switch (byte) {
      case 0x28: // (
        templateLists.enterBrackets();
        return fixed(T.LeftParen, start);
      case 0x29: // )
        templateLists.leaveBrackets();
        return fixed(T.RightParen, start);
      case 0x5b: // [
        if (following === byte && this.matchEnd(OLD_ATTRIBUTE, start) > start) return null;
        templateLists.enterBrackets();
        return fixed(T.LeftBracket, start);
      case 0x5d: // ]
        templateLists.leaveBrackets();
        return fixed(T.RightBracket, start);
      case 0x7b: // {
        templateLists.reset();
        this.braceSurplus++;
        return fixed(T.LeftBrace, start);
      case 0x7d: // }
        this.braceSurplus--;
        return fixed(T.RightBrace, start);
      case 0x3b: // ;
        templateLists.reset();
        return fixed(T.Semicolon, start);
      case 0x3a: // :
        if (following === byte && this.readsWesl) return fixed(T.PathSeparator, start);
        templateLists.reset();
        return fixed(T.Colon, start);
      case 0x2c: // ,
        return fixed(T.Comma, start);
      case 0x2e: // .
        return isDigit(following) ? scanNumber(this.text, this.bytes, start) : fixed(T.Dot, start);
      case 0x40: // @
        if (this.readsWesl) this.attributeStarts.push(this.tokenCount);
        return fixed(T.At, start);
      case 0x7e: // ~
        return fixed(T.Tilde, start);
      case 0x21: // !
        return fixed(following === EQUALS ? T.NotEqual : T.Bang, start);
      case 0x3d: // =
        if (following === EQUALS) return fixed(T.EqualEqual, start);
        templateLists.reset();
        return fixed(T.Equal, start);
      case 0x2b: // +
        return following === byte ? fixed(T.PlusPlus, start) : this.operator(T.Plus, start);
      case 0x2d: // -
        if (following === GREATER) return fixed(T.Arrow, start);
        return following === byte ? fixed(T.MinusMinus, start) : this.operator(T.Minus, start);
      case 0x2a: // *
        return this.operator(T.Star, start);
      case 0x2f: // /
        return this.operator(T.Slash, start);
      case 0x25: // %
        return this.operator(T.Percent, start);
      case 0x5e: // ^
        return this.operator(T.Xor, start);
      case 0x26: // &
        return following === byte ? this.shortCircuit(T.AndAnd, start) : this.operator(T.And, start);
      case 0x7c: // |
        return following === byte ? this.shortCircuit(T.OrOr, start) : this.operator(T.Or, start);
      case 0x3c: // <
        if (following === byte) return this.operator(T.ShiftLeft, start);
        return following === EQUALS ? fixed(T.LessEqual, start) : this.less(start);
      case 0x3e: // >
        if (templateLists.tryToClose()) return fixed(T.TemplateEnd, start);
        if (following === byte) return this.operator(T.ShiftRight, start);
        return fixed(following === EQUALS ? T.GreaterEqual : T.Greater, start);
      default:
        return isDigit(byte) ? scanNumber(this.text, this.bytes, start) : null;
    }
  }

  /** An operator, or the compound assignment that it starts. */
  private operator(type: WgslTokenType, start: number): Token {
    const end = start + type.LABEL.length;
    if (this.bytes[end] !== EQUALS) return makeToken(type, type.LABEL, start, end);
    this.templateLists.reset();
    return makeToken(T.CompoundAssign, this.text.slice(start, end + 1), start, end + 1);
  }

  private shortCircuit(type: WgslTokenType, start: number): Token {
    this.templateLists.dropCandidatesHere();
    return fixed(type, start);
  }

  private less(start: number): Token {
    const token = fixed(T.Less, start);
    const previous = this.tokenCount === 0 ? undefined : this.tokens[this.tokenCount - 1];
    if (previous !== undefined && has(previous, Trait.word | Trait.keyword) && !has(previous, Trait.literal)) {
      this.templateLists.addCandidate(token);
    }
    return token;
  }

  private comment(start: number): number {
    const end = this.bytes[start + 1] === SLASH ? this.lineEnd(start) : this.blockCommentEnd(start);
    this.comments.push({ start, end });
    return end;
  }

  private lineEnd(start: number): number {
    const { bytes, text } = this;
    let end = start;
    for (; end < text.length; end++) {
      const byte = bytes[end];
      if (byte >= SPACE && byte < NON_ASCII) continue;
      if (isLineBreak(text.charCodeAt(end))) break;
      if (byte === 0) this.invalidCharacter(end, end + 1);
    }
    return end;
  }

  private blockCommentEnd(start: number): number {
    const { bytes, text } = this;
    let depth = 0;
    for (let end = start; end < text.length; end++) {
      const byte = bytes[end];
      if (byte === SLASH && bytes[end + 1] === STAR) {
        depth++;
        end++;
      } else if (byte === STAR && bytes[end + 1] === SLASH) {
        end++;
        if (--depth === 0) return end + 1;
      } else if (byte === 0) {
        this.invalidCharacter(end, end + 1);
      }
    }
    this.endsInComment = true;
    this.faults.push(
      fault('unterminated-comment', { start, end: start + 2 }, 'this comment is never closed', {
        message: 'block comments nest, so each `/*` needs a `*/` of its own',
      }),
    );
    return text.length;
  }

  /** Takes what is neither ASCII blankspace, an ASCII word nor a symbol, and returns where it ends. */
  private unusual(start: number): number {
    const { text } = this;
    const codePoint = text.codePointAt(start) as number;
    if (isBlank(codePoint)) return start + 1;
    if (text[start] === '#' && !this.readsWesl) return this.preprocessorLine(start);

    const wordEnd = nameEnd(text, start, start);
    if (wordEnd > start) {
      this.add(this.newWord(start, wordEnd));
      return wordEnd;
    }

    const isOldAttribute = text[start] === '[';
    let end = start + (codePoint > 0xffff ? 2 : 1);
    if (isOldAttribute) end = this.matchEnd(OLD_ATTRIBUTE, start);
    else if (text[start] === '#') end = this.matchEnd(HASH_WORD, start);
    else if (isQuote(codePoint)) end = this.matchEnd(QUOTED_TEXT, start);
    else if (codePoint === 0 || looksBlank(codePoint)) {
      while (end < text.length && text.charCodeAt(end) === codePoint) end++;
      this.invalidCharacter(start, end);
      return end;
    }
    this.add(makeToken(isOldAttribute ? T.OldAttribute : T.Invalid, text.slice(start, end), start, end));
    return end;
  }

  private preprocessorLine(start: number): number {
    const end = this.lineEnd(start);
    const line = this.text.slice(start, end);
    for (const [word] of line.matchAll(/\w+/g)) this.skippedNames.add(word);
    if (this.hasRoomForFaults) this.faults.push(preprocessorFault(line, { start, end }));
    return end;
  }

  private invalidCharacter(start: number, end: number): void {
    if (this.hasRoomForFaults) this.faults.push(characterFault(this.text.charCodeAt(start), { start, end }));
  }

  private get hasRoomForFaults(): boolean {
    return this.faults.length <= LIMITS.diagnostics;
  }

  private matchEnd(sticky: RegExp, start: number): number {
    const pattern = new RegExp(sticky);
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : start;
  }
}

function markWeslAttribute(at: Token, next: Token): void {
  if (next.tokenType === T.Bang) retype(at, T.ModuleAt);
  else if (next.image === 'if' || next.image === 'elif' || next.image === 'else') retype(next, T.ConditionName);
}

function fixed(type: WgslTokenType, start: number): Token {
  return makeToken(type, type.LABEL, start, start + type.LABEL.length);
}
