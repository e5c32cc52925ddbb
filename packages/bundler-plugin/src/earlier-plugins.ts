import { parse } from '@babel/parser';
import type { Source } from '@wgslc/compiler';
import { CallError } from '@wgslc/node/project';
import { exportedString } from '@wgslc/script-shaders';

const LOOKS_LIKE_SCRIPT = /\bexport\s*(?:default\b|\{)|\bmodule\.exports\b/;

/**
 * The shader that a bundler hands over. Another plugin may have changed its text, or wrapped it in a module. If none has,
 * the file's own bytes are used, since bundlers take every file for UTF-8.
 */
export function producedText(incoming: string, onDisk: Source | undefined, path: string): Source {
  const withoutMark = (text: string): string => text.replace(/^\ufeff/, '');
  const isFile = (text: string): boolean =>
    onDisk !== undefined && withoutMark(Buffer.from(onDisk).toString()) === withoutMark(text);
  if (isFile(incoming)) return onDisk as Source;
  const text = LOOKS_LIKE_SCRIPT.test(incoming) ? exportedString(parse, incoming) : undefined;
  if (text === null) {
    const message = `another plugin has turned \`${path}\` into a module that does not export its text`;
    throw new CallError('file-error', message, 'leave the file to one of them, with `include` or `exclude`');
  }
  return isFile(text ?? incoming) ? (onDisk as Source) : withoutMark(text ?? incoming);
}
