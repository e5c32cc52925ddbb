/** `wgslc/spirv-text`. Whatever is exported here must keep working in every later release. */
export { disassemble } from './disassemble.ts';
