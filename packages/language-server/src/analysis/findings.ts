import type { SourceFile, Span } from '@wgslc/source';
import type { CheckObserver, NameSymbol } from '@wgslc/wgsl-checker';
import {
  type Dialect,
  type Expression,
  INVALID,
  isIndexable,
  type StructMember,
  type StructType,
  type Type,
  type WgpuExtension,
} from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';

export interface ScopedSymbol {
  readonly symbol: NameSymbol;
  /** `null` at module scope. */
  readonly visibleIn: Span | null;
}

export interface MemberUse {
  readonly name: ast.Name;
  readonly struct: StructType;
  readonly member: StructMember;
}

/**
 * What the checker tells of one text. It is written at every keystroke and asked a few questions at most, so it only
 * appends to lists, and a question searches them.
 */
export class Findings implements CheckObserver {
  unit: ast.TranslationUnit = { directives: [], declarations: [], identifiers: [], skippedNames: new Set() };
  /** `null` if checking never began. */
  source: SourceFile | null = null;
  dialect: Dialect = 'project';
  readonly symbols: ScopedSymbol[] = [];
  readonly memberUses: MemberUse[] = [];
  /** `meanings` runs beside it, with `null` for a name that is predeclared or unknown. */
  readonly identifiers: ast.Identifier[] = [];
  readonly meanings: (NameSymbol | null)[] = [];

  private readonly specifiers: ast.Identifier[] = [];
  private readonly types: Type[] = [];
  private readonly sources: ast.Expression[] = [];
  private readonly expressions: Expression[] = [];

  started(unit: ast.TranslationUnit, source: SourceFile, dialect: Dialect): void {
    this.source = source;
    this.dialect = dialect;
    this.unit = unit;
  }

  declared(symbol: NameSymbol, visibleIn: Span | null): void {
    this.symbols.push({ symbol, visibleIn });
  }

  resolved(identifier: ast.Identifier, symbol: NameSymbol | null): void {
    this.identifiers.push(identifier);
    this.meanings.push(symbol);
  }

  resolvedMember(name: ast.Name, struct: StructType, member: StructMember): void {
    this.memberUses.push({ name, struct, member });
  }

  resolvedType(specifier: ast.Identifier, type: Type): void {
    this.specifiers.push(specifier);
    this.types.push(type);
  }

  checked(source: ast.Expression, expression: Expression): void {
    this.sources.push(source);
    this.expressions.push(expression);
  }

  hasWgpuExtension(extension: WgpuExtension): boolean {
    return (
      this.dialect === 'wgpu' ||
      this.unit.directives.some((each) => each.kind === 'enable' && each.names.some(({ text }) => text === extension))
    );
  }

  /** The type that is spelled at an offset. */
  typeNamedAt(start: number): Type | undefined {
    const type = this.types[this.specifiers.findIndex((specifier) => specifier.start === start)];
    return type === INVALID ? undefined : type;
  }

  expressionOf(source: ast.Expression): Expression | undefined {
    const expression = this.expressions[this.sources.indexOf(source)];
    return expression?.type === INVALID ? undefined : expression;
  }

  /** What the `.` that follows an offset is applied to, seen through a pointer. */
  typeAccessedAt(baseEnd: number): Type | undefined {
    const access = this.accesses().find(({ base }) => base.end === baseEnd);
    return access && this.typeBehind(access.base);
  }

  /** An element has its type even while its index is wrong. */
  private typeBehind(source: ast.Expression): Type | undefined {
    const type = this.expressionOf(source)?.type;
    if (type !== undefined || source.kind !== 'index') return type?.kind === 'pointer' ? type.element : type;
    const whole = this.typeBehind(source.base);
    return whole !== undefined && isIndexable(whole) ? whole.element : undefined;
  }

  /** Every `base.name`, be it a member or a swizzle. */
  accesses(): ast.Member[] {
    return this.sources.filter((source) => source.kind === 'member');
  }

  callAt(start: number): ast.Call | undefined {
    return this.sources.find((source): source is ast.Call => source.kind === 'call' && source.start === start);
  }
}
