import type { Variable } from '@wgslc/wgsl-ir';
import { type Range, rangeOfType } from './range.ts';

/** One range for each component, or `undefined` where nothing is known. */
export type Known = readonly Range[] | undefined;

interface Change {
  readonly variable: Variable;
  readonly before: Known;
}

/** What is known of each variable at one point of a function. Changes can be undone, back to a mark. */
export class Facts {
  private readonly known = new Map<Variable, Known>();
  private readonly trail: Change[] = [];

  get mark(): number {
    return this.trail.length;
  }

  get(variable: Variable): Known {
    return this.known.get(variable);
  }

  /** The ranges of an integer variable in a new list, with those of its type where nothing is known. */
  copyOf(variable: Variable): Range[] {
    const known = this.get(variable);
    if (known !== undefined) return known.slice();
    const ranges = [rangeOfType(variable.type)];
    while (ranges.length < variable.type.width) ranges.push(ranges[0]);
    return ranges;
  }

  /** This is never undone: a loop's continuing part can see what its body declares. */
  declare(variable: Variable, known: Known): void {
    if (known !== this.known.get(variable)) this.known.set(variable, known);
  }

  set(variable: Variable, known: Known): void {
    const before = this.known.get(variable);
    if (before === known) return;
    this.trail.push({ variable, before });
    this.known.set(variable, known);
  }

  changedSince(mark: number): Set<Variable> {
    const changed = new Set<Variable>();
    for (let index = mark; index < this.trail.length; index++) changed.add(this.trail[index].variable);
    return changed;
  }

  undoTo(mark: number): void {
    while (this.trail.length > mark) {
      const { variable, before } = this.trail.pop() as Change;
      this.known.set(variable, before);
    }
  }
}
