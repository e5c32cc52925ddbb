/** The coarse tokens that directives and macros work on. The parser's scanner reads the result. */
import { commentEnd, isBlank } from '@wgslc/source';

/** Any character of a name. Of those beyond ASCII, only WGSL's blankspace is left out. */
const LETTER = '\\w\\u0086-\\u200d\\u2010-\\u2027\\u202a-\\uffff';
export const NAME_OR_NUMBER = `\\d(?:[eEpP][+-]\\d|[${LETTER}.])*|[${LETTER}]+`;

const TOKEN = new RegExp(`${NAME_OR_NUMBER}|\\.\\d[\\w]*|&&|\\|\\||<<|>>|[<>=!]=|##|::|\\.\\.\\.|[^]`, 'y');
const NAME = new RegExp(`^(?!\\d)[${LETTER}]+$`);
const FUSING_PAIR = new RegExp(`^(?:[${LETTER}]{2}|[-+*/%&|^<>=!:]{2}|\\d\\.|\\.\\d)$`);
const CONTINUATION = /\\[ \t]*(?:\r\n?|\n)/y;

/** The macros whose expansion made a word, innermost first. None of them is expanded in it again. */
export interface Expansions {
  readonly name: string;
  readonly depth: number;
  readonly outer: Expansions | null;
}

export interface Word {
  readonly text: string;
  /** What parts it from the word before: a space, nothing, or the edge of an expansion. */
  readonly gap: 'space' | 'none' | 'edge';
  readonly madeBy: Expansions | null;
}

export function isName(text: string): boolean {
  return NAME.test(text);
}

/** Whether two characters side by side could be read as one token. */
export function wouldFuse(last: string, first: string): boolean {
  return FUSING_PAIR.test(last + first);
}

/** Where the `\` that continues a line ends, with its line break. It is `offset` if there is none. */
export function continuationEnd(text: string, offset: number): number {
  CONTINUATION.lastIndex = offset;
  return text[offset] === '\\' && CONTINUATION.test(text) ? CONTINUATION.lastIndex : offset;
}

export function skipSpace(text: string, from: number): number {
  for (let offset = from; ; ) {
    const next = isBlank(text.charCodeAt(offset)) ? offset + 1 : commentEnd(text, continuationEnd(text, offset));
    if (next === offset) return offset;
    offset = next;
  }
}

/** Reads words from a text, one at a time. */
export class WordReader {
  offset: number;
  private readonly text: string;

  constructor(text: string, offset = 0) {
    this.text = text;
    this.offset = offset;
  }

  next(): Word | undefined {
    const start = skipSpace(this.text, this.offset);
    if (start >= this.text.length) return undefined;
    TOKEN.lastIndex = start;
    const [text] = TOKEN.exec(this.text) as RegExpExecArray;
    const gap = start > this.offset ? 'space' : 'none';
    this.offset = start + text.length;
    return { text, gap, madeBy: null };
  }

  peek(): Word | undefined {
    const { offset } = this;
    const word = this.next();
    this.offset = offset;
    return word;
  }
}

export function wordsOf(text: string): Word[] {
  const reader = new WordReader(text);
  const words: Word[] = [];
  for (let word = reader.next(); word !== undefined; word = reader.next()) words.push(word);
  return words;
}

export function textOf(words: readonly Word[]): string {
  const pieces = words.map(({ text, gap }, index) => {
    if (index === 0 || gap === 'none') return text;
    return gap === 'space' || wouldFuse(words[index - 1].text.slice(-1), text[0]) ? ` ${text}` : text;
  });
  return pieces.join('');
}
