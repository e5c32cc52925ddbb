/** `wgslc/runtime`. Whatever is exported here must keep working in every later release. */
export { mergeLayouts } from './merge-layouts.ts';
