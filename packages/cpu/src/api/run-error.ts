import { type Diagnostic, nearestName, quote } from '@wgslc/source';
import type { Finding } from './reports.ts';

/** Why a run could not start, or did not reach its end. */
export class RunError extends Error {
  override readonly name = 'RunError';
  /** The same cause with its place in the source. Empty where the fault lies in what the host passed. */
  readonly diagnostics: readonly Diagnostic[];
  /** What `diagnose` had found until then. */
  findings: readonly Finding[] = [];

  constructor(message: string, diagnostics: readonly Diagnostic[] = []) {
    super(message);
    this.diagnostics = diagnostics;
  }

  static of(diagnostics: readonly Diagnostic[]): RunError {
    const lines = diagnostics
      .filter(({ severity }) => severity === 'error')
      .flatMap(({ notes, message, ...place }) => [
        `${placeOf(place)}${message}`,
        ...notes.map((note) => `  ${placeOf(note)}${note.message}`),
      ]);
    return new RunError(lines.join('\n'), diagnostics);
  }
}

export function placeOf({ path, line, column }: { path?: string; line?: number; column?: number }): string {
  if (!line) return '';
  return path === undefined ? `line ${line}: ` : `${path}:${line}:${column}: `;
}

const MOST_CHOICES_SHOWN = 12;

/** The end of a message about a name that does not exist. */
export function choicesFor(name: string, choices: readonly string[]): string {
  const nearest = nearestName(name, choices);
  if (nearest !== null) return `; did you mean ${quote(nearest)}?`;
  if (choices.length === 0 || choices.length > MOST_CHOICES_SHOWN) return '';
  return `; there ${choices.length === 1 ? 'is only' : 'are'} ${choices.map(quote).join(', ')}`;
}
