/** `wgslc fmt PATH…`: formats shaders. */

import { type DecodedSource, type Diagnostic, decodeSource, type FormatOptions, format } from '@wgslc/compiler';
import { CallError, canonicalPath, type InputFile } from '@wgslc/node/project';
import { EXIT_DONE, EXIT_WRONG_SHADER } from '../exit.ts';
import { expandPath } from '../io/expand-path.ts';
import { readInput, refuseRepeatedStandardInput, STANDARD_INPUT } from '../io/read-input.ts';
import { print, STDOUT } from '../io/streams.ts';
import { rewriteFile } from '../io/write-files.ts';
import { type ReportFlags, report } from '../report.ts';

export interface FormatFlags extends ReportFlags {
  readonly check?: boolean;
  readonly write?: boolean;
  readonly lineWidth?: number;
  readonly indentWidth?: number;
  readonly tabs?: boolean;
}

function listFiles(inputs: readonly string[], { check, write }: FormatFlags): string[] {
  refuseRepeatedStandardInput(inputs);
  if (write && inputs.includes(STANDARD_INPUT))
    throw new CallError('invalid-option', '`--write` cannot write to standard input');
  const paths = [
    ...new Map(
      inputs.flatMap((input) => expandPath(input, { takesLinks: false })).map((path) => [canonicalPath(path), path]),
    ).values(),
  ];
  if (paths.length > 1 && !check && !write)
    throw new CallError('invalid-option', 'only one file can be printed', 'for several, give `--write` or `--check`');
  return paths;
}

function encodeLike({ encoding, hasByteOrderMark }: DecodedSource, code: string): Buffer {
  const bytes = Buffer.from(hasByteOrderMark ? `\ufeff${code}` : code, encoding === 'UTF-8' ? 'utf8' : 'utf16le');
  return encoding === 'UTF-16BE' ? bytes.swap16() : bytes;
}

/** The new bytes, or `null` after an error. */
function formatFile({ path, bytes }: InputFile, options: FormatOptions, diagnostics: Diagnostic[]): Buffer | null {
  const decoded = decodeSource(bytes, { path });
  diagnostics.push(...decoded.diagnostics);
  if (!decoded.ok) return null;
  if (decoded.isLossy) {
    const fault = `a comment in \`${path}\` is not valid ${decoded.encoding}, and formatting would lose those bytes`;
    throw new CallError('file-error', fault, 'save the file as UTF-8');
  }
  const formatted = format(decoded.text, { ...options, path });
  diagnostics.push(...formatted.diagnostics);
  return formatted.ok ? encodeLike(decoded, formatted.code) : null;
}

export function runFormat(inputs: readonly string[], flags: FormatFlags): number {
  const options = { lineWidth: flags.lineWidth, indentWidth: flags.indentWidth, useTabs: flags.tabs };
  const { diagnostics } = format('', options);
  if (diagnostics.length > 0) return report(diagnostics, [], flags);

  const faulty: InputFile[] = [];
  const changed: string[] = [];
  for (const path of listFiles(inputs, flags)) {
    try {
      const file = readInput(path);
      const data = formatFile(file, options, diagnostics);
      if (data === null) faulty.push(file);
      else if (!flags.check && !flags.write) print(STDOUT, data);
      else if (!data.equals(file.bytes)) {
        if (flags.write) rewriteFile(path, data);
        changed.push(file.path);
      }
    } catch (error) {
      if (!(error instanceof CallError)) throw error;
      diagnostics.push(error.diagnostic);
    }
  }
  print(STDOUT, changed.map((path) => `${path}\n`).join(''));
  return Math.max(
    report(diagnostics, faulty, flags),
    flags.check && changed.length > 0 ? EXIT_WRONG_SHADER : EXIT_DONE,
  );
}
