import type { SourceFile, Span, Stretch } from '@wgslc/source';

const ESCAPE = /\\(?:u\{([\da-fA-F]{1,5})\}|u([\da-fA-F]{4})|x([\da-fA-F]{2})|(\r\n|[\s\S]))/g;
const ESCAPED: Readonly<Record<string, string>> = {
  0: '\0',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '\n': '',
  '\r\n': '',
};

/** The text between the quotes of a string, or between the holes of a template, with its escapes carried out. */
export function stretchesIn(file: SourceFile, { start, end }: Span): Stretch[] {
  const stretches: Stretch[] = [];
  let offset = start;
  for (const { 0: whole, 1: point, 2: unit, 3: byte, 4: other, index } of file.text
    .slice(start, end)
    .matchAll(ESCAPE)) {
    const digits = point ?? unit ?? byte;
    const replacement =
      digits === undefined ? (ESCAPED[other] ?? other) : String.fromCodePoint(Number.parseInt(digits, 16));
    const from = { start: start + index, end: start + index + whole.length };
    stretches.push(
      { file, from: { start: offset, end: from.start }, trail: null },
      { file, from, replacement, trail: null },
    );
    offset = from.end;
  }
  return [...stretches, { file, from: { start: offset, end }, trail: null }];
}
