import {
  type DiagnosticCode,
  headerEnd,
  inFile,
  type Note,
  type Notes,
  Reporter,
  type SourceFile,
  type Span,
} from '@wgslc/source';
import {
  type Block,
  type Constant,
  type Dialect,
  ENABLE_EXTENSIONS,
  type EnableExtension,
  type Expression,
  type Extension,
  type FunctionIR,
  INVALID,
  isEnableExtension,
  type LanguageExtension,
  type LoopStatement,
  makeConstant,
  type Override,
  type StructMember,
  type StructType,
  type Type,
  TypeTable,
  type Unshipped,
  type Value,
  type Variable,
  type WgpuExtension,
} from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import type { ExtraEdge } from './analysis/uniformity/tint-loops.ts';
import { DiagnosticFilters } from './declarations/diagnostic-filters.ts';
import { Scopes } from './names/scopes.ts';
import type { FunctionInfo, LoopInfo, ModuleItem, NameSymbol } from './names/symbol.ts';

/** Hears what the checker finds out, for tools that work on the text. A symbol is complete once checking ends. */
export interface CheckObserver {
  started(unit: ast.TranslationUnit, file: SourceFile, dialect: Dialect): void;
  /** `visibleIn` is `null` at module scope. */
  declared(symbol: NameSymbol, visibleIn: Span | null): void;
  /** `symbol` is `null` for a name that is predeclared or unknown. */
  resolved(identifier: ast.Identifier, symbol: NameSymbol | null): void;
  resolvedMember(name: ast.Name, struct: StructType, member: StructMember): void;
  resolvedType(specifier: ast.Identifier, type: Type): void;
  /** Before any load or conversion, so a variable arrives as a place. */
  checked(source: ast.Expression, expression: Expression): void;
}

export interface CheckSettings {
  /** Absent: `standard`. */
  readonly dialect?: Dialect;
  /** The device's WebGPU features, such as `shader-f16`. Absent: it has them all. */
  readonly features?: ReadonlySet<string>;
  /** The language extensions that the implementation has. Absent: it has them all. */
  readonly languageFeatures?: ReadonlySet<string>;
  readonly observer?: CheckObserver;
  /** Puts `print` and the `expect` functions in the IR, and tests with a workgroup size among the entry points. */
  readonly keepsDebugging?: boolean;
}

/** The loops and switches around the statement being checked, innermost first. */
export interface Enclosing {
  /** `null` for a switch. */
  readonly loop: LoopInfo | null;
  /** The scope depth of a loop's body. */
  readonly depth: number;
  readonly outer: Enclosing | null;
}

/** The state of checking one module. */
export class Context {
  readonly file: SourceFile;
  reporter: Reporter;
  readonly settings: CheckSettings;
  readonly observer: CheckObserver | null;
  readonly types = new TypeTable();
  readonly scopes = new Scopes();
  readonly filters = new DiagnosticFilters();
  /** Unknown names that need no further error. */
  readonly excusedNames: Set<string>;
  /** Uses that must not see the declaration of their name, which another module has. */
  readonly unbound: ReadonlySet<ast.Identifier> | null;

  readonly enables = new Set<EnableExtension>();
  readonly dialect: Dialect;
  readonly wgpuEnables = new Set<WgpuExtension>();
  /** Whether any declaration so far has used one of wgpu's extensions. */
  usesWgpu = false;
  readonly languageExtensions = new Set<LanguageExtension>();
  readonly structs: StructType[] = [];
  /** Structures with an error inside. Rules about a structure as a whole stay silent for these. */
  readonly faultyStructs = new Set<Type>();
  readonly globals: Variable[] = [];
  readonly overrides: Override[] = [];
  readonly tests = new Set<FunctionIR>();
  readonly unshipped: Unshipped[] = [];
  /** Whether the dialect has `print`, `@test` and the `expect` functions. */
  readonly hasDebugging: boolean;
  readonly keepsDebugging: boolean;
  readonly overridesById = new Map<number, Override>();
  readonly functions = new Map<FunctionIR, FunctionInfo>();
  readonly unreachable = new Map<FunctionIR, Block>();
  /** The loops whose uniformity Tint judges more strictly than the specification does. */
  readonly extraEdges = new Map<LoopStatement, ExtraEdge>();
  readonly constants = new Map<string, Constant>();
  readonly constantNames = new Map<Value, string>();
  /** Converted forms of abstract arrays, so that a table is converted once however often it is used. */
  readonly convertedArrays = new Map<Value, Map<Type, Value>>();
  /** For each type, why it breaks the stricter layout of uniform buffers, or `null`. */
  readonly uniformLayoutFaults = new Map<Type, string | null>();

  /** The scalars in all the constant arrays and structures made so far. */
  constantScalars = 0;
  /** The sum, over the entry points so far, of the declarations that each reaches. */
  reachedDeclarations = 0;

  item: ModuleItem | null = null;
  function: FunctionInfo | null = null;
  enclosing: Enclosing | null = null;
  /** False on the side of `&&` or `||` that a constant rules out, where evaluation errors do not count. */
  isEvaluating = true;
  isSilent = false;
  private readonly mentioned = new Set<string>();

  constructor(file: SourceFile, unit: ast.TranslationUnit, reporter: Reporter, settings: CheckSettings) {
    this.file = file;
    this.dialect = settings.dialect ?? 'standard';
    this.hasDebugging = this.dialect !== 'standard';
    this.keepsDebugging = settings.keepsDebugging === true;
    this.reporter = reporter;
    this.settings = settings;
    this.observer = settings.observer ?? null;
    this.excusedNames = new Set(unit.skippedNames);
    this.unbound = unit.unbound?.size ? unit.unbound : null;
  }

  error(code: DiagnosticCode, at: Span, message: string, notes?: Notes): void {
    this.markUnsound();
    this.reporter.error(code, at, message, notes);
  }

  /** Reports a fault that naga lets pass. It is only a warning in the `wgpu` dialect, and the result says whether it was. */
  tolerates(code: DiagnosticCode, at: Span, message: string, notes?: Notes): boolean {
    if (this.dialect === 'wgpu') this.reporter.tolerate(code, at, message, notes);
    else this.error(code, at, message, notes);
    return this.dialect === 'wgpu';
  }

  /** Whether a missing extension or feature is still to be reported. Each is reported once. */
  isFirstMention(name: string): boolean {
    if (this.isSilent || this.mentioned.has(name)) return false;
    this.mentioned.add(name);
    return true;
  }

  /** Offers to add `enable` to the file in which `at` lies. */
  directiveNote(extension: string, at: Span): Note {
    const { file } = inFile(this.file, at);
    const start = headerEnd(file.text);
    const directive = `enable ${extension};`;
    return {
      message: `add \`${directive}\` at the top of the file`,
      fix: { at: { file, start, end: start }, text: `${directive}\n` },
    };
  }

  /** Reports an error and returns an expression that raises no further ones. */
  fail(code: DiagnosticCode, at: Span, message: string, notes?: Notes): Expression {
    this.error(code, at, message, notes);
    return this.invalid(at);
  }

  /** Stands for an expression whose fault has been reported. */
  invalid(at: Span): Expression {
    this.markUnsound();
    return makeConstant(INVALID, false, at);
  }

  markUnsound(): void {
    if (this.function !== null) this.function.isSound = false;
  }

  /** Runs a check only for the observer's sake, leaving no trace in the diagnostics. */
  silently(check: () => void): void {
    const { reporter, isSilent } = this;
    this.reporter = new Reporter(this.file);
    this.isSilent = true;
    check();
    this.isSilent = isSilent;
    this.reporter = reporter;
  }

  textOf({ start, end }: Span): string {
    return this.file.text.slice(start, end);
  }

  hasLanguageFeature(extension: LanguageExtension): boolean {
    return this.settings.languageFeatures?.has(extension) ?? true;
  }

  /** Reports, once for each extension, that `what` needs one which is not on. */
  requireExtension(extension: Extension, at: Span, what: string): void {
    const isEnable = isEnableExtension(extension);
    if (!isEnable) this.languageExtensions.add(extension);
    if (isEnable ? this.enables.has(extension) : this.hasLanguageFeature(extension)) return;
    if (!this.isFirstMention(extension)) return;
    if (!isEnable) {
      this.error(
        'unsupported-extension',
        at,
        `${what} needs the language extension \`${extension}\`, which is not allowed here`,
      );
      return;
    }
    const message = `${what} needs \`enable ${extension};\``;
    const notes = [
      this.directiveNote(extension, at),
      { message: `the device must then have the feature \`${ENABLE_EXTENSIONS[extension]}\`` },
    ];
    // naga has subgroup operations, but not their directive.
    if (extension !== 'subgroups') this.error('missing-enable', at, message, notes);
    else if (this.tolerates('missing-enable', at, message, notes)) this.enables.add(extension);
  }
}

export function isInvalid(expression: Expression): boolean {
  return expression.type === INVALID;
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
