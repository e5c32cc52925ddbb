import { isDigit, nameEnd } from './characters.ts';
import { makeToken, T, type Token } from './tokens.ts';

const ZERO = 0x30;
const DOT = 0x2e;
const SEMICOLON = 0x3b;
const PLUS = 0x2b;
const MINUS = 0x2d;
const LOWER_CASE = 0x20;
const LETTER = { a: 0x61, e: 0x65, f: 0x66, h: 0x68, i: 0x69, l: 0x6c, p: 0x70, u: 0x75, x: 0x78 } as const;

function digitsEnd(bytes: Uint8Array, from: number, isHex: boolean): number {
  for (let end = from; ; end++) {
    const letter = bytes[end] | LOWER_CASE;
    if (!isDigit(bytes[end]) && !(isHex && letter >= LETTER.a && letter <= LETTER.f)) return end;
  }
}

function exponentEnd(bytes: Uint8Array, from: number, isHex: boolean): number {
  if ((bytes[from] | LOWER_CASE) !== (isHex ? LETTER.p : LETTER.e)) return from;
  const digits = bytes[from + 1] === PLUS || bytes[from + 1] === MINUS ? from + 2 : from + 1;
  return isDigit(bytes[digits]) ? digitsEnd(bytes, digits, false) : from;
}

/** The number at `start`. No rule lets a word touch a number, so such text becomes one invalid token. */
export function scanNumber(text: string, bytes: Uint8Array, start: number): Token {
  const isHex = bytes[start] === ZERO && (bytes[start + 1] | LOWER_CASE) === LETTER.x;
  const digitsStart = isHex ? start + 2 : start;
  const wholeEnd = digitsEnd(bytes, digitsStart, isHex);
  const hasPoint = bytes[wholeEnd] === DOT;
  const fractionEnd = hasPoint ? digitsEnd(bytes, wholeEnd + 1, isHex) : wholeEnd;
  let end = exponentEnd(bytes, fractionEnd, isHex);
  const hasExponent = end > fractionEnd;

  let isFloat = hasPoint || hasExponent;
  const hasDigits = fractionEnd - digitsStart > (hasPoint ? 1 : 0);
  const looksOctal = !isHex && !isFloat && bytes[start] === ZERO && wholeEnd > start + 1;
  // `li`, `lu` and `lf` are wgpu's, which the checker refuses in the other dialects.
  const isLong = bytes[end] === LETTER.l;
  const suffixAt = isLong ? end + 1 : end;
  const suffix = bytes[suffixAt];
  if ((suffix === LETTER.f || (suffix === LETTER.h && !isLong)) && (hasExponent || !isHex)) {
    isFloat = true;
    end = suffixAt + 1;
  } else if ((suffix === LETTER.i || suffix === LETTER.u) && !isFloat) {
    end = suffixAt + 1;
  }

  const mayTouchWord = bytes[end] >= ZERO && bytes[end] !== SEMICOLON;
  const wordEnd = mayTouchWord ? nameEnd(text, start, end) : end;
  const isValid = hasDigits && !looksOctal && wordEnd === end;
  return makeToken(isValid ? (isFloat ? T.Float : T.Int) : T.Invalid, text.slice(start, wordEnd), start, wordEnd);
}
