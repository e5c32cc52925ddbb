/** What generated modules call. It is all of wgslc that reaches a browser, so it imports nothing from outside. */
export { bufferHelper } from './buffer-helper.ts';
export { constantsHelper } from './constants-helper.ts';
export { vertexHelper } from './vertex-helper.ts';
