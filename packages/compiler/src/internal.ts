/** What the ways in and the CPU runner need beyond the public library. It is not published. */

export { didYouMean } from '@wgslc/source';
export { GPU_FAMILIES } from '@wgslc/wgsl-ir';
export { joinPaths } from '@wgslc/wgsl-linker';
export { checkFile, type FileChecker } from './check.ts';
export { type HostConstant, type HostView, hostView, type PlainValue } from './host-view.ts';
export { textForHost } from './linked-text.ts';
export {
  BOOLEAN,
  CHECK_RULES,
  COMPILE_RULES,
  CONVENTIONS,
  DIALECTS,
  GLSL_VERSIONS,
  isDefineName,
  isRecord,
  listOf,
  mustBe,
  type OptionRule,
  type OptionRules,
  oneOf,
  PIPELINE_RULES,
  PROJECT_RULES,
  recordOf,
  SHADER_MODELS,
  SPIRV_VERSIONS,
  STRING,
  TARGET_NAMES,
} from './option-rules.ts';
export { buildProgram, type Inputs, openInputs, openLayout, settingsFor } from './pipeline.ts';
export { joinedPaths, modulePath, shareParses } from './project.ts';
export { Run } from './run.ts';
export { reportUnused } from './unused.ts';
