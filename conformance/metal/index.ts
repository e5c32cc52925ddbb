export { checkMetal, lackingMetalChecker, type MetalUnit, type MetalVerdict, metalCheckerName } from './check.ts';
export { lackingMetalLinker, linkMetal } from './link.ts';
export { type Build, lackingMetalRunner } from './modules.ts';
export { type MetalBuffer, type MetalJob, type MetalRun, runMetal } from './run.ts';
export { type MetalProgram, type MetalSceneJob, metalProgramOf } from './scenes/job.ts';
export { lackingMetalPlayer, runOnMetal } from './scenes/play.ts';
