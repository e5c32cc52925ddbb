export { lackingHlslCompilers as lackingFxc } from '../wine/index.ts';
export { compileWithFxc, type FxcVerdict, fxcJobsOf } from './fxc.ts';
export { type Direct3DJob, direct3DJobOf, lackingDirect3D, runOnDirect3D } from './play.ts';
