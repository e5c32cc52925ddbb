export { lackingHlslCompilers as lackingDxc } from '../wine/index.ts';
export { compileWithDxc, type DxcVerdict, dxcJobsOf } from './batch.ts';
export { extraConstantBuffers, registerLetter } from './bind.ts';
export { linkageFaults, type Signatures } from './signatures.ts';
