export { checkTemplates } from './check-templates.ts';
export { findTemplates, mayHoldShaders } from './find-templates.ts';
export { exportedString, type ScriptParser, Scripts } from './scripts.ts';
export type { TemplateShader } from './template-shader.ts';
