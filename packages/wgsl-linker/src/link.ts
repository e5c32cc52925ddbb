/** From a shader and the files around it to one syntax tree. */
import type { Reporter, SourceFile } from '@wgslc/source';
import type { ast } from '@wgslc/wgsl-parser';
import { DefineTable, mentionsAny } from './defines.ts';
import { hasDirectives } from './directives/directive-lines.ts';
import { preprocess } from './directives/preprocess.ts';
import { ProjectFiles } from './files/project-files.ts';
import { Budget, FatalLinkError } from './limits.ts';
import { LinkedSource } from './link/linked-source.ts';
import { settleOverrideIds } from './link/override-ids.ts';
import { Selection } from './link/selection.ts';
import type { Module } from './modules/module.ts';
import { ModuleTable } from './modules/module-table.ts';
import { PackageFinder } from './packages/package-finder.ts';
import type { LinkContext, LinkSettings, Project } from './project.ts';

export interface Tree {
  /** The text that the tree's spans are in. It is the shader's own file if there was nothing to link. */
  readonly source: SourceFile;
  readonly unit: ast.TranslationUnit;
}

export interface Linked {
  /** `null` after an error that leaves nothing worth checking. */
  readonly tree: Tree | null;
  /** The other files that were read. */
  readonly dependencies: readonly SourceFile[];
}

/** A quick test that needs no parse. It is false only of a shader that reads no other file and no define. */
export function mayUseProject(text: string, { prelude = [], defines = {} }: Project): boolean {
  if (prelude.length > 0 || text.includes('::') || hasDirectives(text)) return true;
  return Object.keys(defines).some((name) => text.includes(name));
}

/** A host that sets a define which a constant hides would otherwise get the constant's value without a word. */
function warnOfIgnoredDefines({ defines, reporter }: LinkContext, root: Module): void {
  for (const [name, text] of defines.literals) {
    const declaration = root.items.get(name)?.declarations[0];
    if (text === 'true' || (declaration?.kind !== 'const' && declaration?.kind !== 'override')) continue;
    const { initializer } = declaration;
    if (initializer !== null && root.source.text.slice(initializer.start, initializer.end).includes(name)) continue;
    const advice =
      declaration.kind === 'override'
        ? `to set it, give \`--constant ${name}=${text}\` or the option \`constants\``
        : `to take the define's value, write \`= constants::${name}\``;
    const message = `the define \`${name}\` does not change this declaration`;
    reporter.report('warning', 'define-ignored', root.place(declaration.name), message, [{ message: advice }]);
  }
}

function linkModules(context: LinkContext, shader: SourceFile): Tree | null {
  const modules = new ModuleTable(context, shader);
  const { root } = modules;
  if (modules.hasBrokenText) return null;
  const isPlain = root.unit.wesl === undefined && !root.isJoined && !mentionsAny(shader.text, context.defines.literals);
  if (isPlain) return { source: shader, unit: root.unit };

  warnOfIgnoredDefines(context, root);
  const selection = new Selection(context, modules);
  if (modules.hasBrokenText) return null;
  settleOverrideIds(selection);
  const { names, globals, selected, copiers } = selection;
  const unit: ast.TranslationUnit = {
    directives: [...copiers.values()].flatMap((copier) => copier.directives()),
    declarations: selected.map(({ copy }) => copy),
    identifiers: selected.map(({ uses }) => uses),
    skippedNames: new Set(['', ...[...copiers.keys()].flatMap(({ unit }) => [...unit.skippedNames])]),
    unbound: names.assign([...globals.values()], context.isPredeclared, context.reporter),
  };
  return { source: new LinkedSource(modules.all, selection, unit), unit };
}

function withContext(
  shader: SourceFile,
  settings: LinkSettings,
  reporter: Reporter,
  step: (context: LinkContext) => Tree | null,
): Linked {
  const files = new ProjectFiles(settings.fileSystem, shader, reporter);
  const defines = new DefineTable(settings.project.defines);
  try {
    return {
      tree: step({ reporter, files, defines, budget: new Budget(), skipped: [], includes: [], ...settings }),
      dependencies: files.dependencies,
    };
  } catch (error) {
    if (!(error instanceof FatalLinkError)) throw error;
    reporter.error(error.code, error.at, error.message);
    return { tree: null, dependencies: files.dependencies };
  }
}

/** Faults go to the reporter, at places in the files that the user wrote. */
export function link(shader: SourceFile, settings: LinkSettings, reporter: Reporter): Linked {
  return withContext(shader, settings, reporter, (context) => linkModules(context, shader));
}

/** How the shader would name the module in the file at `path`, or `null` if that lies in no package that it knows. */
export function modulePathTo(
  path: string,
  shader: SourceFile,
  settings: LinkSettings,
  reporter: Reporter,
): string | null {
  let found: string | null = null;
  withContext(shader, settings, reporter, (context) => {
    found = new PackageFinder(context, shader).pathTo(path);
    return null;
  });
  return found;
}

/** The files whose text becomes part of the shader's own module. It parses nothing. */
export function joinedFiles(shader: SourceFile, settings: LinkSettings, reporter: Reporter): readonly SourceFile[] {
  const join = (context: LinkContext): null => {
    preprocess(context, shader, settings.project.prelude);
    return null;
  };
  return withContext(shader, settings, reporter, join).dependencies;
}
