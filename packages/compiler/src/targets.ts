import { createGlslEmitter } from '@wgslc/emit-glsl';
import { createHlslEmitter } from '@wgslc/emit-hlsl';
import { MSL_EMITTER } from '@wgslc/emit-msl';
import { createSpirvEmitter } from '@wgslc/emit-spirv';
import type { Emitter, Module } from '@wgslc/wgsl-ir';
import type { CompileOptions } from './options.ts';
import { wgslEmitter } from './wgsl-target.ts';

export function emitterFor(
  { target, glsl, hlsl, spirv, minify = false }: CompileOptions,
  modules: readonly Module[],
): Emitter {
  switch (target) {
    case 'msl':
      return MSL_EMITTER;
    case 'hlsl':
      return createHlslEmitter(hlsl);
    case 'spirv':
      return createSpirvEmitter(spirv);
    case 'glsl':
      return createGlslEmitter(glsl);
    case 'wgsl':
      return wgslEmitter(modules, minify);
    default:
      return target;
  }
}
