export { createMslEmitter } from './emitter.ts';
