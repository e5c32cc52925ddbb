import type { Stage, StageValue } from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import type { Context } from '../context.ts';
import { readWord } from '../declarations/io-attributes.ts';

export const EARLY_DEPTH_TESTS = ['force', 'greater_equal', 'less_equal', 'unchanged'] as const;

export type EarlyDepthTest = (typeof EARLY_DEPTH_TESTS)[number];

export function readEarlyDepthTest(
  context: Context,
  attribute: ast.Attribute,
  stage: Stage | null,
): EarlyDepthTest | null {
  if (stage === 'fragment')
    return readWord(
      context,
      (attribute.args as readonly ast.Expression[])[0],
      EARLY_DEPTH_TESTS,
      'an early depth test',
    );
  context.error('misplaced-attribute', attribute, '`@early_depth_test` needs `@fragment` beside it');
  return null;
}

/** A promise about the written depth is the same as the depth mode that standard WGSL gives `frag_depth`. */
export function withDepthPromise(outputs: readonly StageValue[], test: EarlyDepthTest | null): readonly StageValue[] {
  if (test !== 'greater_equal' && test !== 'less_equal') return outputs;
  const depthMode = test === 'greater_equal' ? 'greater' : 'less';
  return outputs.map((output) =>
    output.io.builtin === 'frag_depth' ? { ...output, io: { ...output.io, depthMode } } : output,
  );
}
