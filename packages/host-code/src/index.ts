export { cHeader } from './c/header.ts';
export { GENERATED_MARK, type HostShader } from './native/definitions.ts';
export { rustModule } from './rust/module.ts';
export {
  type DeclarationFile,
  declarationsFile,
  mayReplace,
  readDeclarations,
} from './typescript/declaration-files.ts';
export { compiledDeclarations, declarationsOf, TEXT_DECLARATIONS } from './typescript/declarations.ts';
export { literal } from './typescript/literals.ts';
export { compiledModule, shaderModule } from './typescript/module.ts';
export { knownQueries, type QueryTypes, queriesFile } from './typescript/query-declarations.ts';
