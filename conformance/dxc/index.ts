export { compileWithDxc, type DxcJob, type DxcVerdict, dxcJobsOf } from './batch.ts';
export { extraConstantBuffers, hlslJobOf, registerLetter } from './bind.ts';
export { dxcCommand, lackingDxc } from './host.ts';
export { type CompiledCase, runCasesAsHlsl, sceneGapOfHlsl } from './run-cases.ts';
export { type HlslJob, type HlslOutcome, lackingHlslRunner, runHlsl } from './run-hlsl.ts';
export { linkageFaults, type Signatures } from './signatures.ts';
