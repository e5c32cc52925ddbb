/** For an argument that is one value or an array of them. `[value].flat()` would copy, and is slow. */
export function asArray<Item>(value: Item | readonly Item[]): readonly Item[] {
  return Array.isArray(value) ? value : [value as Item];
}
