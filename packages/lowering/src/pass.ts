import type { EmitContext, Program } from '@wgslc/wgsl-ir';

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
