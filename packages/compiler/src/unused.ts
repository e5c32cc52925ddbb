/** Finds the variables, functions, bindings and imports that nothing uses, and how to remove each. */
import { type FileSpan, inFile, type Reporter, type SourceFile, type Span } from '@wgslc/source';
import type { CheckObserver, NameSymbol } from '@wgslc/wgsl-checker';
import type { Module } from '@wgslc/wgsl-ir';
import { Explorer, type ImportLeaf, LinkedSource } from '@wgslc/wgsl-linker';
import type { ast } from '@wgslc/wgsl-parser';

export interface Uses {
  /** `visibleIn` is `null` at module scope. */
  readonly symbols: readonly { readonly symbol: NameSymbol; readonly visibleIn: Span | null }[];
  readonly meanings: readonly (NameSymbol | null)[];
}

export class UseCollector implements CheckObserver, Uses {
  readonly symbols: Uses['symbols'][number][] = [];
  readonly meanings: (NameSymbol | null)[] = [];

  started(): void {}

  declared(symbol: NameSymbol, visibleIn: Span | null): void {
    this.symbols.push({ symbol, visibleIn });
  }

  resolved(_: ast.Identifier, symbol: NameSymbol | null): void {
    this.meanings.push(symbol);
  }

  resolvedMember(): void {}

  resolvedType(): void {}

  checked(): void {}
}

/** Takes the `;` or `,` that follows, and the whole line if nothing else is on it. */
function withSeparator(text: string, { start, end }: Span, separator: string): Span {
  const after = new RegExp(`^(?:\\s*${separator})?[ \\t]*(\\r?\\n)?`).exec(
    text.slice(end, end + 200),
  ) as RegExpExecArray;
  const indentation = /(?:^|\n)([ \t]*)$/.exec(text.slice(Math.max(0, start - 200), start))?.[1];
  if (after[1] !== undefined && indentation !== undefined)
    return { start: start - indentation.length, end: end + after[0].length };
  return { start, end: end + after[0].length - (after[1]?.length ?? 0) };
}

class UnusedReport {
  /** The words in branches that are left out, where a name may well be used. */
  private readonly inactiveWords: ReadonlySet<string>;
  private readonly explorer: Explorer | null;

  constructor(
    private readonly source: SourceFile,
    private readonly path: string | undefined,
    private readonly reporter: Reporter,
  ) {
    this.explorer = source instanceof LinkedSource ? new Explorer(source) : null;
    const inactive =
      this.explorer?.inactive.filter((span) => span.file.path === path || span.trail?.message.includes('included')) ??
      [];
    this.inactiveWords = new Set(
      inactive.flatMap(({ file, start, end }) => file.text.slice(start, end).match(/\p{XID_Continue}+/gu) ?? []),
    );
  }

  imports(): void {
    for (const imported of this.explorer?.importLeaves() ?? []) {
      const mayServeInactive = imported.name.text === '*' && this.inactiveWords.size > 0;
      if (!imported.isUsed && !mayServeInactive) this.report('import', imported.name, this.removalOfImport(imported));
    }
  }

  symbol({ kind, name, declaration, expression }: NameSymbol, isLocal: boolean): void {
    const isBinding = expression?.kind === 'variable' && expression.variable.binding !== null;
    const noun = { function: 'function', const: 'constant' }[kind as string] ?? (isBinding ? 'binding' : 'variable');
    const initializer = isLocal && kind !== 'const' && 'initializer' in declaration ? declaration.initializer : null;
    // A call may have effects, so it stays.
    const keepsValue = initializer !== null && this.source.text.slice(initializer.start, initializer.end).includes('(');
    const isInHeader = /\bfor\s*\(\s*$/.test(
      this.source.text.slice(Math.max(0, declaration.start - 40), declaration.start),
    );
    if (keepsValue) this.report(noun, name, { start: declaration.start, end: initializer.start }, '_ = ');
    else this.report(noun, name, isInHeader ? declaration : withSeparator(this.source.text, declaration, ';'));
  }

  private removalOfImport({ leaf, statement }: ImportLeaf): Span {
    return statement === null
      ? withSeparator(this.source.text, leaf, ',')
      : withSeparator(this.source.text, statement, ';');
  }

  private report(noun: string, name: Span, removal: Span, text = ''): void {
    const at: FileSpan = { ...inFile(this.source, name), trail: null };
    const written = at.file.text.slice(at.start, at.end);
    if (at.file.path !== this.path || at.isRewritten || this.inactiveWords.has(written) || /^_/.test(written)) return;
    // A condition or a visibility before it would pass to the next declaration.
    const isPrefixed = /(?:@\s*(?:el)?if\s*\([^;{}]*\)|@\s*else|\bpublic|\bprivate)\s*$/.test(
      this.source.text.slice(Math.max(0, removal.start - 200), removal.start),
    );
    if (/\bpublic\s*$/.test(this.source.text.slice(Math.max(0, removal.start - 20), removal.start))) return;
    const fix = {
      message: text === '' ? 'remove it' : 'keep only its value',
      fix: { at: inFile(this.source, removal), text },
    };
    this.reporter.report(
      'warning',
      'unused-name',
      at,
      `the ${noun} \`${written}\` is never used`,
      isPrefixed && text === '' ? [] : [fix],
    );
  }
}

/**
 * Reports those in the file at `path`. What stands at module scope counts only in a shader's own file, and only if that
 * has an entry point, since any other is there to be used by others.
 */
export function reportUnused(
  { file, entryPoints, tests }: Module,
  uses: Uses,
  path: string | undefined,
  reporter: Reporter,
): void {
  const report = new UnusedReport(file, path, reporter);
  const used = new Set(uses.meanings);
  const isShader = entryPoints.length > 0 && path === file.path;
  report.imports();
  for (const { symbol, visibleIn } of uses.symbols) {
    const { kind } = symbol;
    const counts =
      visibleIn === null
        ? isShader &&
          (kind === 'var' ||
            (kind === 'function' && !symbol.function?.stage && !tests.some((test) => test === symbol.function?.ir)))
        : kind !== 'parameter';
    if (counts && !used.has(symbol)) report.symbol(symbol, visibleIn !== null);
  }
}
