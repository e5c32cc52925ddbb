import type { Module } from '@wgslc/wgsl-ir';
import { type NamedDeclaration, writeDeclaration, writeDirective } from './declarations.ts';
import { Draft } from './draft.ts';
import { seenByHost } from './interface.ts';
import { join, type Minified } from './join.ts';
import { ShortNames } from './names.ts';
import type { Resolutions } from './resolutions.ts';
import { reachedFrom, withoutUnusedLocals } from './unused.ts';

/** Writes a valid module as briefly as it can. `resolutions` has observed the check that gave `module`. */
export function minifyModule(module: Module, resolutions: Resolutions): Minified {
  const { directives, declarations } = resolutions.unit;
  for (const { start, kept } of module.unshipped) resolutions.unshipped.set(start, kept);
  const symbols = declarations.flatMap((each) =>
    each.kind === 'const-assert' || resolutions.unshipped.has(each.start) ? [] : resolutions.declaredBy(each.name),
  );
  const kept = seenByHost(module, symbols);
  // After linking, a resource may have the name of a built-in that another module uses.
  const builtinNames = new Set(Array.from(resolutions.unit.unbound ?? [], ({ name }) => name));
  const roots = new Set(kept);
  for (const symbol of kept) if (builtinNames.has(symbol.name.text)) kept.delete(symbol);
  const keptNames = new Set([...kept].map(({ name }) => name.text));
  const reached = reachedFrom(roots, resolutions, (symbol) => {
    const draft = new Draft(resolutions, keptNames);
    writeDeclaration(draft, symbol.declaration as NamedDeclaration);
    return withoutUnusedLocals(draft);
  });
  const header = new Draft(resolutions, keptNames);
  for (const directive of directives) writeDirective(header, directive);
  const pieces = [header.pieces, ...symbols.map((symbol) => reached.get(symbol) ?? [])].flat();
  return join(pieces, new ShortNames(resolutions, reached, kept));
}
