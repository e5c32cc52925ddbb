import { eastAsianWidth } from 'get-east-asian-width';
import { codePointLabel } from '../../text/characters.ts';

const TAB = '    ';

// A pattern with Unicode properties is slow to make, so these stand in the functions, where a clean run never meets them.

/** The text on one line, with nothing in it that a terminal would act on. */
export function printable(text: string): string {
  // Terminals disagree on whether these widen the character before them.
  const variationSelector = /\p{Variation_Selector}/gu;
  // Controls, invisible and bidirectional formatting, lone surrogates and line separators.
  const unsafe = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;
  return text
    .replaceAll('\t', TAB)
    .replace(variationSelector, '')
    .replace(unsafe, (character) => `<${codePointLabel(character.codePointAt(0) as number)}>`);
}

/** How many columns printable text takes. */
export function displayWidth(text: string): number {
  // Combining marks, and the Hangul vowels and finals that join the syllable before them.
  const zeroWidth = /[\p{Mn}\p{Me}\u1160-\u11ff]/u;
  let width = 0;
  for (const character of text) {
    if (!zeroWidth.test(character)) width += eastAsianWidth(character.codePointAt(0) as number);
  }
  return width;
}

const ANSI = { bold: '1', red: '1;31', green: '1;32', yellow: '1;33', blue: '1;34', cyan: '1;36' } as const;

export type Style = keyof typeof ANSI;
export type Paint = (style: Style, text: string) => string;

export function painter(useColor: boolean): Paint {
  return (style, text) => (useColor ? `\u001b[${ANSI[style]}m${text}\u001b[0m` : text);
}
