/** `wgslc/msl`: the library with this one target, for a smaller bundle. */
import { createMslEmitter } from '@wgslc/emit-msl';
import { compileFor, type SingleTargetCompile } from './compile-for.ts';

export { check } from '../check.ts';

export const compile: SingleTargetCompile<'msl', string> = compileFor('msl', ({ msl }) => createMslEmitter(msl));
