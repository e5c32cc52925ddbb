import { type FileSpan, type Note, nearestName, quote, type SourceFile } from '@wgslc/source';
import { baseName, folderOf, isAbsolute, join, normalize, withoutExtension } from '../files/paths.ts';
import type { LinkContext } from '../project.ts';
import { type Directive, DirectiveError, nagaOilError } from './directive-lines.ts';
import { wordsOf } from './words.ts';

const PATH = /^\s*(?:"([^"]*)"|'([^']*)'|<([^>]*)>|((?:[^\s;"'</]|\/(?![/*]))+))/;
const EXTENSIONS = ['.wgsl', '.wesl'];

/** The path that an `#include` or `#import` names: in quotes, in angle brackets, or bare. */
export function includedPath({ name, rest }: Directive): string {
  const match = PATH.exec(rest);
  const path = match?.slice(1).find((group) => group !== undefined);
  if (match === null || !path) throw new DirectiveError(`\`#${name}\` needs a path, as in \`#${name} "light.wgsl"\``);
  const [extra] = wordsOf(rest.slice(match[0].length)).filter(({ text }) => text !== ';');
  if (name === 'import' && (path.includes('::') || extra !== undefined))
    throw nagaOilError('an `#import` of a module or of its items');
  if (extra !== undefined) throw new DirectiveError(`\`#${name}\` takes one path, but ${quote(extra.text)} follows it`);
  return path.replaceAll('\\', '/');
}

function suggestion({ files }: LinkContext, written: string, places: readonly string[]): Note[] {
  const name = baseName(written);
  const hasExtension = withoutExtension(name) !== name;
  const names = places.flatMap((place) => files.list(folderOf(place)));
  const nearest = nearestName(name, hasExtension ? names : names.map(withoutExtension));
  return nearest === null ? [] : [{ message: `did you mean \`${written.slice(0, -name.length)}${nearest}\`?` }];
}

/** Looks beside the including file, then in the include folders. A path that starts with `/` may also start at the root. */
export function findIncluded(context: LinkContext, written: string, includer: SourceFile, at: FileSpan): SourceFile {
  const { files, project } = context;
  const includeDirs = (project.includeDirs ?? []).map(normalize);
  const places = isAbsolute(written)
    ? [
        normalize(written),
        ...[normalize(project.root ?? ''), ...includeDirs].map((folder) => join(folder, `.${written}`)),
      ]
    : [files.folderOf(includer), ...includeDirs].map((folder) => join(folder, written));
  const endings = EXTENSIONS.some((extension) => written.endsWith(extension)) ? [''] : ['', ...EXTENSIONS];
  const paths = places.flatMap((place) => endings.map((ending) => place + ending));
  // In `blend.wgsl`, `#import blend` means a file of that name elsewhere, if there is one.
  const found = paths.find((path) => (files.open(path, at) ?? includer) !== includer);
  const file = files.openFirst(found === undefined ? paths : [found], at);
  if (file !== null) return file;
  const notes = [files.triedNote(paths), ...suggestion(context, written, places)];
  throw new DirectiveError(`cannot find ${quote(written)}`, notes, 'missing-file');
}
