/**
 * The order in which the lanes of a wave take turns, so that those which parted meet again as soon as they can: a block
 * comes after all that lead to it, the next pass of a loop after the loop's blocks, and its exits after that.
 */

export interface BlockOrder {
  /** The turn of a lane that goes from one block to another. The lanes with the lowest run first. */
  turnOf(from: number, to: number): number;
}

function reversePostorder(successors: readonly (readonly number[])[]): number[] {
  const finished: number[] = [];
  const seen = new Set([0]);
  const path = [0];
  while (path.length > 0) {
    const next = successors[path[path.length - 1]].find((block) => !seen.has(block));
    if (next === undefined) finished.push(path.pop() as number);
    else path.push(next);
    if (next !== undefined) seen.add(next);
  }
  return finished.reverse();
}

function compareKeys(first: readonly number[], second: readonly number[]): number {
  const index = first.findIndex((value, at) => value !== second[at]);
  return index < 0 ? 0 : first[index] - second[index];
}

export function orderBlocks(successors: readonly (readonly number[])[]): BlockOrder {
  const order = reversePostorder(successors);
  const rank: number[] = [];
  const predecessors = successors.map((): number[] => []);
  for (const [position, block] of order.entries()) {
    rank[block] = position;
    for (const successor of successors[block]) predecessors[successor].push(block);
  }
  const leadsBack = (from: number, to: number): boolean => rank[to] <= rank[from];

  // For each block, the ranks of the headers of the loops around it, outermost first.
  const loops = successors.map((): number[] => []);
  for (const header of order) {
    const body = new Set(predecessors[header].filter((from) => leadsBack(from, header)));
    for (const block of body) if (block !== header) for (const from of predecessors[block]) body.add(from);
    for (const block of body) loops[block].push(rank[header]);
  }

  const places = order.flatMap((block) => [
    { place: 2 * block, key: [...loops[block], rank[block]] },
    { place: 2 * block + 1, key: [...loops[block], order.length] },
  ]);
  const turns: number[] = [];
  for (const [turn, { place }] of places.sort((a, b) => compareKeys(a.key, b.key)).entries()) turns[place] = turn;
  return { turnOf: (from, to) => turns[2 * to + (leadsBack(from, to) ? 1 : 0)] };
}
