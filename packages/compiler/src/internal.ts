/** What the command, the plugin and the language server need beyond the public library. It is not published. */
export { didYouMean } from '@wgslc/source';
export { checkFile } from './check.ts';
export { CHECK_RULES, DIALECTS, isDefineName, PROJECT_RULES, recordOf, STRING, TARGET_NAMES } from './option-rules.ts';
export { buildProgram, openLayout, settingsFor } from './pipeline.ts';
export { joinedPaths } from './project.ts';
export { Run } from './run.ts';
