export { type Job, LOWERINGS, type Lowering, loweringOnly, runAsWritten, runLowered } from './run.ts';
export { Trap } from './semantics.ts';
