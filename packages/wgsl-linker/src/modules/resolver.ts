/** Finds the declaration that a name or a path means at module scope. */
import { didYouMean, type FileSpan, LIMITS, type Note } from '@wgslc/source';
import type { ast } from '@wgslc/wgsl-parser';
import { FatalLinkError } from '../limits.ts';
import type { LinkContext } from '../project.ts';
import { type Binding, segmentsOf, spelled } from './imports.ts';
import type { Item, Module } from './module.ts';
import { Miss, type ModuleTable } from './module-table.ts';

/** `null` if a syntax error, which has been reported, may have swallowed the declaration. */
export type Resolution = Item | Miss | null;

export class Resolver {
  /** The imports through which a name was found. */
  readonly usedBindings = new Set<Binding>();
  private readonly context: LinkContext;
  private readonly modules: ModuleTable;
  private readonly ofBindings = new Map<Binding, Resolution>();
  private readonly ofWildcards = new Map<Binding, Module | Miss>();
  private readonly underWay = new Set<Binding>();

  constructor(context: LinkContext, modules: ModuleTable) {
    this.context = context;
    this.modules = modules;
  }

  /** `undefined` if the module neither declares nor imports the name. */
  resolve(module: Module, identifier: ast.Identifier): Resolution | undefined {
    const { name } = identifier;
    const own = module.items.get(name);
    if (own !== undefined) return own;
    if (name.includes('::')) return this.ofInlinePath(module, segmentsOf(identifier));
    const bindings = module.imports.get(name);
    const imported = bindings?.find((binding) => !this.namesOnlyModule(module, binding));
    if (imported !== undefined) {
      this.usedBindings.add(imported);
      return this.ofBinding(module, imported);
    }
    const found = module.wildcards.length === 0 ? undefined : this.throughWildcards(module, identifier);
    if (found !== undefined || bindings === undefined || this.context.isPredeclared(name)) return found;
    const note = { message: `to use one of its declarations, write \`${name}::NAME\`` };
    return new Miss('unknown-name', module.place(identifier), `\`${name}\` is a module`, [note]);
  }

  /** The declaration that an import names. */
  ofBinding(module: Module, binding: Binding): Resolution {
    const known = this.ofBindings.get(binding);
    if (known !== undefined) return known;
    if (this.underWay.has(binding)) {
      const message = `\`${binding.name.text}\` is re-exported in a cycle, and declared nowhere`;
      return new Miss('unknown-name', module.place(binding.at), message);
    }
    if (this.underWay.size >= LIMITS.includeDepth)
      throw new FatalLinkError(
        `a name is re-exported more than ${LIMITS.includeDepth} times`,
        module.place(binding.at),
      );
    this.underWay.add(binding);
    let found = this.ofPath(module, binding.path, module.place(binding.at));
    this.underWay.delete(binding);
    if (binding.isPublic && found !== null && !(found instanceof Miss) && found.visibility !== 'public') {
      const message = `\`${found.name}\` is not \`public\`, so it cannot be re-exported`;
      found = new Miss('not-visible', module.place(binding.at), message, [declaredHere(found)]);
    }
    if (binding.isPublic && found instanceof Miss && this.namesModule(module, binding)) {
      const message = `\`${spelled(binding.path)}\` is a module, and only declarations can be re-exported`;
      found = new Miss('unknown-name', module.place(binding.at), message);
    }
    this.ofBindings.set(binding, found);
    return found;
  }

  /** Modules have a namespace of their own, so such an import takes no name from a declaration. */
  namesOnlyModule(module: Module, binding: Binding): boolean {
    return this.ofBinding(module, binding) instanceof Miss && this.namesModule(module, binding);
  }

  targetOf(module: Module, wildcard: Binding): Module | Miss {
    const target =
      this.ofWildcards.get(wildcard) ?? this.modules.find(module, wildcard.path, module.place(wildcard.at));
    this.ofWildcards.set(wildcard, target);
    return target;
  }

  /** Each different declaration of the name that the module's wildcards bring in. */
  offeredByWildcards(module: Module, name: string): Map<Item, Binding> {
    const offers = new Map<Item, Binding>();
    for (const wildcard of module.wildcards) {
      const target = this.targetOf(module, wildcard);
      const found = target instanceof Miss ? undefined : this.exportOf(target, name);
      if (found && !(found instanceof Miss) && this.isVisible(found, module) && !offers.has(found))
        offers.set(found, wildcard);
    }
    return offers;
  }

  /** All that the module declares or re-exports, and the user may name. */
  visibleExports(module: Module, user: Module): Map<string, Item> {
    const pairs = [...module.items.keys(), ...module.imports.keys()].flatMap((name): [string, Item][] => {
      const found = this.exportOf(module, name);
      return found && !(found instanceof Miss) && this.isVisible(found, user) ? [[name, found]] : [];
    });
    return new Map(pairs);
  }

  private namesModule(module: Module, { path, at }: Binding): boolean {
    return path.length === 1 || !(this.modules.find(module, path, module.place(at)) instanceof Miss);
  }

  private throughWildcards(module: Module, identifier: ast.Identifier): Resolution | undefined {
    const { name } = identifier;
    const offers = this.offeredByWildcards(module, name);
    for (const wildcard of offers.values()) this.usedBindings.add(wildcard);
    if (offers.size === 1) return [...offers.keys()][0];
    if (offers.size === 0) {
      const hasLostNames = module.wildcards.some((wildcard) => this.targetOf(module, wildcard) instanceof Miss);
      return hasLostNames && !this.context.isPredeclared(name) ? null : undefined;
    }
    const notes = [...offers.values()].map(({ path, at }): Note => {
      return { message: `it may mean \`${spelled(path)}::${name}\``, at: module.place(at) };
    });
    const message = `\`${name}\` is ambiguous: import the one that you mean by name`;
    return new Miss('import-conflict', module.place(identifier), message, notes);
  }

  private ofInlinePath(module: Module, written: readonly ast.Name[]): Resolution {
    const [first, ...rest] = written;
    if (module.unit.skippedNames.has(first.text)) return null;
    const bindings = module.imports.get(first.text) ?? [];
    const [binding] =
      bindings.length < 2 ? bindings : [...bindings.filter((each) => this.namesOnlyModule(module, each)), ...bindings];
    if (binding !== undefined) this.usedBindings.add(binding);
    const isModuleImported = binding !== undefined && rest.length === 1;
    const at = isModuleImported ? binding.at : { start: first.start, end: written[written.length - 1].end };
    return this.ofPath(module, binding === undefined ? written : [...binding.path, ...rest], module.place(at));
  }

  private ofPath(user: Module, path: readonly ast.Name[], at: FileSpan): Resolution {
    const name = path[path.length - 1];
    const stem = path.slice(0, -1);
    if (stem.length === 0) return new Miss('unknown-name', at, `\`${name.text}\` is a package, not a declaration`);
    const target = this.modules.namesDefines(stem)
      ? this.modules.ofDefine(user, name)
      : this.modules.find(user, stem, at);
    if (target instanceof Miss) return target;
    const found = this.exportOf(target, name.text);
    if (found === undefined) return target.unit.skippedNames.has(name.text) ? null : absent(user, target, name);
    if (found === null || found instanceof Miss || this.isVisible(found, user)) return found;
    const message =
      found.visibility === 'private'
        ? `\`${name.text}\` is private to ${found.module.title}`
        : `\`${name.text}\` is not \`public\`, so only its own package can use it`;
    return new Miss('not-visible', user.place(name), message, [declaredHere(found)]);
  }

  private exportOf(module: Module, name: string): Resolution | undefined {
    const own = module.items.get(name);
    const reExport = module.imports.get(name)?.find(({ isPublic }) => isPublic);
    return own ?? (reExport && this.ofBinding(module, reExport));
  }

  private isVisible({ module, visibility }: Item, user: Module): boolean {
    if (module === user || visibility === 'public') return true;
    if (visibility === 'private') return false;
    return !module.statesWhatIsPublic || this.modules.packageOf(module) === this.modules.packageOf(user);
  }
}

export function declaredHere({ module, declarations }: Item): Note {
  return { message: 'it is declared here', at: module.place(declarations[0].name) };
}

function absent(user: Module, target: Module, name: ast.Name): Miss {
  const at = user.place(name);
  return new Miss('unknown-name', at, `${target.title} does not declare \`${name.text}\``, () =>
    whyAbsent(target, name, at),
  );
}

function whyAbsent(target: Module, name: ast.Name, at: FileSpan): Note[] {
  const imported = target.imports.get(name.text)?.[0];
  const removed = target.unit.declarations.find((each) => each.kind !== 'const-assert' && each.name.text === name.text);
  let notes = didYouMean(name.text, [...target.items.keys()], at);
  if (removed !== undefined)
    notes = [
      {
        message: 'a condition removes its declaration',
        at: target.place(target.prefixOf(removed)?.condition ?? removed),
      },
    ];
  else if (imported !== undefined)
    notes = [{ message: 'it is imported there, and `public import` would pass it on', at: target.place(imported.at) }];
  return notes;
}
