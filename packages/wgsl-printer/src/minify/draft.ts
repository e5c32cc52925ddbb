import type { Span } from '@wgslc/source';
import type { NameSymbol } from '@wgslc/wgsl-checker';
import type { StructType } from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import type { Resolutions } from './resolutions.ts';

/** A token of the output. Names still have their original text. */
export type Piece = { readonly text: string; readonly at: Span | null } & (
  | { readonly kind: 'fixed' | 'predeclared' }
  | { readonly kind: 'declaration' | 'use'; readonly symbol: NameSymbol }
  | { readonly kind: 'member'; readonly owner: StructType }
);

/** The pieces from `from` up to `to` are a statement that declares `symbol`. */
export interface LocalDeclaration {
  readonly symbol: NameSymbol;
  readonly from: number;
  readonly to: number;
}

/** The tokens of one directive or module-scope declaration, before anything is dropped or renamed. */
export class Draft {
  readonly pieces: Piece[] = [];
  readonly locals: LocalDeclaration[] = [];
  readonly resolutions: Resolutions;
  /** The author's names that stay as they are, and so still hide predeclared names. */
  readonly keptNames: ReadonlySet<string>;

  constructor(resolutions: Resolutions, keptNames: ReadonlySet<string>) {
    this.resolutions = resolutions;
    this.keptNames = keptNames;
  }

  /** With `at`, the token gets an entry in the source map. */
  token(text: string, at: Span | null = null): void {
    this.pieces.push({ kind: 'fixed', text, at });
  }

  declare(name: ast.Name): void {
    this.pieces.push({ kind: 'declaration', text: name.text, at: name, symbol: this.resolutions.declaredBy(name) });
  }

  use(identifier: ast.Identifier): void {
    const symbol = this.resolutions.meaningOf(identifier);
    if (symbol === null) this.predeclared(identifier.name, identifier);
    else this.pieces.push({ kind: 'use', text: identifier.name, at: identifier, symbol });
  }

  predeclared(text: string, at: Span): void {
    this.pieces.push({ kind: 'predeclared', text, at });
  }

  member(name: ast.Name, owner: StructType | null): void {
    if (owner === null) this.token(name.text, name);
    else this.pieces.push({ kind: 'member', text: name.text, at: name, owner });
  }

  commaSeparated<Item>(items: readonly Item[], writeItem: (item: Item, isLast: boolean) => void): void {
    for (const [index, item] of items.entries()) {
      if (index > 0) this.token(',');
      writeItem(item, index === items.length - 1);
    }
  }
}
