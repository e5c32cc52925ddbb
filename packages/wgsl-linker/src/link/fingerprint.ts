import type { SourceFile } from '@wgslc/source';
import { LinkedSource } from './linked-source.ts';
import { standardText } from './standard-text.ts';

/** Given the same files, two shaders with one fingerprint have the same declarations, from the same places. */
export function fingerprintOf(source: SourceFile): string {
  if (!(source instanceof LinkedSource)) return '';
  const { code, origins } = standardText(source);
  const places = origins.map(({ offset }) => source.originOf({ start: offset, end: offset + 1 }).start);
  return `${places.join()};${source.selection.names.edits.length};${code}`;
}
