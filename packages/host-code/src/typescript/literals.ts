/** Data as source text. Whatever a string holds, it stays a string, even in a script that is inlined into a page. */

const UNSAFE = /[<\u2028\u2029]/g;

function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

function holdsBigint(value: unknown): boolean {
  return typeof value === 'object' && value !== null
    ? Object.values(value).some(holdsBigint)
    : typeof value === 'bigint';
}

/** JSON, but that a 64-bit integer is a `bigint`. */
function expressionOf(value: unknown): string {
  if (!holdsBigint(value)) return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (Array.isArray(value)) return `[${value.map(expressionOf).join(',')}]`;
  const members = Object.entries(value as object).map(([key, each]) => `${JSON.stringify(key)}:${expressionOf(each)}`);
  return `{${members.join(',')}}`;
}

/**
 * Bundlers also search a module's text for `import.meta.…`, `process.env.…` and source map comments, inside strings or
 * not, so those are broken up too. No WGSL name starts with two underscores, so no key is `__proto__`.
 */
export function literal(value: unknown): string {
  return expressionOf(value)
    .replace(UNSAFE, escapeCharacter)
    .replace(/(?<=\bimport|\bprocess)\.|(?<=\bsourceMappingURL|\bsourceURL)=/g, escapeCharacter);
}

/** The type of exactly this value, as `as const` would give it. */
export function literalType(value: unknown): string {
  if (typeof value !== 'object' || value === null) return literal(value);
  if (Array.isArray(value)) return `readonly [${value.map(literalType).join(', ')}]`;
  const members = Object.entries(value).map(([key, member]) => `readonly ${literal(key)}: ${literalType(member)}`);
  return `{ ${members.join('; ')} }`;
}
