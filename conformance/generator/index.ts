export { generateControlFlow } from './control-flow.ts';
export { generateOptimizerProgram, generateProgram } from './program.ts';
export { generateWildProgram } from './wild.ts';
