import { type NameSymbol, PREDECLARED_TYPES } from '@wgslc/wgsl-checker';
import { INVALID } from '@wgslc/wgsl-ir';
import { checkedText } from '../analysis/analyze.ts';
import type { Analysis, InlayHint } from '../types.ts';

/** `let a = vec3f(…)` and `let a = Light(…)` say their types already. */
function needsHint({ declaration, type }: NameSymbol): boolean {
  if (!('initializer' in declaration) || declaration.type !== null || type === INVALID) return false;
  const { initializer } = declaration;
  if (initializer?.kind !== 'call') return true;
  const { name, templateArgs } = initializer.callee;
  const isSpelledOut = templateArgs !== null && type.name.startsWith(`${name}<`);
  return !(isSpelledOut || name === type.name || PREDECLARED_TYPES.get(name) === type);
}

/** The inferred type after each name that is declared without one, in source order. */
export function inlayHints(analysis: Analysis): InlayHint[] {
  const checked = checkedText(analysis);
  return checked.findings.symbols
    .flatMap(({ symbol }) => {
      const name = needsHint(symbol) ? checked.spanInText(symbol.name) : null;
      return name === null ? [] : { offset: name.end, label: `: ${symbol.type.name}` };
    })
    .sort((first, second) => first.offset - second.offset);
}
