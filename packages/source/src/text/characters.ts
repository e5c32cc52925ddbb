import { quote } from '../diagnostics/quote.ts';

export function isLineBreak(code: number): boolean {
  return (code >= 0x0a && code <= 0x0d) || code === 0x85 || code === 0x2028 || code === 0x2029;
}

export function isBlank(code: number): boolean {
  return code === 0x20 || code === 0x09 || code === 0x200e || code === 0x200f || isLineBreak(code);
}

export function codePointLabel(codePoint: number): string {
  return `U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** Characters that word processors and web pages put in place of ASCII: each one's name, and what was meant. */
const LOOK_ALIKES: Readonly<Record<number, readonly [name: string, meant: string]>> = {
  160: ['a no-break space', ' '],
  173: ['a soft hyphen', ''],
  215: ['a multiplication sign', '*'],
  247: ['a division sign', '/'],
  894: ['a Greek question mark', ';'],
  8203: ['a zero-width space', ''],
  8204: ['a zero-width non-joiner', ''],
  8205: ['a zero-width joiner', ''],
  8208: ['a typographic hyphen', '-'],
  8209: ['a non-breaking hyphen', '-'],
  8210: ['a figure dash', '-'],
  8211: ['an en dash', '-'],
  8212: ['an em dash', '-'],
  8239: ['a narrow no-break space', ' '],
  8260: ['a fraction slash', '/'],
  8288: ['a word joiner', ''],
  8594: ['an arrow', '->'],
  8722: ['a typographic minus sign', '-'],
  8725: ['a division slash', '/'],
  8727: ['an asterisk operator', '*'],
  8800: ['a not-equal sign', '!='],
  8804: ['a less-or-equal sign', '<='],
  8805: ['a greater-or-equal sign', '>='],
  12288: ['an ideographic space', ' '],
  12289: ['an ideographic comma', ','],
  12290: ['an ideographic full stop', '.'],
  65279: ['a byte order mark', ''],
};

export function lookAlike(codePoint: number): readonly [name: string, meant: string] | undefined {
  if ((codePoint >= 0x2000 && codePoint <= 0x200a) || codePoint === 0x205f) return ['a typographic space', ' '];
  if (codePoint >= 0xff01 && codePoint <= 0xff5e) {
    return ['a full-width character', String.fromCharCode(codePoint - 0xff01 + 0x21)];
  }
  return LOOK_ALIKES[codePoint];
}

export function isQuote(code: number): boolean {
  return code === 0x22 || code === 0x27 || (code >= 0x2018 && code <= 0x201f);
}

export function characterName(codePoint: number): string {
  if (isQuote(codePoint)) return codePoint < 0x80 ? 'a quotation mark' : 'a curly quote';
  if (codePoint === 0) return 'a null character';
  if (codePoint === 0xfffd) return 'a replacement character';
  const character = String.fromCodePoint(codePoint);
  if (character === '`') return 'a backtick';
  return lookAlike(codePoint)?.[0] ?? (/\p{C}/u.test(character) ? 'an unprintable character' : quote(character));
}
