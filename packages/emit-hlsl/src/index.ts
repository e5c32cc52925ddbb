export { createHlslEmitter, type HlslOptions } from './emitter.ts';
