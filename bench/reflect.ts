/** `reflect` beside wgsl_reflect, which does not check the shader. */
import { type Benchmark, race, realShaders, type Shader, wgslc } from './measure.ts';

/** Node.js finds no exports in the package's main file. This one has no types, so it is imported through a constant. */
export const WGSL_REFLECT = 'wgsl_reflect/wgsl_reflect.module.js';

export const REFLECT: Benchmark = {
  name: 'reflect',
  async run() {
    const { WgslReflect } = await import(WGSL_REFLECT);
    const theirs = ({ wgsl }: Shader): unknown => new WgslReflect(wgsl);
    const shaders = realShaders().filter((shader) => {
      try {
        theirs(shader);
        return wgslc.reflect(shader.wgsl).ok;
      } catch {
        return false;
      }
    });
    race('reflect', shaders, ({ wgsl }) => wgslc.reflect(wgsl), 'wgsl_reflect', theirs);
  },
};
