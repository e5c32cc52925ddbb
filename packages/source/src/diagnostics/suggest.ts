import type { Span } from '../text/source-file.ts';
import type { Note } from './reporter.ts';

const LONGEST_COMPARED_NAME = 64;

/** Edits between two words, where swapping two neighbours counts as one. It gives up at `bound`. */
function editDistance(from: string, to: string, bound: number): number {
  let beforePrevious: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const substitution = previous[column - 1] + (from[row - 1] === to[column - 1] ? 0 : 1);
      current[column] = Math.min(substitution, previous[column] + 1, current[column - 1] + 1);
      if (row > 1 && column > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1]) {
        current[column] = Math.min(current[column], beforePrevious[column - 2] + 1);
      }
    }
    if (current.every((distance) => distance >= bound)) return bound;
    beforePrevious = previous;
    previous = current;
  }
  return previous[to.length];
}

/** The candidate that `name` is most likely a misspelling of, if any is close. */
export function nearestName(name: string, candidates: Iterable<string>): string | null {
  if (name.length > LONGEST_COMPARED_NAME) return null;
  const folded = name.toLowerCase();
  let nearest: string | null = null;
  let bound = Math.floor(name.length / 3) + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= bound) continue;
    const distance = editDistance(folded, candidate.toLowerCase(), bound);
    if (distance < bound) {
      nearest = candidate;
      bound = distance;
    }
  }
  return nearest;
}

/** A "did you mean" note, with a fix where the name's place is given. Empty when nothing is close. */
export function didYouMean(name: string, candidates: Iterable<string>, at?: Span): Note[] {
  const nearest = nearestName(name, candidates);
  if (nearest === null) return [];
  return [{ message: `did you mean \`${nearest}\`?`, fix: at && { at, text: nearest } }];
}
