/** The rules that options of runs have in common. A run throws where a compile would report. */
import { mustBe, type OptionRule } from '@wgslc/compiler/internal';
import { Reporter } from '@wgslc/source';
import { RunError } from './api/run-error.ts';

export function demand(rule: OptionRule, value: unknown, name = ''): void {
  const reporter = new Reporter(null);
  rule(value, name, reporter);
  if (reporter.errorCount > 0) throw RunError.of(reporter.diagnostics);
}

export function isWhole(value: unknown, least = 0): value is number {
  return Number.isInteger(value) && (value as number) >= least && (value as number) < 2 ** 32;
}

export function wholeNumbers(fewest: number, most: number, least = 0): OptionRule {
  return mustBe(
    `a list of ${fewest === most ? most : `${fewest} to ${most}`} whole numbers from ${least}`,
    (value) =>
      Array.isArray(value) && value.length >= fewest && value.length <= most && value.every((n) => isWhole(n, least)),
  );
}

export function numbers(count: number): OptionRule {
  return mustBe(
    `a list of ${count} numbers`,
    (value) => Array.isArray(value) && value.length === count && value.every((each) => typeof each === 'number'),
  );
}

export const WHOLE = mustBe('a whole number from 0', isWhole);
export const POSITIVE = mustBe('a whole number from 1', (value) => isWhole(value, 1));
export const NUMBER = mustBe('a number', (value) => typeof value === 'number' && !Number.isNaN(value));
export const CALLBACK = mustBe('a function', (value) => typeof value === 'function');
export const SAMPLE_COUNT = mustBe('1 or 4', (value) => value === 1 || value === 4);
