import { isLineBreak } from './characters.ts';

/** The offset of the next line break, or the end of the text. */
export function lineEnd(text: string, start: number): number {
  let end = start;
  while (end < text.length && !isLineBreak(text.charCodeAt(end))) end++;
  return end;
}

/** Where the WGSL comment that begins at `start` ends. It is `start` if none begins there. */
export function commentEnd(text: string, start: number): number {
  if (text.startsWith('//', start)) return lineEnd(text, start);
  if (!text.startsWith('/*', start)) return start;
  const delimiters = /\/\*|\*\//g;
  delimiters.lastIndex = start;
  let depth = 0;
  for (let found = delimiters.exec(text); found !== null; found = delimiters.exec(text)) {
    depth += found[0] === '/*' ? 1 : -1;
    if (depth === 0) return delimiters.lastIndex;
  }
  return text.length;
}

const FILE_HEADER = /^\ufeff?(?:(?:\/\/[^\n-\r\x85\u2028\u2029]*\r?\n){1,1000}\r?\n)?/;

/** Past a byte order mark, and opening line comments that a blank line sets apart, such as a licence. */
export function headerEnd(text: string): number {
  return FILE_HEADER.exec(text)?.[0].length ?? 0;
}
