/** Values from the command line and from files, and back to files. */
import { decodeSource } from '@wgslc/compiler';
import type { PlainValue, TextureData } from '@wgslc/cpu';
import { asRgba8, spellNumber, Zeros } from '@wgslc/cpu/internal';
import { CallError, fileError, JsonFile } from '@wgslc/node/project';
import { PNG } from 'pngjs';
import { readInput } from '../io/read-input.ts';

const LOOKS_LIKE_JSON = /^\s*([[{]|(-?[\d.][\d.e+-]*|true|false)\s*$)/i;

export const isJsonPath = (path: string): boolean => /\.jsonc?$/i.test(path);
export const isPngPath = (path: string): boolean => /\.png$/i.test(path);

/** Whether a flag's value is the name of a file. */
export function namesFile(text: string): boolean {
  return !LOOKS_LIKE_JSON.test(text) && !text.startsWith('zeros:');
}

export function parseJson(text: string, what: string): unknown {
  if (text.trim() !== '' && (!Number.isNaN(Number(text)) || text === 'NaN')) return Number(text);
  try {
    return JSON.parse(text);
  } catch {
    throw new CallError('invalid-option', `${what} is not JSON: \`${text}\``, 'write a vector as in `[1, 2, 3]`');
  }
}

function plainValueOf({ type, value, children = [] }: JsonFile['root']): unknown {
  if (type === 'array') return children.map(plainValueOf);
  if (type !== 'object') return value;
  return Object.fromEntries(children.map(({ children: [key, member] = [] }) => [key.value, plainValueOf(member)]));
}

/** Plain JSON, which a large file is, takes the quick way. The other allows comments, and says where a fault is. */
export function readJson(path: string): unknown {
  const file = readInput(path);
  try {
    return JSON.parse(decodeSource(file.bytes, { syntax: 'json' }).text);
  } catch {
    return plainValueOf(new JsonFile(file).root);
  }
}

function readPng(path: string): TextureData {
  const { bytes } = readInput(path);
  try {
    const { width, height, data } = PNG.sync.read(Buffer.from(bytes));
    return { width, height, format: 'rgba8unorm', data };
  } catch (error) {
    throw fileError(`read \`${path}\` as a PNG file`, error);
  }
}

/** `what` names the value in messages. */
export function readGiven(text: string, what: string): unknown {
  if (LOOKS_LIKE_JSON.test(text)) return parseJson(text, what);
  if (isJsonPath(text)) return readJson(text);
  if (namesFile(text)) return isPngPath(text) ? readPng(text) : readInput(text).bytes;
  if (/^zeros:[1-9]\d{0,7}$/.test(text)) return new Zeros(Number(text.slice('zeros:'.length)));
  throw new CallError('invalid-option', `${what} must be as in \`zeros:64\`, with a count from 1 to 99999999`);
}

export function pngOf(picture: TextureData): Uint8Array {
  const png = new PNG({ width: picture.width, height: picture.height ?? 1 });
  png.data.set(asRgba8(picture));
  return PNG.sync.write(png);
}

/** Floats have their shortest digits. JSON has no NaN or infinity, so those become text. */
export function jsonOf(value: PlainValue): string {
  const shortened = (_: string, part: unknown): unknown => {
    if (typeof part !== 'number' || Number.isInteger(part)) return part;
    return Number.isFinite(part) ? Number(spellNumber(part)) : String(part);
  };
  return `${JSON.stringify(value, shortened)}\n`;
}
