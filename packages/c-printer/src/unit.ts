import type { FunctionIR, Variable } from '@wgslc/wgsl-ir';
import { CodeWriter, type WriterOptions } from './code-writer.ts';
import { type IsReserved, Namer } from './namer.ts';

/** One translation unit as it is written: the text and the names that all of a target's printers share. */
export class TranslationUnit {
  /** What goes before the functions. Types and constants are added here when a function first needs them. */
  readonly declarations: CodeWriter;
  /** The named scalars and vectors, which follow those. Only functions use them. */
  readonly constants: CodeWriter;
  readonly functions: CodeWriter;
  readonly namer: Namer;
  /** The name in the output of each variable and function declared so far. */
  readonly names = new Map<Variable | FunctionIR, string>();

  constructor(options: WriterOptions, isReserved: IsReserved) {
    this.declarations = new CodeWriter(options);
    this.constants = new CodeWriter(options);
    this.functions = new CodeWriter(options);
    this.namer = new Namer(isReserved);
  }

  /** Names a parameter or a local in the scope that is open. */
  nameLocal(variable: Variable): string {
    const name = this.namer.local(variable.name);
    this.names.set(variable, name);
    return name;
  }

  /** Names a global or a function. */
  namePermanently(thing: Variable | FunctionIR): string {
    const name = this.namer.permanent(thing.name);
    this.names.set(thing, name);
    return name;
  }

  /** Declares a structure, or anything else that is written `header { lines };`. */
  declareBlock(header: string, lines: readonly string[]): void {
    const { declarations } = this;
    declarations.braced(header, () => declarations.lines(lines), '};');
    declarations.line('');
  }
}
