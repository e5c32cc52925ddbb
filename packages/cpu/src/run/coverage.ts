import { type FileSpan, inFile } from '@wgslc/source';
import { type FunctionIR, type Module, walk } from '@wgslc/wgsl-ir';
import type { FileCoverage } from '../api/shader.ts';
import type { Machine } from '../runtime/machine.ts';

interface Tally {
  readonly at: FileSpan;
  readonly name: string | undefined;
  count: number;
}

export class Coverage {
  private readonly modules: readonly Module[];
  private readonly tallies = new Map<string, Tally>();
  private readonly compiledFunctions = new Set<string>();

  constructor(modules: readonly Module[]) {
    this.modules = modules;
  }

  add({ kernel, counts }: Machine): void {
    // The checker may make several statements of one, and each runs as often as the author's.
    const ofRoutines = new Map<string, number>();
    for (const [index, { at, name, isCounted, routine, function: source }] of kernel.sites.entries()) {
      if (!isCounted || this.isTest(source)) continue;
      const tally = tallyOf(this.tallies, at, name);
      const key = `${routine} ${keyOf(at, name)}`;
      const counted = ofRoutines.get(key) ?? 0;
      tally.count += Math.max(counts[index] - counted, 0);
      ofRoutines.set(key, Math.max(counts[index], counted));
      if (name !== undefined) this.compiledFunctions.add(keyOf(at, name));
    }
  }

  /** The function may be a pipeline's copy. */
  private isTest({ file, start }: FunctionIR): boolean {
    return this.modules.some((module) => module.file === file && module.tests.some((test) => test.start === start));
  }

  report(): FileCoverage[] {
    const tallies = new Map(this.tallies);
    for (const { file, functions } of this.modules) {
      for (const fn of functions) {
        const at = inFile(file, fn);
        if (this.compiledFunctions.has(keyOf(at, fn.name)) || this.isTest(fn)) continue;
        tallyOf(tallies, at, fn.name);
        walk(fn.body, {
          traits: 0,
          statement: (statement) => statement.kind !== 'block' && tallyOf(tallies, inFile(file, statement), undefined),
        });
      }
    }
    return byFile([...tallies.values()].sort((first, second) => first.at.start - second.at.start));
  }
}

function keyOf({ file, start }: FileSpan, name: string | undefined): string {
  return `${file.path} ${start} ${name === undefined}`;
}

function tallyOf(tallies: Map<string, Tally>, at: FileSpan, name: string | undefined): Tally {
  const key = keyOf(at, name);
  if (!tallies.has(key)) tallies.set(key, { at, name, count: 0 });
  return tallies.get(key) as Tally;
}

/** A line counts as often as the busiest statement that starts on it. */
function byFile(tallies: readonly Tally[]): FileCoverage[] {
  const files = new Map<string | undefined, FileCoverage>();
  for (const { at, name, count } of tallies) {
    const { path, text } = at.file;
    const file = files.get(path) ?? { path, lines: [], functions: [] };
    files.set(path, file);
    const { line } = at.file.positionAt(at.start);
    const last = file.lines.at(-1);
    if (name !== undefined) file.functions.push({ name: text.slice(at.start, at.end), line, count });
    else if (last?.line === line) last.count = Math.max(last.count, count);
    else file.lines.push({ line, count });
  }
  return [...files.values()];
}
