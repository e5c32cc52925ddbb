/** A Metal pipeline has no sample mask, so the fragment stage applies the layout's through its own `sample_mask`. */
import { adjustOutput, builtinAttributes, type Pass } from '@wgslc/lowering';
import { Builder, NOWHERE, newVariable, type ProgramEntry, U32, UNFLATTENED_ENTRY_POINTS } from '@wgslc/wgsl-ir';

function applyMask(b: Builder, entry: ProgramEntry, mask: number): void {
  if (entry.outputs.some(({ io }) => io.builtin === 'sample_mask')) {
    adjustOutput(b, entry, 'sample_mask', (written) => b.binary(written, '&', mask));
    return;
  }
  const io = builtinAttributes('sample_mask');
  const output = newVariable('output', 'sample_mask', U32, NOWHERE, { space: 'private', io });
  entry.outputVariables = [...entry.outputVariables, output];
  entry.function.body = [...b.block(() => b.store(b.use(output), b.u32(mask))), ...entry.function.body];
}

export const APPLY_SAMPLE_MASK: Pass = {
  name: 'apply-sample-mask',
  needsRemoved: [UNFLATTENED_ENTRY_POINTS],
  removes: [],
  run({ entryPoints, sampleMask, types }) {
    for (const entry of entryPoints)
      if (entry.stage === 'fragment' && sampleMask !== null) applyMask(new Builder(types), entry, sampleMask);
    return true;
  },
};
