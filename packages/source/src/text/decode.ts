import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { type Note, Reporter } from '../diagnostics/reporter.ts';
import { LIMITS } from '../limits.ts';
import { characterName } from './characters.ts';
import { commentEnd } from './comments.ts';
import { SourceFile, type Span } from './source-file.ts';

export type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE';

export interface DecodeOptions {
  readonly path?: string;
  /** Decides what counts as a comment. The default is WGSL. */
  readonly syntax?: 'wgsl' | 'json';
}

export interface DecodedSource {
  readonly ok: boolean;
  readonly diagnostics: Diagnostic[];
  /** Without a byte order mark. Bytes that are not valid in the encoding have become U+FFFD. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly hasByteOrderMark: boolean;
  /** Some bytes became U+FFFD, perhaps only in comments, so writing the text back would lose them. */
  readonly isLossy: boolean;
}

const REPLACEMENT = '\u{fffd}';
const MOST_BYTES_PER_UNIT = 3;
const JSON_STRING_OR_COMMENT = /"(?:[^"\\\n]+|\\.)*"?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
/** Where Windows-1252 differs from Latin-1 and a shader may plausibly hold the character. */
const WINDOWS_1252: Readonly<Record<number, string>> = { 145: '‘', 146: '’', 147: '“', 148: '”', 150: '–', 151: '—' };

function startsWith(bytes: Uint8Array, ...prefix: number[]): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}

/** Most of a source is ASCII, which in a wide encoding puts zeros at regular places. */
function detect(bytes: Uint8Array): { encoding: Encoding | 'UTF-32'; markLength: number } {
  if (startsWith(bytes, 0xef, 0xbb, 0xbf)) return { encoding: 'UTF-8', markLength: 3 };
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff))
    return { encoding: 'UTF-32', markLength: 4 };
  if (startsWith(bytes, 0xff, 0xfe)) return { encoding: 'UTF-16LE', markLength: 2 };
  if (startsWith(bytes, 0xfe, 0xff)) return { encoding: 'UTF-16BE', markLength: 2 };

  const zeros = [0, 0];
  for (let index = bytes.indexOf(0); index >= 0; index = bytes.indexOf(0, index + 1)) zeros[index % 2]++;
  const [even, odd] = zeros;
  const isWide = bytes.length % 2 === 0 && Math.max(even, odd) >= Math.max(2, bytes.length / 20);
  const zeroShare = (even + odd) / bytes.length;
  if (isWide && zeroShare > 0.65 && zeroShare <= 0.75 && bytes.length % 4 === 0)
    return { encoding: 'UTF-32', markLength: 0 };
  if (isWide && odd > 4 * even) return { encoding: 'UTF-16LE', markLength: 0 };
  if (isWide && even > 4 * odd) return { encoding: 'UTF-16BE', markLength: 0 };
  return { encoding: 'UTF-8', markLength: 0 };
}

function decode(bytes: Uint8Array, encoding: Encoding): { text: string; isLossy: boolean } {
  if (encoding === 'UTF-16BE') {
    // Node.js without full ICU has no decoder for this order.
    return decode(
      Uint8Array.from(bytes, (byte, index) => bytes[index ^ 1] ?? byte),
      'UTF-16LE',
    );
  }
  try {
    return { text: new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes), isLossy: false };
  } catch {
    return { text: new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes), isLossy: true };
  }
}

function wgslComments(text: string): Span[] {
  const comments: Span[] = [];
  for (let start = text.indexOf('/'); start >= 0; ) {
    const end = commentEnd(text, start);
    if (end > start) comments.push({ start, end });
    start = text.indexOf('/', Math.max(end, start + 1));
  }
  return comments;
}

function commentsOf(text: string, syntax: DecodeOptions['syntax']): readonly Span[] {
  if (syntax !== 'json') return wgslComments(text);
  return Array.from(text.matchAll(JSON_STRING_OR_COMMENT))
    .filter(([match]) => match.startsWith('/'))
    .map((match) => ({ start: match.index, end: match.index + match[0].length }));
}

function firstDamageOutside(text: string, comments: readonly Span[]): number {
  let offset = text.indexOf(REPLACEMENT);
  for (const comment of comments) {
    if (offset < comment.start) break;
    if (offset < comment.end) offset = text.indexOf(REPLACEMENT, comment.end);
  }
  return offset;
}

/** The byte behind a U+FFFD. ASCII always survives decoding, so counting it finds the place. */
function byteAt(bytes: Uint8Array, text: string, offset: number): number {
  let runStart = offset;
  while (runStart > 0 && text.charCodeAt(runStart - 1) >= 0x80) runStart--;
  let index = 0;
  for (let unit = 0; unit < runStart; unit++) {
    if (text.charCodeAt(unit) >= 0x80) continue;
    while (bytes[index] >= 0x80) index++;
    index++;
  }
  return bytes[index + new TextEncoder().encode(text.slice(runStart, offset)).length];
}

function legacyNote(byte: number): Note {
  const character = WINDOWS_1252[byte] ?? (byte >= 0xa0 ? String.fromCharCode(byte) : null);
  const meaning = character === null ? '' : `, where it is ${characterName(character.charCodeAt(0))}`;
  return { message: `the file seems to be in a legacy code page such as Windows-1252${meaning}` };
}

/** Reads a file as people save them: UTF-8 or UTF-16, with or without a byte order mark. */
export function decodeSource(source: Uint8Array | string, options?: DecodeOptions): DecodedSource {
  const { path, syntax } = options ?? {};
  const bytes = typeof source === 'string' ? new TextEncoder().encode(source) : source;
  if (!isBytes(bytes)) throw new TypeError('decodeSource takes the bytes of a file, as a Uint8Array');
  const { encoding, markLength } = detect(bytes);
  const isTooLong = bytes.length - markLength > LIMITS.sourceLength * MOST_BYTES_PER_UNIT;
  const isReadable = encoding !== 'UTF-32' && !isTooLong;
  const content = bytes.subarray(markLength);
  const { text, isLossy } = isReadable ? decode(content, encoding) : { text: '', isLossy: true };

  const reporter = new Reporter(new SourceFile(text, path));
  const advice = { message: 'save it as UTF-8' };
  const start = { start: 0, end: 0 };
  const damage = isLossy ? firstDamageOutside(text, commentsOf(text, syntax)) : -1;
  const at = { start: damage, end: damage + 1 };
  if (isTooLong) {
    reporter.error(
      'limit-exceeded',
      start,
      `the file has ${bytes.length} bytes, and the limit is ${LIMITS.sourceLength} characters`,
    );
  } else if (encoding === 'UTF-32') {
    reporter.error('invalid-encoding', start, 'the file is in UTF-32, which wgslc does not read', [advice]);
  } else if (damage >= 0 && encoding === 'UTF-8') {
    const byte = byteAt(content, text, damage);
    const message = `the byte 0x${byte.toString(16).toUpperCase()} is not valid UTF-8`;
    reporter.error('invalid-encoding', at, message, [legacyNote(byte), advice]);
  } else if (damage >= 0) {
    reporter.error('invalid-encoding', at, `the file is in ${encoding}, but half of a character is missing here`);
  }
  return {
    ok: reporter.errorCount === 0,
    diagnostics: reporter.diagnostics,
    text,
    encoding: encoding === 'UTF-32' ? 'UTF-8' : encoding,
    hasByteOrderMark: markLength > 0,
    isLossy,
  };
}

/** Also true of bytes from another realm, which `instanceof` would miss. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array).BYTES_PER_ELEMENT === 1;
}
