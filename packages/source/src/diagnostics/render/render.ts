import { decodeSource, isBytes } from '../../text/decode.ts';
import { SourceFile } from '../../text/source-file.ts';
import type { Diagnostic, Location, Severity } from '../diagnostic.ts';
import { codeFrame, type FrameLine } from './code-frame.ts';
import { type Paint, painter, printable, type Style } from './terminal-text.ts';

type Content = string | Uint8Array | undefined;

export interface RenderOptions {
  /** The texts that the diagnostics point into, matched by `path`. A place in any other gets no code frame. */
  readonly sources?: readonly { readonly text: string; readonly path?: string }[];
  /** The option `files` of the call, for places in the other files of a project. */
  readonly files?: Readonly<Record<string, Content>> | ((path: string) => Content);
  /** Use ANSI colours. */
  readonly color?: boolean;
}

const SEVERITY_STYLES: Readonly<Record<Severity, Style>> = { error: 'red', warning: 'yellow', info: 'cyan' };

type Files = (path: string | undefined) => SourceFile | undefined;

function textIn(files: RenderOptions['files'] = {}, path: string): string | undefined {
  try {
    const content = typeof files === 'function' ? files(path) : files[path];
    if (isBytes(content)) return decodeSource(content).text;
    return typeof content === 'string' ? content.replace(/^\ufeff/, '') : undefined;
  } catch {
    return undefined;
  }
}

function filesOf({ sources = [], files }: RenderOptions): Files {
  const known = new Map<string | undefined, SourceFile | undefined>(
    sources.toReversed().map(({ text, path }) => [path, new SourceFile(text, path)]),
  );
  return (path) => {
    if (path !== undefined && !known.has(path)) {
      const text = textIn(files, path);
      known.set(path, text === undefined ? undefined : new SourceFile(text, path));
    }
    return known.get(path);
  };
}

function frameOf({ path, line, offset, length = 0 }: Partial<Location>, files: Files): FrameLine[] {
  const file = line ? files(path) : undefined;
  if (offset === undefined || file === undefined || offset > file.text.length) return [];
  // After a `#line` directive, the offset is in another text than the line.
  if (file.positionAt(offset).line !== line) return [];
  return codeFrame(file, { start: offset, end: Math.min(offset + length, file.text.length) });
}

/** A message may have several lines, which are lined up under the first. */
function messageText(message: string, indentation: number): string {
  return message
    .split('\n')
    .map(printable)
    .join(`\n${' '.repeat(indentation)}`);
}

function renderOne(diagnostic: Diagnostic, files: Files, paint: Paint): string {
  const { severity, code, notes, fixes } = diagnostic;
  const [frame, ...noteFrames] = [diagnostic, ...notes].map((place) => frameOf(place, files));
  const highestLine = [frame, ...noteFrames].reduce(
    (highest, lines) => Math.max(highest, lines.at(-1)?.number ?? 0),
    0,
  );
  const margin = ' '.repeat(String(highestLine).length);
  const bar = paint('blue', `${margin} |`);
  const output: string[] = [];

  const addPlace = ({ path, line, column }: Partial<Location>, lines: FrameLine[], style: Style, marker: string) => {
    const parts = [...(path === undefined ? [] : [printable(path)]), ...(line ? [line, column] : [])];
    if (parts.length > 0) output.push(`${margin}${paint('blue', '-->')} ${parts.join(':')}`);
    if (lines.length > 0) output.push(bar);
    for (const [index, { number, text, markStart, markWidth }] of lines.entries()) {
      if (index > 0 && number > lines[index - 1].number + 1) output.push(paint('blue', '...'));
      output.push(`${paint('blue', `${String(number).padStart(margin.length)} |`)} ${text}`.trimEnd());
      if (markWidth > 0) output.push(`${bar} ${' '.repeat(markStart)}${paint(style, marker.repeat(markWidth))}`);
    }
  };

  const style = SEVERITY_STYLES[severity];
  output.push(
    paint(style, `${severity}[${printable(code)}]`) + paint('bold', `: ${messageText(diagnostic.message, 2)}`),
  );
  addPlace(diagnostic, frame, style, '^');
  for (const [index, note] of notes.entries()) {
    const label = fixes?.some((fix) => fix.title === note.message) ? 'help' : 'note';
    if (note.line) {
      output.push(`${paint('green', label)}: ${messageText(note.message, `${label}: `.length)}`);
      addPlace(note, noteFrames[index], 'green', '-');
    } else {
      const text = messageText(note.message, `${margin} = ${label}: `.length);
      output.push(`${margin} ${paint('blue', '=')} ${paint('bold', label)}: ${text}`);
    }
  }
  return `${output.join('\n')}\n`;
}

/** Diagnostics, or those of a result, as text for a terminal with code frames. It ends in a line break, unless it is empty. */
export function renderDiagnostics(
  subject: readonly Diagnostic[] | { readonly diagnostics: readonly Diagnostic[] },
  options?: RenderOptions,
): string {
  const diagnostics = (subject as { diagnostics?: readonly Diagnostic[] } | null)?.diagnostics ?? subject;
  if (!Array.isArray(diagnostics) || !diagnostics.every((each) => Array.isArray(each?.notes)))
    throw new TypeError('renderDiagnostics takes a result, or its list of diagnostics');
  const files = filesOf(options ?? {});
  const paint = painter(options?.color ?? false);
  return diagnostics.map((diagnostic) => renderOne(diagnostic, files, paint)).join('\n');
}
