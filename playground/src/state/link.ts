/** A link holds the whole work after its `#`, which a browser sends to no server. */
import { deserialize, serialize, type Work } from './work.ts';

const PREFIX = '#work=';
const LONGEST_LINK = 500_000;
const MOST_BYTES = 2_000_000;

class TooLarge extends Error {}

/** Stops at the limit, since a short link can unpack to gigabytes. */
async function through(bytes: Uint8Array<ArrayBuffer>, filter: CompressionStream | DecompressionStream): Promise<Blob> {
  const reader = new Blob([bytes]).stream().pipeThrough(filter).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    size += next.value.length;
    if (size > MOST_BYTES) throw new TooLarge();
  }
  return new Blob(chunks);
}

/** `null` if the work is too large for a link. */
export async function linkTo(work: Work): Promise<string | null> {
  const bytes = new TextEncoder().encode(serialize(work));
  if (bytes.length > MOST_BYTES) return null;
  const packed = new Uint8Array(await (await through(bytes, new CompressionStream('deflate'))).arrayBuffer());
  const text = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(''));
  const hash = PREFIX + text.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return hash.length > LONGEST_LINK ? null : new URL(hash, location.href).href;
}

/** Throws an error that says what is wrong with the link. */
export async function workOf(hash: string): Promise<Work> {
  let text: string;
  try {
    if (hash.length > LONGEST_LINK) throw new TooLarge();
    const packed = atob(hash.replace(PREFIX, '').replaceAll('-', '+').replaceAll('_', '/'));
    text = await (
      await through(
        Uint8Array.from(packed, (character) => character.charCodeAt(0)),
        new DecompressionStream('deflate'),
      )
    ).text();
    if (JSON.parse(text) === null) throw new SyntaxError();
  } catch (error) {
    throw new Error(error instanceof TooLarge ? 'it is too large' : 'it is damaged or cut short');
  }
  return deserialize(text);
}
