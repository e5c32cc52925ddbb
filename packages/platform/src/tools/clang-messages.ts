import type { NativeMessage } from '../native-compiler.ts';

const MESSAGE = /^(?:(.+?)(?::(\d+)(?::(\d+))?)?: )?(?:fatal )?(error|warning|note): (.*)$/;
const CARET_LINE = /^[\s|~]*\^[\s~]*$/;

/** Reads the messages of a compiler built on clang, as DXC and Metal are. `code` was compiled as `fileName`. */
export function parseClangMessages(output: string, fileName: string, code: string): NativeMessage[] {
  const lines = output.split(/\r?\n/);
  const messages: NativeMessage[] = [];
  for (const [index, text] of lines.entries()) {
    const match = MESSAGE.exec(text);
    const quotesCode = CARET_LINE.test(lines[index + 1] ?? '');
    if (match === null || quotesCode) continue;

    const [, path, line, column, severity, message] = match;
    const said = { severity: severity as NativeMessage['severity'], message };
    messages.push(placeMessage(said, { path, line, column }, fileName, code));
  }
  return messages;
}

/** Adds the place that a compiler printed, if it printed one. */
export function placeMessage(
  said: NativeMessage,
  printed: { readonly path: string; readonly line?: string; readonly column?: string },
  fileName: string,
  code: string,
): NativeMessage {
  if (printed.line === undefined) return said;
  const { path } = printed;
  const line = Number(printed.line);
  const column = printed.column === undefined ? undefined : Number(printed.column);
  if (path.split(/[\\/]/).at(-1) !== fileName) return { ...said, path, line, column };
  return { ...said, line, column: column && utf16Column(code.split(/\r\n?|\n/, line)[line - 1] ?? '', column) };
}

/** The compilers count columns in UTF-8 bytes. */
function utf16Column(line: string, byteColumn: number): number {
  const bytes = Buffer.from(line);
  if (byteColumn > bytes.length + 1) return byteColumn;
  return bytes.toString('utf8', 0, byteColumn - 1).length + 1;
}
