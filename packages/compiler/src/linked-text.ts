import { inFile, type SourceFile } from '@wgslc/source';
import type { EmitContext, LineMapping } from '@wgslc/wgsl-ir';
import { builtinClashes, LinkedSource, standardText } from '@wgslc/wgsl-linker';

/** Whether one module of WGSL can say what the linked shader means. If not, the cause has been reported. */
export function isWritable(file: SourceFile, reporter: Pick<EmitContext, 'error'>): boolean {
  const unwritable = file instanceof LinkedSource ? builtinClashes(file).unwritable : [];
  for (const { name, at, builtinAt } of unwritable) {
    reporter.error('name-clash', at, `in one module of WGSL, this \`${name}\` would hide the built-in of that name`, [
      { message: 'the built-in is used here', at: builtinAt },
    ]);
  }
  return unwritable.length === 0;
}

/** A shader that needed no linking is its own text. */
export function standardWgsl(file: SourceFile): { code: string; mappings: LineMapping[] } {
  const { code, origins } =
    file instanceof LinkedSource
      ? standardText(file, builtinClashes(file).edits)
      : { code: file.text, origins: file.lineStarts.map((offset, line) => ({ line, offset })) };
  const mappings = origins.map(({ line, offset }) => ({
    line,
    column: 0,
    source: inFile(file, { start: offset, end: offset + 1 }),
  }));
  return { code, mappings };
}
