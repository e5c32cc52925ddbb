/** `wgslc/hlsl`: the library with this one target, for a smaller bundle. */
import { createHlslEmitter } from '@wgslc/emit-hlsl';
import { compileFor, type SingleTargetCompile } from './compile-for.ts';

export { check } from '../check.ts';

export const compile: SingleTargetCompile<'hlsl', string> = compileFor('hlsl', ({ hlsl }) => createHlslEmitter(hlsl));
