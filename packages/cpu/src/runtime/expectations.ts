/** The `expect` functions. Their names and tolerances are those of WESL's `wgsl-test`. */
import { F16, type Type } from '@wgslc/wgsl-ir';
import type { PlainValue } from '../api/reports.ts';
import { spellNumber } from '../host/spell.ts';
import { halfToBits, MATH } from './math.ts';

const NEAR = { relative: 1e-3, absolute: 1e-6 };

function scalarsOf(value: PlainValue): number[] {
  return typeof value === 'object' ? Object.values(value).flatMap(scalarsOf) : [Number(value)];
}

/** Neighbouring floats have neighbouring ranks. */
function rankOf(value: number, type: Type): number {
  const magnitude = Math.abs(value);
  return Math.sign(value) * (type.scalar === F16 ? halfToBits(magnitude) : MATH.floatToBits(magnitude));
}

/** What the first value should have been, as in "within 2 ULP of", or `null` if the expectation holds. */
export function unmetRelation(name: string, type: Type, values: readonly PlainValue[]): string | null {
  if (name === 'expect') return values[0] ? null : 'true';
  const [actual, expected] = values.map(scalarsOf);
  const holds = (test: (one: number, other: number) => boolean): boolean =>
    actual.every((one, index) => one === expected[index] || test(one, expected[index]));
  if (name === 'expectEq') return holds(() => false) ? null : 'equal to';
  if (name.startsWith('expectUlp')) {
    const most = values[2] as number;
    return holds((one, other) => Math.abs(rankOf(one, type) - rankOf(other, type)) <= most)
      ? null
      : `within ${most} ULP of`;
  }
  const [relative = NEAR.relative, absolute = NEAR.absolute] = values.slice(2) as number[];
  const isNear = (one: number, other: number): boolean =>
    Number.isFinite(one - other) &&
    Math.abs(one - other) <= Math.max(absolute, relative * Math.max(Math.abs(one), Math.abs(other)));
  const [ratio, margin] = [relative, absolute].map((each) => spellNumber(Math.fround(each)));
  return holds(isNear) ? null : `within ${ratio} (relative) or ${margin} (absolute) of`;
}
