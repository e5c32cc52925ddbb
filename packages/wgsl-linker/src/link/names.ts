/** Gives the declarations of all modules their names in the one linked module. */
import type { Reporter, Span } from '@wgslc/source';
import type { ast, make } from '@wgslc/wgsl-parser';
import { hostRole } from '../modules/host-role.ts';
import type { Item, Module } from '../modules/module.ts';
import { declaredHere } from '../modules/resolver.ts';

/** Text that stands in place of a span of the linked source. */
export interface Edit extends Span {
  readonly text: string;
}

/** A declared name, with the nodes of the linked tree that spell it. */
export class Spelling {
  readonly declarations: make.Mutable<ast.Name>[] = [];
  readonly uses: make.Mutable<ast.Identifier>[] = [];

  constructor(public name: string) {}

  /** Writes the name into every node, and notes where the text changes. */
  spell(name: string, edits: Edit[]): void {
    this.name = name;
    for (const node of this.declarations) {
      if (node.text !== name) edits.push({ start: node.start, end: node.end, text: name });
      node.text = name;
    }
    for (const node of this.uses) {
      if (node.name !== name) edits.push({ start: node.start, end: node.end, text: name });
      node.name = name;
    }
  }
}

export class Local extends Spelling {
  /** The local of the same name in a scope further out. */
  constructor(
    name: string,
    readonly hidden: Local | undefined,
  ) {
    super(name);
  }
}

/** An item that the shader uses. Its `name` is at first the one that it would like. */
export class Global extends Spelling {
  /** Locals that would hide it at one of its uses, if it gets that name. */
  readonly captors = new Set<Local>();

  /** `isExposed`: the shader itself declares or re-exports it. */
  constructor(
    name: string,
    readonly item: Item,
    readonly isExposed: boolean,
  ) {
    super(name);
  }

  get isHosts(): boolean {
    return this.item.visibility !== 'private' && hostRole(this.item.declarations[0]) !== null;
  }

  /** Lower goes first when two want one name. */
  get rank(): number {
    return (this.isHosts ? 0 : 2) + (this.isExposed ? 0 : 1);
  }
}

function stemOf({ address, file }: Module): string {
  if (address === null) return file.path?.startsWith('constants::') ? 'constants' : '';
  return address.segments.at(-1) ?? address.package.name;
}

export class Names {
  readonly edits: Edit[] = [];
  /** The uses that no module-scope declaration answers, by name: built-ins, and mistakes. */
  readonly free = new Map<string, ast.Identifier[]>();
  readonly localNames = new Set<string>();
  /** The host's items whose names hide a built-in that another module uses. */
  readonly hidingBuiltins: Global[] = [];
  private readonly holders = new Map<string, Global | null>();
  private readonly nextSuffixes = new Map<string, number>();

  addFree(use: ast.Identifier): void {
    const uses = this.free.get(use.name);
    if (uses === undefined) this.free.set(use.name, [use]);
    else uses.push(use);
  }

  /** Returns the uses that must not see the declaration which has taken their name. */
  assign(
    globals: readonly Global[],
    isPredeclared: (name: string) => boolean,
    reporter: Reporter,
  ): Set<ast.Identifier> {
    const unbound = new Set<ast.Identifier>();
    const losers: Global[] = [];
    for (const global of globals.toSorted((first, second) => first.rank - second.rank)) {
      const strangers = this.free.get(global.name);
      const hidesBuiltin = strangers !== undefined && isPredeclared(global.name);
      if (this.holders.has(global.name) || (hidesBuiltin && !global.isHosts)) losers.push(global);
      else {
        this.holders.set(global.name, global);
        if (hidesBuiltin) this.hidingBuiltins.push(global);
        for (const use of strangers ?? []) unbound.add(use);
      }
    }
    const captors = new Set<Local>();
    for (const global of this.holders.values()) {
      global?.spell(global.name, this.edits);
      for (const local of global?.captors ?? []) captors.add(local);
    }
    for (const global of losers) this.rename(global, isPredeclared, reporter);
    for (const local of captors) local.spell(this.fresh(local.name, isPredeclared), this.edits);
    return unbound;
  }

  /** A name like the wanted one that nothing in the linked module has. */
  fresh(wanted: string, isPredeclared: (name: string) => boolean): string {
    const isTaken = (name: string): boolean =>
      this.holders.has(name) || this.free.has(name) || this.localNames.has(name) || isPredeclared(name);
    let name = wanted;
    let suffix = this.nextSuffixes.get(wanted) ?? 1;
    while (isTaken(name)) name = `${wanted}_${suffix++}`;
    this.nextSuffixes.set(wanted, suffix);
    this.holders.set(name, null);
    return name;
  }

  private rename(global: Global, isPredeclared: (name: string) => boolean, reporter: Reporter): void {
    const { item, name: wanted } = global;
    const stem = stemOf(item.module);
    const name = this.fresh(/^[a-zA-Z]\w*$/.test(stem) ? `${wanted}_${stem}` : wanted, isPredeclared);
    global.spell(name, this.edits);
    const holder = this.holders.get(wanted);
    // A host binds resources by number, but sets overrides and chooses entry points by name.
    if (!holder || !global.isHosts || hostRole(item.declarations[0]) === 'resource') return;
    const message = `two declarations that the host sees are named \`${wanted}\`, so this one becomes \`${name}\``;
    reporter.report('warning', 'name-clash', declaredHere(item).at ?? null, message, [
      { ...declaredHere(holder.item), message: 'this one keeps the name' },
      { message: 'to choose a name, write `public import … as NAME;` in the shader' },
    ]);
  }
}
