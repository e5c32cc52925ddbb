import { characterName, codePointLabel, isQuote, lookAlike, type Note, quote, type Span } from '@wgslc/source';
import { type Fault, fault, replacing } from '../fault.ts';

/** Whether the character is invalid but shows as a space or as nothing, so that parsing can go on past it. */
export function looksBlank(codePoint: number): boolean {
  return lookAlike(codePoint)?.[1].trim() === '';
}

function characterAdvice(codePoint: number, at: Span): Note[] {
  const meant = lookAlike(codePoint)?.[1];
  if (meant === '') return [replacing(at, meant, 'remove it')];
  if (meant !== undefined) return [replacing(at, meant, meant === ' ' ? 'write a plain space' : `write \`${meant}\``)];
  if (isQuote(codePoint)) return [{ message: 'WGSL has no strings or character literals' }];
  if (codePoint === 0)
    return [{ message: 'not even a comment may hold one; many suggest UTF-16 that was read as UTF-8' }];
  if (codePoint === 0xfffd) return [{ message: 'it marks bytes that could not be decoded: save the file as UTF-8' }];
  return [];
}

export function characterFault(codePoint: number, at: Span): Fault {
  const message = `${characterName(codePoint)} (${codePointLabel(codePoint)}) is not valid in WGSL`;
  return fault('invalid-character', at, message, ...characterAdvice(codePoint, at));
}

function numberFault(text: string, at: Span): Fault {
  const invalid = `${quote(text)} is not a valid number`;
  const mend = (mended: string, why: string) =>
    fault('invalid-number', at, invalid, replacing(at, mended, `${why}: write ${quote(mended)}`));
  const explain = (message: string) => fault('invalid-number', at, invalid, { message });

  if (/^0\d+[iufh]?$/.test(text)) return mend(text.replace(/^0+(?=\d)/, ''), 'WGSL has no octal or leading zeros');
  if (/^(\d+[IU]|[\d.]+[FH])$/.test(text)) return mend(text.toLowerCase(), 'a suffix is in lower case');
  if (/^0[bB][01]+$/.test(text)) return explain('WGSL has no binary literals: write it in hexadecimal');
  if (/^0[xX]\.?([^\da-fA-F.]|$)/.test(text)) return explain('`0x` must be followed by hexadecimal digits');
  if (/^([\d.]+[eE]|0[xX][\da-fA-F.]+[pP])$/.test(text)) return explain('the exponent has no digits');
  if (/^[\d.]+_\d/.test(text)) return mend(text.replaceAll('_', ''), 'WGSL has no digit separators');
  return explain('an integer may end in `i` or `u` and a float in `f` or `h`; a name cannot start with a digit');
}

/** What is wrong with the text of an invalid token. */
export function invalidTokenFault(text: string, at: Span): Fault {
  if (/^[\d.]/.test(text)) return numberFault(text, at);
  if (text[0] === '#') return strayHashFault(text, at);
  if (text === '?') {
    return fault('foreign-syntax', at, 'WGSL has no `? :` operator', {
      message: 'for `condition ? a : b`, write `select(b, a, condition)`, which evaluates both values',
    });
  }
  return characterFault(text.codePointAt(0) as number, at);
}

export const PROJECT_ADVICE = 'wgslc reads it in the `project` dialect, and can write plain WGSL for a browser';

/** In a project, directives are gone before the scanner runs. A `#` that is left does not begin its line. */
function strayHashFault(text: string, at: Span): Fault {
  if (!/^#(\{|[A-Z_]+\b)/.test(text)) return fault('invalid-directive', at, 'a directive must begin its line');
  return fault('foreign-syntax', at, "`#{NAME}` belongs to naga_oil's module system, which wgslc does not read", {
    message: 'WESL has taken its place: write `constants::NAME` instead',
  });
}

export function preprocessorFault(line: string, at: Span): Fault {
  const directive = /^#\s*(\w*)/.exec(line)?.[1] ?? '';
  const message = directive === 'version' || directive === 'extension' ? 'this looks like GLSL' : PROJECT_ADVICE;
  return fault('foreign-syntax', at, `WGSL has no preprocessor, so ${quote(`#${directive}`)} is not valid`, {
    message,
  });
}
