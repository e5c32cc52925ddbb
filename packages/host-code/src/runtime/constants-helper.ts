import type { Members } from './shape.ts';

type Overrides = Readonly<Record<string, { readonly key: string; readonly hasDefault: boolean }>>;

/** The values may be for one stage alone, so they must suffice for at least one entry point that uses any of them. */
function refuseLack(overrides: Overrides, uses: readonly (readonly string[])[], given: readonly string[]): void {
  const lacks = (used: readonly string[]): string[] =>
    used.filter((name) => !overrides[name].hasDefault && !given.includes(name));
  const served = uses.filter((used) => used.some((name) => given.includes(name))).map(lacks);
  const lacking = served.length > 0 ? served : uses.map(lacks).filter((names) => names.length > 0);
  if (lacking.length > 0 && lacking.every((names) => names.length > 0))
    throw new TypeError(`the override \`${lacking[0][0]}\` has no default, and needs a value`);
}

/**
 * Turns values by name into a stage's `constants`, which takes numbers, and knows an override with an id only by that.
 * `uses` has the overrides of each entry point.
 */
export function constantsHelper(
  overrides: Overrides,
  uses: readonly (readonly string[])[] = [],
): (values?: Members) => object {
  return (values = {}) => {
    const given = Object.entries(values).filter(([, value]) => value !== undefined);
    const constants = given.map(([name, value]) => {
      if (!Object.hasOwn(overrides, name)) throw new TypeError(`the shader has no override \`${name}\``);
      if (typeof value !== 'boolean' && !Number.isFinite(value))
        throw new TypeError(`the override \`${name}\` must be a finite number or a boolean`);
      return [overrides[name].key, Number(value)];
    });
    refuseLack(
      overrides,
      uses,
      given.map(([name]) => name),
    );
    return Object.fromEntries(constants);
  };
}
