/** Gathers what the shader uses of its modules, starting from all that it declares itself. */
import { type ast, isIdentifier } from '@wgslc/wgsl-parser';
import { hostRole } from '../modules/host-role.ts';
import type { Item, Module } from '../modules/module.ts';
import { ModuleRules } from '../modules/module-rules.ts';
import { Miss, type ModuleTable } from '../modules/module-table.ts';
import { type Resolution, Resolver } from '../modules/resolver.ts';
import type { LinkContext } from '../project.ts';
import { DeclarationCopier } from './copy-declarations.ts';
import type { References } from './copy-expressions.ts';
import { Global, Names } from './names.ts';

/** A declaration of the linked module, and where it comes from. */
export interface Selected {
  readonly module: Module;
  readonly original: ast.Declaration;
  readonly copy: ast.Declaration;
  readonly uses: readonly ast.Identifier[];
}

export class Selection implements References {
  readonly names = new Names();
  readonly globals = new Map<Item, Global>();
  readonly selected: Selected[] = [];
  /** The modules that something is taken from. */
  readonly copiers = new Map<Module, DeclarationCopier>();
  readonly context: LinkContext;
  readonly modules: ModuleTable;
  readonly resolver: Resolver;
  private readonly rules: ModuleRules;

  constructor(context: LinkContext, modules: ModuleTable) {
    this.context = context;
    this.modules = modules;
    this.resolver = new Resolver(context, modules);
    this.rules = new ModuleRules(context, modules, this.resolver);
    this.expose(modules.root);
    this.copierOf(modules.root);
    // A map's iterator also visits what is added meanwhile.
    for (const global of this.globals.values()) {
      if (context.reporter.isFull) break;
      const { module, declarations } = global.item;
      this.rules.checkItem(global.item);
      for (const declaration of declarations) this.copy(module, declaration, global);
    }
    this.selected.sort((first, second) => first.copy.start - second.copy.start);
  }

  globalFor(module: Module, identifier: ast.Identifier): Global | null | undefined {
    const found = this.resolver.resolve(module, identifier);
    if (found === undefined) return undefined;
    const item = this.itemOf(found);
    if (item === null) return null;
    let global = this.globals.get(item);
    if (global === undefined) {
      const keepsName = identifier.name.includes('::') || hostRole(item.declarations[0]) !== null;
      global = new Global(keepsName ? item.name : identifier.name, item, false);
      this.globals.set(item, global);
    }
    return global;
  }

  knows(module: Module, name: string): boolean {
    if (module.items.has(name) || module.imports.has(name) || this.context.defines.literals.has(name)) return true;
    return this.resolver.offeredByWildcards(module, name).size > 0;
  }

  private expose(root: Module): void {
    for (const item of root.items.values()) this.globals.set(item, new Global(item.name, item, true));
    for (const binding of [...root.imports.values()].flat()) {
      const item = binding.isPublic ? this.itemOf(this.resolver.ofBinding(root, binding)) : null;
      if (item === null || this.globals.has(item)) continue;
      const { text } = binding.name;
      if (isIdentifier(text)) this.globals.set(item, new Global(text, item, true));
      else this.context.reporter.error('reserved-name', root.place(binding.name), `\`${text}\` is reserved in WGSL`);
    }
  }

  private itemOf(found: Resolution): Item | null {
    if (!(found instanceof Miss)) return found;
    this.rules.report(found);
    return null;
  }

  private copierOf(module: Module): DeclarationCopier {
    let copier = this.copiers.get(module);
    if (copier === undefined) {
      copier = new DeclarationCopier(this, module);
      this.copiers.set(module, copier);
      this.rules.checkModule(module);
      for (const assertion of module.assertions) this.copy(module, assertion, null);
    }
    return copier;
  }

  private copy(module: Module, original: ast.Declaration, global: Global | null): void {
    this.selected.push({ module, original, ...this.copierOf(module).declaration(original, global) });
  }
}
