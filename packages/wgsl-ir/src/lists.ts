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
