import { type Diagnostic, decodeSource, renderDiagnostics } from '@wgslc/compiler';
import { diskFiles, type InputFile } from '@wgslc/node/project';
import { exitCodeFor } from './exit.ts';
import { isTerminal, print, STDERR } from './io/streams.ts';

export interface ReportFlags {
  readonly diagnostics?: 'text' | 'json';
  readonly color?: 'auto' | 'always' | 'never';
}

function usesColor({ color = 'auto' }: ReportFlags): boolean {
  if (color !== 'auto') return color === 'always';
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR === undefined ? isTerminal(STDERR) && TERM !== 'dumb' : FORCE_COLOR !== '0';
}

/** Prints diagnostics on standard error, and returns the exit code that they call for. JSON is one array, even an empty one. */
export function report(diagnostics: readonly Diagnostic[], files: readonly InputFile[], flags: ReportFlags): number {
  if (flags.diagnostics === 'json') {
    print(STDERR, `${JSON.stringify(diagnostics)}\n`);
  } else if (diagnostics.length > 0) {
    const sources = files.map(({ path, bytes }) => ({ path, text: decodeSource(bytes).text }));
    print(
      STDERR,
      `${renderDiagnostics(diagnostics, { sources, files: diskFiles(), color: usesColor(flags) }).trimEnd()}\n`,
    );
  }
  return exitCodeFor(diagnostics);
}
