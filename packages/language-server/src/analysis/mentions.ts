/** Names as they stand in the files of a project, so that two analyses agree on which are the same. */
import type { FileSpan } from '@wgslc/source';
import { joinPaths, LinkedSource } from '@wgslc/wgsl-linker';
import type { ast } from '@wgslc/wgsl-parser';
import type { Reference } from '../types.ts';
import { CheckedText, isSamePath } from './analyze.ts';
import { isDeclaration, type Occurrence } from './occurrences.ts';
import { blocksOf } from './surroundings.ts';

export interface Mention {
  readonly at: FileSpan;
  readonly text: string;
  readonly declaredAt: FileSpan;
  readonly role: Reference['role'];
}

export function keyOf({ file, start }: FileSpan): string {
  return `${joinPaths('', file.path ?? '')}:${start}`;
}

/** Adds where the variable and the members of an assignment's target end. */
function collectTarget(target: ast.Expression | null, ends: Set<number>): void {
  if (target?.kind === 'identifier' || target?.kind === 'member') ends.add(target.end);
  if (target?.kind === 'parenthesized') collectTarget(target.inner, ends);
  else if (target?.kind === 'unary') collectTarget(target.operand, ends);
  else if (target?.kind === 'index' || target?.kind === 'member') collectTarget(target.base, ends);
}

function collectWrites(node: ast.Declaration | ast.Statement | null, ends: Set<number>): void {
  if (node === null) return;
  if (node.kind === 'assignment' || node.kind === 'increment') collectTarget(node.target, ends);
  if (node.kind === 'for') for (const part of [node.initializer, node.update]) collectWrites(part, ends);
  for (const block of blocksOf(node)) for (const statement of block.statements) collectWrites(statement, ends);
}

export function roleFinder({ findings }: CheckedText): (occurrence: Occurrence) => Reference['role'] {
  const writes = new Set<number>();
  for (const declaration of findings.unit.declarations) collectWrites(declaration, writes);
  return (occurrence) => (isDeclaration(occurrence) ? 'declaration' : writes.has(occurrence.end) ? 'write' : 'read');
}

/** The names in the shader's imports that mean a declaration. */
export function importMentions({ imports, source }: CheckedText): Mention[] {
  return imports.flatMap(({ last, name, item }) =>
    item === null
      ? []
      : [...new Set([last, name])].map(
          (each): Mention => ({
            at: source.originOf(each),
            text: each.text,
            declaredAt: item.declaredAt,
            role: 'read',
          }),
        ),
  );
}

function mentionsIn(checked: CheckedText, key: string): Mention[] {
  const { source } = checked;
  const roleOf = roleFinder(checked);
  const declared = checked.occurrences.flatMap((each) =>
    isDeclaration(each) && keyOf(source.originOf(each)) === key ? [each.declaredAs] : [],
  );
  const inCode = checked.occurrences
    .filter(({ declaredAs }) => declared.includes(declaredAs))
    .map((each) => ({
      at: source.originOf(each),
      text: each.text,
      declaredAt: source.originOf(each.declaredAs as ast.Name),
      role: roleOf(each),
    }));
  return [...inCode, ...importMentions(checked).filter(({ declaredAt }) => keyOf(declaredAt) === key)];
}

/** Each mention of a declaration once, those of the first analysis first. */
export function mentionsOf(declaredAt: FileSpan, analyses: readonly CheckedText[]): Mention[] {
  const all = analyses.flatMap((checked) => mentionsIn(checked, keyOf(declaredAt)));
  const ranks = [analyses[0].options.path, ...new Set(all.map(({ at }) => at.file.path))];
  const rankOf = ({ at }: Mention): number => ranks.indexOf(at.file.path);
  return [...new Map(all.map((mention) => [keyOf(mention.at), mention])).values()].sort(
    (first, second) => rankOf(first) - rankOf(second) || first.at.start - second.at.start,
  );
}

/** Linking takes only what is used of a module. So one that has the word is also analyzed as a shader of its own. */
export function withImportedModules(checked: CheckedText, word: string, others: readonly CheckedText[]): CheckedText[] {
  const { source, options } = checked;
  const known = [checked, ...others.filter((other) => !isSamePath(other.options.path, options.path))];
  const modules = source instanceof LinkedSource ? source.modules : [];
  const more = modules.flatMap(({ file, address }) => {
    if (address === null || !file.text.includes(word) || known.some((each) => each.isOwn(file))) return [];
    const { files, packages, includeDirs, defines, dialect } = options;
    return new CheckedText(file.text, {
      path: file.path,
      root: address.package.folder,
      files,
      packages,
      includeDirs,
      defines,
      dialect,
    });
  });
  return [...known, ...more];
}
