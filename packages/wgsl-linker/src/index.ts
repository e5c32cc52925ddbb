export type { Defines, DefineValue } from './defines.ts';
export { directiveEnd, indentationStart } from './directives/directive-lines.ts';
export { type FileReader, type FileSystem, type Files, fileSystemOf } from './files/file-system.ts';
export { join as joinPaths } from './files/paths.ts';
export { builtinClashes } from './link/builtin-clashes.ts';
export { Explorer, type ImportedName, type ImportLeaf, type Offered } from './link/explorer.ts';
export { fingerprintOf } from './link/fingerprint.ts';
export { LinkedSource } from './link/linked-source.ts';

export type { Edit } from './link/names.ts';
export { editedText, removal, type StandardText, standardText } from './link/standard-text.ts';
export { joinedFiles, type Linked, link, mayUseProject, modulePathTo, type Tree } from './link.ts';

export { ParseCache } from './modules/parse-cache.ts';
export type { LinkSettings, Project } from './project.ts';
