/** The text by which requests are compared and results are found. */
import { isBytes } from '@wgslc/source';

function keyOfBytes(bytes: Uint8Array): string {
  try {
    return `u${keyOf(new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes))}`;
  } catch {
    return `b${bytes.join()};`;
  }
}

/** Two snapshots have the same key only if they are equal. JSON would not do: it confuses `-0`, `NaN` and `null`. */
export function keyOf(value: unknown): string {
  if (typeof value === 'string') return `${value.length}"${value}`;
  if (typeof value !== 'object' || value === null) return `${typeof value} ${Object.is(value, -0) ? '-0' : value};`;
  if (isBytes(value)) return keyOfBytes(value);
  if (Array.isArray(value)) return `${value.reduce((key: string, item) => key + keyOf(item), '[')}]`;
  const fields = value as Record<string, unknown>;
  const addField = (key: string, name: string): string =>
    fields[name] === undefined ? key : key + keyOf(name) + keyOf(fields[name]);
  return `${Object.keys(fields).sort().reduce(addField, '{')}}`;
}
