export { createGlslEmitter } from './emitter.ts';
