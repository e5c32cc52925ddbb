import { XID_CONTINUE_ONLY, XID_START } from './unicode-tables.ts';

function inRanges(boundaries: readonly number[], codePoint: number): boolean {
  let low = 0;
  let high = boundaries.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (boundaries[middle] <= codePoint) low = middle + 1;
    else high = middle;
  }
  return low % 2 === 1;
}

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

function startsName(codePoint: number): boolean {
  if (codePoint >= 0x80) return inRanges(XID_START, codePoint);
  const lowerCase = codePoint | 0x20;
  return (lowerCase >= 0x61 && lowerCase <= 0x7a) || codePoint === 0x5f;
}

function continuesName(codePoint: number): boolean {
  return startsName(codePoint) || isDigit(codePoint) || inRanges(XID_CONTINUE_ONLY, codePoint);
}

/** Where the name that begins at `start` ends, given that it reaches `from`. It is `start` if none begins there. */
export function nameEnd(text: string, start: number, from: number): number {
  let end = from;
  while (end < text.length) {
    const codePoint = text.codePointAt(end) as number;
    if (!(end === start ? startsName(codePoint) : continuesName(codePoint))) break;
    end += codePoint > 0xffff ? 2 : 1;
  }
  return end;
}

/** Stands for every UTF-16 unit beyond ASCII in the result of `asciiView`. */
export const NON_ASCII = 0x80;

const ENCODER = new TextEncoder();

const LOOK_AHEAD = 4;
/** Holds the view of any text that fits, since a new buffer is slow to make and to collect. */
const SHARED_BYTES = new Uint8Array(1 << 16);

/**
 * A byte for each UTF-16 unit, which is quicker to scan than the string, then zeros to look ahead into. It lasts until the
 * next call.
 */
export function asciiView(text: string): Uint8Array {
  const size = text.length + LOOK_AHEAD;
  const bytes = size <= SHARED_BYTES.length ? SHARED_BYTES : new Uint8Array(size);
  const { read, written } = ENCODER.encodeInto(text, bytes);
  if (read !== text.length || written !== read)
    for (let offset = 0; offset < text.length; offset++) bytes[offset] = Math.min(text.charCodeAt(offset), NON_ASCII);
  for (let offset = text.length; offset < size; offset++) bytes[offset] = 0;
  return bytes;
}
