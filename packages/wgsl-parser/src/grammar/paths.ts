import type { Name } from '../ast.ts';
import { type Fault, fault } from '../fault.ts';

const WESL_KEYWORDS: ReadonlySet<string> = new Set(['as', 'package', 'public', 'self', 'super']);

/** `package` and `super` may only lead a path, and no keyword of WESL may stand elsewhere in it. */
export function pathFault(segments: readonly Name[], endsInName = true): Fault | null {
  let first = segments[0]?.text === 'package' ? 1 : 0;
  if (first === 0) while (segments[first]?.text === 'super') first++;
  if (endsInName && first === segments.length)
    return fault('unexpected-token', segments[first - 1], `expected \`::\` and a name after \`${segments[0].text}\``);
  return keywordFault(segments.slice(first));
}

export function keywordFault(names: readonly Name[]): Fault | null {
  const keyword = names.find(({ text }) => WESL_KEYWORDS.has(text));
  if (keyword === undefined) return null;
  const isAnchor = keyword.text === 'package' || keyword.text === 'super';
  const rule = isAnchor ? 'can only begin a path' : 'is a keyword of WESL, so it cannot be a name';
  return fault('reserved-name', keyword, `\`${keyword.text}\` ${rule}`);
}
