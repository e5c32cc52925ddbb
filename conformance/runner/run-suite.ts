import type { ListedCases } from './listed-cases.ts';
import type { Case, Suite, Verdict } from './suite.ts';

export interface Selection {
  /** Only cases whose id holds this text. */
  readonly filter?: string;
  /** Takes the fixed sample of a slow suite. */
  readonly sample?: boolean;
}

export interface Finding {
  readonly id: string;
  readonly reason: string;
}

export interface Report {
  readonly suite: string;
  readonly total: number;
  readonly passed: number;
  readonly expectedFailures: number;
  readonly apart: readonly Finding[];
  readonly failures: readonly Finding[];
  /** Cases that are listed as expected failures, but passed. They fail the run too. */
  readonly unexpectedPasses: readonly Finding[];
  /** Cases that are set apart but not listed with that reason, or the other way round. They fail the run too. */
  readonly mislisted: readonly Finding[];
}

function select(suite: Suite, { filter = '', sample = false }: Selection): Case[] {
  const step = sample ? (suite.sampleEvery ?? 1) : 1;
  return suite.cases().filter(({ id }, index) => index % step === 0 && id.includes(filter));
}

function listingFault(verdict: Verdict, listedReason: string | undefined): string | null {
  const reason = verdict.status === 'apart' ? verdict.reason : undefined;
  if (reason === listedReason) return null;
  if (reason === undefined) return `${verdict.status}, but is listed as set apart: ${listedReason}`;
  return `is set apart, but is not listed with this reason: ${reason}`;
}

/** All that fails the run. */
export function faultsOf({ failures, unexpectedPasses, mislisted }: Report): Finding[] {
  return [...failures, ...unexpectedPasses, ...mislisted];
}

export async function runSuite(suite: Suite, selection: Selection, listed: ListedCases): Promise<Report> {
  const cases = select(suite, selection);
  const verdicts = cases.length === 0 ? [] : await suite.judge(cases);
  if (verdicts.length !== cases.length)
    throw new Error(`${suite.name} gave ${verdicts.length} verdicts for ${cases.length} cases`);
  const apart: Finding[] = [];
  const failures: Finding[] = [];
  const unexpectedPasses: Finding[] = [];
  const mislisted: Finding[] = [];
  let passed = 0;
  let expectedFailures = 0;
  for (const [index, verdict] of verdicts.entries()) {
    const { id } = cases[index];
    const excuse = listed.failing.get(id);
    const fault = listingFault(verdict, listed.apart.get(id));
    if (fault !== null) mislisted.push({ id, reason: fault });
    if (verdict.status === 'apart') apart.push({ id, reason: verdict.reason });
    else if (verdict.status === 'failed' && excuse === undefined) failures.push({ id, reason: verdict.reason });
    else if (verdict.status === 'failed') expectedFailures++;
    else if (excuse !== undefined) unexpectedPasses.push({ id, reason: `passes, but is listed as failing: ${excuse}` });
    else passed++;
  }
  return {
    suite: suite.name,
    total: cases.length,
    passed,
    expectedFailures,
    apart,
    failures,
    unexpectedPasses,
    mislisted,
  };
}
