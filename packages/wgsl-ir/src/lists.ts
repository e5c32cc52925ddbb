/**
 * `items.map(convert)`, for lists that go into the IR or that hot code reads. V8's optimized `map` makes another kind of array
 * than its plain one. Whatever reads both kinds is optimized twice, and is slower for good.
 */
export function mapList<Item, Result>(
  items: readonly Item[],
  convert: (item: Item, index: number) => Result,
): Result[] {
  const results: unknown[] = items.slice();
  for (let index = 0; index < items.length; index++) results[index] = convert(items[index], index);
  return results as Result[];
}

/** `items.flatMap(convert)`, which V8 does not optimize. */
export function flatMapList<Item, Result>(
  items: readonly Item[],
  convert: (item: Item) => readonly Result[],
): Result[] {
  const results: Result[] = [];
  for (const item of items) for (const result of convert(item)) results.push(result);
  return results;
}

const LONGEST_INSERTION_SORT = 16;

/** `items.sort(compare)`, without the work area that V8 sets up even for a short list. */
export function sortList<Item>(items: Item[], compare: (first: Item, second: Item) => number): Item[] {
  if (items.length > LONGEST_INSERTION_SORT) return items.sort(compare);
  for (let next = 1; next < items.length; next++) {
    const item = items[next];
    let place = next;
    for (; place > 0 && compare(items[place - 1], item) > 0; place--) items[place] = items[place - 1];
    items[place] = item;
  }
  return items;
}
