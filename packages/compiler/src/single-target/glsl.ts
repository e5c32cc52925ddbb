/** `wgslc/glsl`: the library with this one target, for a smaller bundle. */
import { createGlslEmitter } from '@wgslc/emit-glsl';
import { compileFor, type SingleTargetCompile } from './compile-for.ts';

export { check } from '../check.ts';

export const compile: SingleTargetCompile<'glsl', string> = compileFor('glsl', ({ glsl }) => createGlslEmitter(glsl));
