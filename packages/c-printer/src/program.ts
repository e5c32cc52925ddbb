import {
  BUFFER_LENGTHS,
  CONTINUING_BLOCKS,
  ELSE_IF_PRELUDES,
  type EmitContext,
  EXTERNAL_TEXTURES,
  type Form,
  type FunctionIR,
  type Program,
  type ProgramEntry,
  RESOURCE_PARAMETERS,
  requireRemoved,
  UNFLATTENED_ENTRY_POINTS,
  UNGUARDED_INDICES,
} from '@wgslc/wgsl-ir';
import type { CodeWriter } from './code-writer.ts';
import type { CStatementPrinter } from './statements.ts';
import type { TranslationUnit } from './unit.ts';

/** What no C-like language can say. */
const NOT_IN_C: readonly Form[] = [
  UNFLATTENED_ENTRY_POINTS,
  EXTERNAL_TEXTURES,
  RESOURCE_PARAMETERS,
  UNGUARDED_INDICES,
  CONTINUING_BLOCKS,
  ELSE_IF_PRELUDES,
  BUFFER_LENGTHS,
];

export interface PrintedProgram {
  readonly writer: CodeWriter;
  readonly nativeNames: ReadonlyMap<ProgramEntry, string>;
}

/** Prints a lowered program as one translation unit: its globals, then its functions with callees first. */
export abstract class CProgramPrinter<Statements extends CStatementPrinter = CStatementPrinter> {
  protected readonly program: Program;
  protected readonly unit: TranslationUnit;
  protected abstract readonly statements: Statements;
  /** What lowering must have removed for this target, beyond what no C-like language can say. */
  protected abstract readonly unprintableForms: readonly Form[];

  constructor(program: Program, unit: TranslationUnit) {
    this.program = program;
    this.unit = unit;
  }

  /** Returns `null` after reporting an error. */
  print(context: EmitContext): PrintedProgram | null {
    const { program, unit } = this;
    const { declarations, constants, functions, namer } = unit;
    requireRemoved(program, NOT_IN_C, 'the printer');
    requireRemoved(program, this.unprintableForms, 'the printer');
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
    if (constants.text !== '') constants.line('');
    declarations.append(constants);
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
