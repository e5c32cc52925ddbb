import type { FileSpan } from '@wgslc/source';
import { hostRole } from '../modules/host-role.ts';
import type { LinkedSource } from './linked-source.ts';
import type { Edit } from './names.ts';

export interface BuiltinClashes {
  /** Rename the resources, which hosts bind by number. */
  readonly edits: Edit[];
  /** The entry points and overrides, which no other name would serve. */
  readonly unwritable: { readonly name: string; readonly at: FileSpan; readonly builtinAt: FileSpan }[];
}

/** A tree can hold a declaration that is named like a built-in, beside uses of that built-in. WGSL's text cannot. */
export function builtinClashes(source: LinkedSource): BuiltinClashes {
  const { names, globals } = source.selection;
  const clashes: BuiltinClashes = { edits: [], unwritable: [] };
  const taken = new Set([...names.localNames, ...Array.from(globals.values(), ({ name }) => name)]);
  for (const { name, item, declarations, uses } of names.hidingBuiltins) {
    if (hostRole(item.declarations[0]) !== 'resource') {
      const [use] = names.free.get(name) ?? declarations;
      clashes.unwritable.push({ name, at: source.originOf(declarations[0]), builtinAt: source.originOf(use) });
      continue;
    }
    let text = `${name}_resource`;
    while (taken.has(text)) text += '_';
    for (const { start, end } of [...declarations, ...uses]) clashes.edits.push({ start, end, text });
  }
  return clashes;
}
