/** The cases of a suite that are known not to pass, each with its reason. */
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** The reason for each case, by its id. */
export type Reasons = ReadonlyMap<string, string>;

export interface ListedCases {
  /** From `expected-failures/SUITE.json`. */
  readonly failing: Reasons;
  /** From `set-apart/SUITE.json`. */
  readonly apart: Reasons;
}

interface Group {
  readonly reason: string;
  readonly cases: string[];
}

function fileOf(folder: string, suiteName: string): string {
  return join(import.meta.dirname, '..', folder, `${suiteName.replaceAll('/', '.')}.json`);
}

function readReasons(file: string): Reasons {
  const groups: readonly Group[] = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : [];
  return new Map(groups.flatMap(({ reason, cases }) => cases.map((id) => [id, reason] as const)));
}

export function listedCases(suiteName: string): ListedCases {
  return {
    failing: readReasons(fileOf('expected-failures', suiteName)),
    apart: readReasons(fileOf('set-apart', suiteName)),
  };
}

/** Replaces a suite's list of cases that are set apart. */
export function recordApart(suiteName: string, apart: readonly { id: string; reason: string }[]): void {
  const file = fileOf('set-apart', suiteName);
  const groups = new Map(apart.map(({ reason }): [string, Group] => [reason, { reason, cases: [] }]));
  for (const { id, reason } of apart) groups.get(reason)?.cases.push(id);
  if (groups.size === 0) rmSync(file, { force: true });
  else writeFileSync(file, `${JSON.stringify([...groups.values()], null, 2)}\n`);
}
