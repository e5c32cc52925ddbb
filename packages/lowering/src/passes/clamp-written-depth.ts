/**
 * WebGPU clamps a written depth to the viewport's range. Vulkan and Metal do that only where they also stop clipping
 * by depth, so the shader does it, with the range from the host.
 */
import { Builder, type Expression, type ProgramEntry, relinkFunctions, UNFLATTENED_ENTRY_POINTS } from '@wgslc/wgsl-ir';
import { adjustOutput } from '../adjust-output.ts';
import type { Pass } from '../pass.ts';

export function writesDepth({ outputs }: ProgramEntry): boolean {
  return outputs.some(({ io }) => io.builtin === 'frag_depth');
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
        const range = rangeFor(b, entry);
        adjustOutput(b, entry, 'frag_depth', (depth) => b.builtin('clamp', depth, ...range));
      }
      if (entries.length > 0) relinkFunctions(program);
      return true;
    },
  };
}
