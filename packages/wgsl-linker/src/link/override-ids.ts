/** Libraries that know nothing of one another may give their overrides the same `@id`, which one module cannot hold. */
import type { ast, make } from '@wgslc/wgsl-parser';
import type { Selected, Selection } from './selection.ts';

/** `NaN` unless the id is a plain number. */
function numberOf({ args }: ast.Attribute): number {
  return args?.[0]?.kind === 'int' ? Number(args[0].text.replace(/[iu]$/, '')) : Number.NaN;
}

/**
 * In WESL, an override with a default is no part of the host's interface unless the shader declares or re-exports it.
 * So such a one gives up an id that is taken.
 */
export function settleOverrideIds({ selected, globals, names, context }: Selection): void {
  const mustKeepId = ({ module, original }: Selected): boolean => {
    const { name, initializer } = original as ast.VariableDeclaration;
    const item = module.items.get(name.text);
    return initializer === null || item === undefined || globals.get(item)?.isExposed !== false;
  };
  const overrides = selected.filter(({ copy }) => copy.kind === 'override');
  const holders = new Map<number, Selected>();
  for (const each of overrides.sort((first, second) => Number(mustKeepId(second)) - Number(mustKeepId(first)))) {
    const copy = each.copy as make.Mutable<ast.VariableDeclaration>;
    const id = copy.attributes.find(({ name }) => name.text === 'id');
    if (id === undefined || Number.isNaN(numberOf(id))) continue;
    const holder = holders.get(numberOf(id));
    if (holder === undefined) holders.set(numberOf(id), each);
    if (holder === undefined || holder.module === each.module || mustKeepId(each)) continue;
    copy.attributes = copy.attributes.filter((attribute) => attribute !== id);
    names.edits.push({ start: id.start, end: id.end, text: '' });
    const message = `two overrides have \`@id(${numberOf(id)})\`, so this one loses it and goes by its name`;
    context.reporter.report('warning', 'name-clash', each.module.place(each.original), message, [
      { message: 'this one keeps it', at: holder.module.place(holder.original) },
    ]);
  }
}
