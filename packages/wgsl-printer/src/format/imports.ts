import type { wesl } from '@wgslc/wgsl-parser';
import type { TokenWriter } from './token-writer.ts';

function writeCollection(out: TokenWriter, trees: readonly wesl.ImportTree[]): void {
  out.token('{');
  out.bracketed(() => {
    for (const [index, tree] of trees.entries()) {
      if (index > 0) {
        out.attached(',');
        out.line(' ');
      }
      writeTree(out, tree);
    }
    out.trailingComma('if-broken');
  }, '}');
}

function writeTree(out: TokenWriter, { path, alias, isWildcard, collection }: wesl.ImportTree): void {
  for (const { text } of path) {
    out.token(text);
    if (out.isNext('::')) out.attached('::');
  }
  if (isWildcard) out.token('*');
  if (collection !== null) writeCollection(out, collection);
  if (alias === null) return;
  out.spaced('as');
  out.token(alias.text);
}

export function writeImport(out: TokenWriter, { tree }: wesl.Import): void {
  out.keyword('import');
  writeTree(out, tree as wesl.ImportTree);
  out.attached(';');
}
