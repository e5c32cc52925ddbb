/** `apart`: the case says nothing about this suite, such as one that needs a feature which the driver lacks. */
export type Verdict = { readonly status: 'passed' } | { readonly status: 'failed' | 'apart'; readonly reason: string };

export interface Case {
  readonly id: string;
}

export interface Suite<OfCase extends Case = Case> {
  /** The set of cases, then what is done with them: `real/msl`. */
  readonly name: string;
  /** The suite whose lists of expected failures and cases apart this one goes by. Default: its own. */
  readonly listName?: string;
  /** What is absent for the suite to run, or `null`. */
  lacking(): string | null;
  cases(): OfCase[];
  /** One verdict for each case, in order. */
  judge(cases: readonly OfCase[]): Promise<Verdict[]>;
  /** For a slow suite: `npm test` takes every nth case. */
  readonly sampleEvery?: number;
}

export const PASSED: Verdict = { status: 'passed' };

export function failed(reason: string): Verdict {
  return { status: 'failed', reason };
}

export function apart(reason: string): Verdict {
  return { status: 'apart', reason };
}

/** Passed if nothing is wrong. */
export function verdictOf(faults: readonly string[]): Verdict {
  return faults.length === 0 ? PASSED : failed(faults.join('\n'));
}

export function isVerdict(value: object): value is Verdict {
  return 'status' in value;
}

/** Judges, all in one batch, the items that have no verdict yet. */
export async function judgeRest<Item extends object>(
  items: readonly (Item | Verdict)[],
  judge: (rest: Item[]) => Promise<Verdict[]>,
): Promise<Verdict[]> {
  const verdicts = (await judge(items.filter((item): item is Item => !isVerdict(item)))).values();
  return items.map((item) => (isVerdict(item) ? item : (verdicts.next().value as Verdict)));
}
