import type { Span } from '@wgslc/source';
import type { ast, wesl } from '@wgslc/wgsl-parser';

/** One leaf of an import statement. */
export interface Binding {
  /** What it is called in the importing module. A wildcard has the span of its `*`. */
  readonly name: ast.Name;
  readonly path: readonly ast.Name[];
  /** The leaf as it is written. */
  readonly at: Span;
  readonly statement: wesl.Import;
  readonly isPublic: boolean;
  readonly isWildcard: boolean;
}

export function bindingsOf(statement: wesl.Import, isPublic: boolean): Binding[] {
  const leaves = (tree: wesl.ImportTree, stem: readonly ast.Name[]): Binding[] => {
    const path = [...stem, ...tree.path];
    const { collection, alias, isWildcard, end } = tree;
    if (collection !== null) return collection.flatMap((branch) => leaves(branch, path));
    const name = isWildcard ? { start: end - 1, end, text: '*' } : (alias ?? path[path.length - 1]);
    return [{ name, path, at: tree, statement, isPublic, isWildcard }];
  };
  return statement.tree === null ? [] : leaves(statement.tree, []);
}

export function spelled(path: readonly ast.Name[]): string {
  return path.map(({ text }) => text).join('::');
}

/** The segments of a path in an expression. Blanks may stand around `::`, so only the two ends have exact spans. */
export function segmentsOf({ name, start, end, templateArgs }: ast.Identifier): ast.Name[] {
  const texts = name.split('::');
  return texts.map((text, index) => {
    if (index === 0) return { text, start, end: start + text.length };
    const isLast = index === texts.length - 1 && templateArgs === null;
    return { text, start: isLast ? end - text.length : start, end };
  });
}
