/** What `wgslc run` and `wgslc test` need beyond the public library. It is not published. */
export { spellNumber } from './host/spell.ts';
export { type Extent, Inspector, type Shown, Zeros } from './tools/inspector.ts';
export { asRgba8 } from './tools/pictures.ts';
