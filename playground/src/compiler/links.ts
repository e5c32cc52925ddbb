/** Which parts of the output come from which lines of the source. */
import { decode } from '@jridgewell/sourcemap-codec';
import type { SourceMap } from 'wgslc';

export interface Link {
  /** Offsets in the output. */
  readonly from: number;
  readonly to: number;
  readonly file: string;
  readonly line: number;
}

export interface LinkedText {
  readonly text: string;
  readonly links: readonly Link[];
}

export function withSourceMap(text: string, map: SourceMap | undefined): LinkedText {
  const mappings = decode(map?.mappings ?? '');
  const links: Link[] = [];
  let start = 0;
  for (const [index, line] of text.split('\n').entries()) {
    const segments = mappings[index] ?? [];
    for (const [position, [column, source, original]] of segments.entries()) {
      const to = start + (segments[position + 1]?.[0] ?? line.length);
      if (source !== undefined)
        links.push({ from: start + column, to, file: map?.sources[source] ?? '', line: (original ?? 0) + 1 });
    }
    start += line.length + 1;
  }
  return { text, links };
}

/** Takes the debug instructions out of SPIR-V's text, and keeps what they say. */
export function withoutDebugLines(listing: string): LinkedText {
  const paths = new Map(Array.from(listing.matchAll(/(%\w+) = OpString "([^"]*)"/g), ([, id, path]) => [id, path]));
  const lines = listing
    .replace(/^ *(?:%\w+ = OpString|OpSource\w*) [^"\n]*(?:"(?:[^"\\]+|\\[\s\S])*")?\n/gm, '')
    .split('\n');
  const links: Link[] = [];
  let place: Pick<Link, 'file' | 'line'> | null = null;
  let text = '';
  for (const line of lines) {
    const [, id, number] = /^ *OpLine (%\w+) (\d+)/.exec(line) ?? [];
    if (id !== undefined) place = { file: paths.get(id) ?? '', line: Number(number) };
    else {
      if (place !== null && line !== '') links.push({ from: text.length, to: text.length + line.length, ...place });
      text += `${line}\n`;
      // A line holds until the end of its block.
      if (/^ *Op(?:Branch|Switch|Return|Kill|Unreachable|FunctionEnd)/.test(line)) place = null;
    }
  }
  return { text: `${text.trimEnd()}\n`, links };
}

export function joined(parts: readonly LinkedText[]): LinkedText {
  return parts.reduce(
    (whole, { text, links }) => {
      const shift = whole.text.length;
      return {
        text: whole.text + text,
        links: [...whole.links, ...links.map((link) => ({ ...link, from: link.from + shift, to: link.to + shift }))],
      };
    },
    { text: '', links: [] },
  );
}
