/**
 * WebGPU clamps a written depth to the viewport's range. Vulkan and Metal do that only where they also stop clipping
 * by depth, so the shader does it, with the range from the host.
 */
import {
  Builder,
  type Expression,
  type ProgramEntry,
  Rewriter,
  relinkFunctions,
  type Statement,
  UNFLATTENED_ENTRY_POINTS,
  WRITES,
  WRITES_OUTER,
} from '@wgslc/wgsl-ir';
import type { Pass } from '../pass.ts';

export function writesDepth({ outputs }: ProgramEntry): boolean {
  return outputs.some(({ io }) => io.builtin === 'frag_depth');
}

function isDepthOutput(place: Expression): boolean {
  return place.kind === 'variable' && place.variable.io?.builtin === 'frag_depth';
}

class DepthRewriter extends Rewriter {
  private readonly b: Builder;
  private readonly range: readonly Expression[];

  constructor(b: Builder, range: readonly Expression[]) {
    super();
    this.b = b;
    this.range = range;
    this.traits = WRITES_OUTER;
  }

  override rewrite(expression: Expression): Expression {
    return expression;
  }

  protected override statement(statement: Statement, out: Statement[]): void {
    if (statement.kind !== 'store' || !isDepthOutput(statement.target)) {
      super.statement(statement, out);
      return;
    }
    const { b } = this;
    const { target, value } = statement;
    b.at = statement;
    const clamped = b.block(() =>
      b.store(target, b.builtin('clamp', value.traits & WRITES ? b.let('result', value) : value, ...this.range)),
    );
    out.push(...clamped);
  }
}

/** `rangeFor` gives an entry point the least and the greatest depth. */
export function clampWrittenDepth(rangeFor: (b: Builder, entry: ProgramEntry) => readonly Expression[]): Pass {
  return {
    name: 'clamp-written-depth',
    needsRemoved: [UNFLATTENED_ENTRY_POINTS],
    removes: [],
    run(program) {
      const entries = program.entryPoints.filter(writesDepth);
      for (const entry of entries) {
        const b = new Builder(program.types);
        const rewriter = new DepthRewriter(b, rangeFor(b, entry));
        entry.function.body = rewriter.block(entry.function.body);
      }
      if (entries.length > 0) relinkFunctions(program);
      return true;
    },
  };
}
