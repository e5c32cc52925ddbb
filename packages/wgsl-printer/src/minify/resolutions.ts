import type { Span } from '@wgslc/source';
import type { CheckObserver, NameSymbol } from '@wgslc/wgsl-checker';
import type { StructType, Unshipped } from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';

/** Listens to the checker, and keeps what each name in a module means. */
export class Resolutions implements CheckObserver {
  unit: ast.TranslationUnit = { directives: [], declarations: [], identifiers: [], skippedNames: new Set() };
  /** For each name declared in a function, the offset at which it goes out of scope. */
  readonly scopeEnds = new Map<NameSymbol, number>();
  /** By its start, what is kept of each test and debugging call. The minifier fills it in. */
  readonly unshipped = new Map<number, Unshipped['kept']>();
  private readonly declarations = new Map<ast.Name, NameSymbol>();
  private readonly uses = new Map<ast.Identifier, NameSymbol | null>();
  private readonly owners = new Map<ast.Name, StructType>();

  started(unit: ast.TranslationUnit): void {
    this.unit = unit;
  }

  declared(symbol: NameSymbol, visibleIn: Span | null): void {
    this.declarations.set(symbol.name, symbol);
    if (visibleIn !== null) this.scopeEnds.set(symbol, visibleIn.end);
  }

  resolved(identifier: ast.Identifier, symbol: NameSymbol | null): void {
    this.uses.set(identifier, symbol);
  }

  resolvedMember(name: ast.Name, struct: StructType): void {
    this.owners.set(name, struct);
  }

  resolvedType(): void {}

  checked(): void {}

  declaredBy(name: ast.Name): NameSymbol {
    const symbol = this.declarations.get(name);
    if (symbol === undefined) throw new Error(`the declaration of \`${name.text}\` was not checked`);
    return symbol;
  }

  /** `null` for a predeclared name. */
  meaningOf(identifier: ast.Identifier): NameSymbol | null {
    const symbol = this.uses.get(identifier);
    if (symbol === undefined) throw new Error(`a use of \`${identifier.name}\` was not resolved`);
    return symbol;
  }

  /** The structure that the name after a `.` selects from; `null` for a swizzle. */
  ownerOf(member: ast.Name): StructType | null {
    return this.owners.get(member) ?? null;
  }

  isLocal(symbol: NameSymbol): boolean {
    return this.scopeEnds.has(symbol);
  }
}
