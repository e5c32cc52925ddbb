import { createGlslEmitter } from '@wgslc/emit-glsl';
import { createHlslEmitter } from '@wgslc/emit-hlsl';
import { createMslEmitter } from '@wgslc/emit-msl';
import { createSpirvEmitter } from '@wgslc/emit-spirv';
import type { Emitter, Module } from '@wgslc/wgsl-ir';
import type { CompileOptions } from './options.ts';
import { wgslEmitter } from './wgsl-target.ts';

export function emitterFor(
  { target, glsl, hlsl, msl, spirv, minify = false }: CompileOptions,
  modules: readonly Module[],
): Emitter {
  switch (target) {
    case 'msl':
      return createMslEmitter(msl);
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
