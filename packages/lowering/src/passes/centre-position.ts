/**
 * WGSL's `position.xy` is the centre of the pixel. In Vulkan and OpenGL it is the place of the sample instead, once the
 * stage runs for each sample. Direct3D keeps the centre, but not where it is translated to those two, as in Wine.
 */
import { Builder, makeLet, type StageValue, UNFLATTENED_ENTRY_POINTS, variableWithType } from '@wgslc/wgsl-ir';
import type { Pass } from '../pass.ts';

function isPerSample({ io }: StageValue): boolean {
  return io.builtin === 'sample_index' || io.interpolation?.sampling === 'sample';
}

export const CENTRE_POSITION: Pass = {
  name: 'centre-position',
  needsRemoved: [UNFLATTENED_ENTRY_POINTS],
  removes: [],
  run(program) {
    for (const { stage, inputs, function: fn } of program.entryPoints) {
      if (stage !== 'fragment' || !inputs.some(isPerSample)) continue;
      const position = fn.parameters.find(({ io }) => io?.builtin === 'position');
      if (position === undefined) continue;
      const native = variableWithType(position, position.type);
      const b = new Builder(program.types);
      b.at = position;
      const centre = b.binary(b.builtin('floor', b.swizzle(b.use(native), 0, 1)), '+', 0.5);
      const centred = b.construct(position.type, centre, b.swizzle(b.use(native), 2, 3));
      fn.parameters = fn.parameters.map((parameter) => (parameter === position ? native : parameter));
      fn.body = [makeLet(position, centred, position), ...fn.body];
    }
    return true;
  },
};
