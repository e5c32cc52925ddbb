export { generateOptimizerProgram, generateProgram } from './program.ts';
