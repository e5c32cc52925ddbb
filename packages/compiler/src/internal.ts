/** What the ways in and the CPU runner need beyond the public library. It is not published. */
export { didYouMean } from '@wgslc/source';
export { checkFile, type FileChecker } from './check.ts';
export {
  BOOLEAN,
  CHECK_RULES,
  COMPILE_RULES,
  DIALECTS,
  isDefineName,
  isRecord,
  listOf,
  mustBe,
  type OptionRule,
  type OptionRules,
  oneOf,
  PROJECT_RULES,
  recordOf,
  SHADER_MODELS,
  STRING,
  TARGET_NAMES,
} from './option-rules.ts';
export { buildProgram, type Inputs, openInputs, openLayout, settingsFor } from './pipeline.ts';
export { joinedPaths } from './project.ts';
export { Run } from './run.ts';
