/** Finds and reads a project's files and settings, for the command, the plugin and the language server alike. */
export { CallError, type InputFile } from './call-error.ts';
export { type CompileSettings, optionsFor } from './compile-settings.ts';
export { CONFIG_NAME, Configs, NO_CONFIG, type ShaderConfig, settingsOfVariant } from './configs.ts';
export { diskFiles, MOST_BYTES, noticing, stampOf } from './disk-files.ts';
export { type Listed, listedShaders } from './entries.ts';
export { errorCode, fileError } from './file-error.ts';
export { canonicalPath, type PlannedFile, refuseClashes, statsOf } from './file-identity.ts';
export { filesUnder, isScriptPath, isShaderPath, shadersUnder } from './find-shaders.ts';
export {
  ASSET_QUERY,
  asksForPipeline,
  readDefine,
  readRequest,
  SCRIPT_MARK,
  type ShaderRequest,
} from './import-query.ts';
export { ImportedShader } from './imported-shader.ts';
export { JsonFile } from './json-file.ts';
export { type Manifest, readManifest } from './manifest.ts';
export { overridden, overriddenProject, type ProjectSettings, type Settings, type Variant } from './settings.ts';
