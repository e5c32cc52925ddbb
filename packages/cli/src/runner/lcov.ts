import type { FileCoverage } from '@wgslc/cpu';

interface FileCounts {
  readonly lines: Map<number, number>;
  readonly functions: Map<string, { line: number; count: number }>;
}

/** Sums what the shaders of a run have reached, since they share modules. */
export class CoverageTotals {
  private readonly files = new Map<string, FileCounts>();

  add(coverage: readonly FileCoverage[]): void {
    for (const { path = '', lines, functions } of coverage) {
      const file: FileCounts = this.files.get(path) ?? { lines: new Map(), functions: new Map() };
      this.files.set(path, file);
      for (const { line, count } of lines) file.lines.set(line, (file.lines.get(line) ?? 0) + count);
      for (const { name, line, count } of functions)
        file.functions.set(name, { line, count: (file.functions.get(name)?.count ?? 0) + count });
    }
  }

  get summary(): string {
    const counts = [...this.files.values()].flatMap(({ lines }) => [...lines.values()]);
    return `${counts.filter((count) => count > 0).length} of ${counts.length} lines ran`;
  }

  get lcov(): string {
    const records = [...this.files].flatMap(([path, { lines, functions }]) => [
      'TN:',
      `SF:${path}`,
      ...[...functions].map(([name, { line }]) => `FN:${line},${name}`),
      ...[...functions].map(([name, { count }]) => `FNDA:${count},${name}`),
      `FNF:${functions.size}`,
      `FNH:${[...functions.values()].filter(({ count }) => count > 0).length}`,
      ...[...lines].sort(([first], [second]) => first - second).map(([line, count]) => `DA:${line},${count}`),
      `LF:${lines.size}`,
      `LH:${[...lines.values()].filter((count) => count > 0).length}`,
      'end_of_record',
    ]);
    return `${records.join('\n')}\n`;
  }
}
