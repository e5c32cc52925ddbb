import { type FileSpan, inFile, type Span } from '@wgslc/source';
import type { EmitContext } from '../emitter/emitter.ts';
import type { FunctionIR } from '../ir/module.ts';
import type { Program } from '../ir/program.ts';

export interface Pass {
  readonly name: string;
  /** Returns `false` after reporting an error. A pass that adds or removes calls must relink the functions. */
  run(program: Program, context: EmitContext): boolean;
}

/** Returns whether every pass succeeded. */
export function runPasses(passes: readonly Pass[], program: Program, context: EmitContext): boolean {
  for (const pass of passes) {
    if (!pass.run(program, context)) return false;
    context.afterPass(pass.name, program);
  }
  return true;
}

/** Where a node of a function lies, if the author wrote that function. */
export function spanIn(fn: FunctionIR, span: Span = fn): FileSpan | null {
  return fn.file && inFile(fn.file, span);
}
