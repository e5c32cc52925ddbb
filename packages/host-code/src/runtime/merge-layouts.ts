interface LayoutEntry {
  readonly binding: number;
  readonly visibility: number;
}

type Layouts = readonly { readonly entries: readonly LayoutEntry[] }[];
type Fields = Record<string, unknown>;

/** What one shader's binding becomes when another needs more of it. */
const STRONGER: Readonly<Record<string, string>> = { 'unfilterable-float': 'float', 'non-filtering': 'filtering' };

function mergedValue(key: string, first: unknown, second: unknown, where: string): unknown {
  if (key === 'visibility') return (first as number) | (second as number);
  if (key === 'minBindingSize') return Math.max(Number(first ?? 0), Number(second ?? 0));
  if (typeof first === 'object' && typeof second === 'object')
    return mergedFields(first as Fields, second as Fields, where);
  if (first === second || STRONGER[first as string] === (second ?? null)) return second;
  if (STRONGER[second as string] === (first ?? null)) return first;
  throw new TypeError(`the shaders disagree about \`${key}\` at ${where}`);
}

function mergedFields(first: Fields, second: Fields, where: string): Fields {
  const keys = Object.keys({ ...first, ...second });
  return Object.fromEntries(keys.map((key) => [key, mergedValue(key, first[key], second[key], where)]));
}

/** One list of bind group layouts for stages in separate shaders. It throws if they disagree about a binding. */
export function mergeLayouts<const All extends readonly Layouts[]>(
  ...layouts: All
): { entries: All[number][number]['entries'][number][] }[] {
  if (!layouts.every(Array.isArray))
    throw new TypeError("`mergeLayouts` takes `bindGroupLayouts`; where a shader's is `null`, give an entry point's");
  return Array.from({ length: Math.max(0, ...layouts.map(({ length }) => length)) }, (_, group) => {
    const merged = new Map<number, Fields>();
    for (const entry of layouts.flatMap((list: Layouts) => list[group]?.entries ?? [])) {
      const earlier = merged.get(entry.binding);
      const where = `group ${group}, binding ${entry.binding}`;
      merged.set(entry.binding, earlier === undefined ? { ...entry } : mergedFields(earlier, { ...entry }, where));
    }
    return { entries: [...merged].sort(([first], [second]) => first - second).map(([, entry]) => entry as never) };
  });
}
