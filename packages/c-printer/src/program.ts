import type { EmitContext, FunctionIR, Program, ProgramEntry } from '@wgslc/wgsl-ir';
import type { CodeWriter } from './code-writer.ts';
import type { CStatementPrinter } from './statements.ts';
import type { TranslationUnit } from './unit.ts';

export interface PrintedProgram {
  readonly writer: CodeWriter;
  readonly nativeNames: ReadonlyMap<ProgramEntry, string>;
}

/** Prints a lowered program as one translation unit: its globals, then its functions with callees first. */
export abstract class CProgramPrinter<Statements extends CStatementPrinter = CStatementPrinter> {
  protected readonly program: Program;
  protected readonly unit: TranslationUnit;
  protected abstract readonly statements: Statements;

  constructor(program: Program, unit: TranslationUnit) {
    this.program = program;
    this.unit = unit;
  }

  /** Returns `null` after reporting an error. */
  print(context: EmitContext): PrintedProgram | null {
    const { program, unit } = this;
    const { declarations, functions, namer } = unit;
    // Entry points choose first, since the host asks for them by name.
    const nativeNames = new Map(program.entryPoints.map((entry) => [entry, this.nameEntryPoint(entry)]));
    const entries = new Map(program.entryPoints.map((entry) => [entry.function, entry]));
    this.globals();
    for (const [position, fn] of program.functions.entries()) {
      const entry = entries.get(fn);
      const scope = namer.openScope();
      if (position > 0) functions.line('');
      if (entry === undefined) this.ordinaryFunction(fn, unit.namePermanently(fn));
      else this.entryPoint(entry, nativeNames.get(entry) as string);
      namer.closeScope(scope);
    }
    if (!this.statements.checkNesting(context)) return null;
    declarations.append(functions);
    return { writer: declarations, nativeNames };
  }

  protected nameEntryPoint({ name }: ProgramEntry): string {
    return this.unit.namer.permanent(name);
  }

  /** Names every global, and writes what the unit starts with. */
  protected abstract globals(): void;
  protected abstract ordinaryFunction(fn: FunctionIR, name: string): void;
  protected abstract entryPoint(entry: ProgramEntry, name: string): void;
}
