export { countInstructions } from './listing.ts';
export { type DxilJob, runAsDxil } from './run.ts';
