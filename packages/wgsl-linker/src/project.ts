import type { FileSpan, Reporter, SourceFile } from '@wgslc/source';
import type { Defines, DefineTable } from './defines.ts';
import type { FileSystem } from './files/file-system.ts';
import type { ProjectFiles } from './files/project-files.ts';
import type { Budget } from './limits.ts';
import type { ParseCache } from './modules/parse-cache.ts';

/** Where a shader's other files are, and which variant of it is wanted. */
export interface Project {
  readonly root?: string;
  readonly packages?: Readonly<Record<string, string>>;
  readonly includeDirs?: readonly string[];
  readonly prelude?: readonly string[];
  readonly defines?: Defines;
}

export interface LinkSettings {
  readonly project: Project;
  readonly fileSystem: FileSystem;
  readonly parses: ParseCache;
  /** Whether WGSL itself declares the name. */
  isPredeclared(name: string): boolean;
  /** As the parser's option of that name. */
  readonly isLenient?: boolean;
}

/** What all steps of linking one shader share. */
export interface LinkContext extends LinkSettings {
  readonly reporter: Reporter;
  readonly files: ProjectFiles;
  readonly defines: DefineTable;
  readonly budget: Budget;
  /** The branches of `#if` that were not taken. */
  readonly skipped: FileSpan[];
  readonly includes: { readonly at: FileSpan; readonly file: SourceFile }[];
}
