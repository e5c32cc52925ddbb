/** Questions about a linked shader that only an editor asks. Offsets are those of the linked source. */
import type { FileSpan, Span } from '@wgslc/source';
import type { ast } from '@wgslc/wgsl-parser';
import { FatalLinkError } from '../limits.ts';
import type { Binding } from '../modules/imports.ts';
import type { Item, Module } from '../modules/module.ts';
import { Miss } from '../modules/module-table.ts';
import type { LinkedSource } from './linked-source.ts';

/** A declaration that a module offers, whether or not the shader uses it. */
export interface Offered {
  readonly name: string;
  readonly kind: Exclude<ast.Declaration['kind'], 'const-assert'>;
  /** Its text up to its body. */
  readonly header: string;
  readonly declaredAt: FileSpan;
  readonly declaration: FileSpan;
}

/** One leaf of one of the shader's import statements. */
export interface ImportLeaf {
  /** The last part of its path. */
  readonly last: ast.Name;
  /** What the shader calls it. */
  readonly name: ast.Name;
  readonly isUsed: boolean;
  readonly leaf: Span;
  /** With its condition and its `;`. `null` if it has other leaves too. */
  readonly statement: Span | null;
}

export interface ImportedName extends ImportLeaf {
  readonly item: Offered | null;
  /** The start of the module's file, if it names one. */
  readonly module: FileSpan | null;
}

const NOWHERE = { start: 0, end: 0 };

function offered({ module, declarations: [declaration] }: Item, name: string): Offered {
  const end = declaration.kind === 'function' ? declaration.body.start : declaration.end;
  const header = module.source.text.slice(declaration.start, end).trim();
  return {
    name,
    kind: declaration.kind,
    header,
    declaredAt: module.place(declaration.name),
    declaration: module.place(declaration),
  };
}

export class Explorer {
  private readonly root: Module;

  constructor(private readonly source: LinkedSource) {
    this.root = source.modules[0];
  }

  /** The text that directives and conditions have left out, in all the files that were read. */
  get inactive(): FileSpan[] {
    const removed = this.source.modules.flatMap((module) =>
      [...module.removed].map((node) => module.place(module.prefixOf(node) ?? node)),
    );
    return [...this.source.selection.context.skipped, ...removed];
  }

  /** The start of the file that the first such `#include` names. */
  includedAt(isWanted: (directive: FileSpan) => boolean): FileSpan | null {
    const found = this.source.selection.context.includes.find(({ at }) => isWanted(at));
    return found === undefined ? null : { ...NOWHERE, file: found.file };
  }

  /** This reads no file that linking did not, so it also works on a thread that was sent only those. */
  importLeaves(): ImportLeaf[] {
    const { bindings } = this;
    return bindings.map((binding) => this.leafOf(binding, bindings));
  }

  imports(): ImportedName[] {
    const { bindings } = this;
    return this.bounded(() => bindings.map((binding) => this.describe(binding, bindings)));
  }

  /** What the shader's wildcards bring in. */
  wildcardNames(): Offered[] {
    return this.root.wildcards.flatMap(
      ({ path }) =>
        this.namesAfter(
          path.map(({ text }) => text),
          true,
        ).items,
    );
  }

  /** The modules and declarations that can follow `path::`. Outside an import, a path may start with an imported name. */
  namesAfter(written: readonly string[], isInImport: boolean): { modules: string[]; items: Offered[] } {
    const { root } = this;
    const { modules, resolver } = this.source.selection;
    const [start] = (!isInImport && root.imports.get(written[0])) || [];
    const texts = start === undefined ? written : [...start.path.map(({ text }) => text), ...written.slice(1)];
    const path = texts.map((text) => ({ ...NOWHERE, text }));
    const items = this.bounded(() => {
      const target = path.length === 0 ? null : modules.find(root, path, root.place(NOWHERE));
      return target === null || target instanceof Miss
        ? []
        : [...resolver.visibleExports(target, root)].map(([name, item]) => offered(item, name));
    });
    return { modules: this.bounded(() => modules.namesAfter(root, path)), items };
  }

  private get bindings(): Binding[] {
    const { imports, wildcards } = this.root;
    return [...[...imports.values()].flat(), ...wildcards].filter(({ path }) => path.length > 0);
  }

  private describe(binding: Binding, all: readonly Binding[]): ImportedName {
    const { root } = this;
    const { modules, resolver } = this.source.selection;
    const { path, at, isWildcard } = binding;
    const found = isWildcard ? null : resolver.ofBinding(root, binding);
    const item = found === null || found instanceof Miss ? null : offered(found, found.name);
    const module = item === null ? modules.find(root, path, root.place(at)) : null;
    return {
      ...this.leafOf(binding, all),
      item,
      module: module === null || module instanceof Miss ? null : { ...NOWHERE, file: module.file },
    };
  }

  private leafOf(binding: Binding, all: readonly Binding[]): ImportLeaf {
    const { path, name, at, statement, isPublic } = binding;
    const isAlone = all.every((other) => other === binding || other.statement !== statement);
    const prefix = this.root.prefixOf(statement);
    return {
      last: path[path.length - 1],
      name,
      isUsed: isPublic || this.source.selection.resolver.usedBindings.has(binding),
      leaf: at,
      statement: isAlone ? (prefix ?? statement) : null,
    };
  }

  private bounded<Found>(look: () => Found[]): Found[] {
    try {
      return look();
    } catch (error) {
      if (error instanceof FatalLinkError) return [];
      throw error;
    }
  }
}
