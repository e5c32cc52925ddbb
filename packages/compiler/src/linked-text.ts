import { inFile, SourceFile } from '@wgslc/source';
import type { EmitContext, LineMapping, Module, Unshipped } from '@wgslc/wgsl-ir';
import {
  builtinClashes,
  type Edit,
  editedText,
  LinkedSource,
  removal,
  type StandardText,
  standardText,
} from '@wgslc/wgsl-linker';
import { checkFile, checkSettings } from './check.ts';
import type { CheckOptions } from './options.ts';
import type { CheckResult } from './results.ts';
import { Run } from './run.ts';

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

/** Takes out a test or a debugging call. What is kept of `print(a, b)` becomes `_ = a; _ = b`. */
function shippingEdits(text: string, { start, end, kept }: Unshipped): Edit[] {
  if (kept === null) return [removal(text, { start, end })];
  if (kept.length === 0) {
    const semicolon = /[ \t]*;|/y;
    semicolon.lastIndex = end;
    return [removal(text, { start, end: end + (semicolon.exec(text)?.[0].length ?? 0) })];
  }
  return [
    { start, end: kept[0].start, text: '_ = ' },
    ...kept.map((argument, index) => {
      const next = kept.at(index + 1);
      return { start: argument.end, end: next?.start ?? end, text: next === undefined ? '' : '; _ = ' };
    }),
  ];
}

function textOf({ file, unshipped }: Module, withPrelude = true): StandardText {
  const edits = unshipped.flatMap((each) => shippingEdits(file.text, each));
  if (file instanceof LinkedSource)
    return standardText(file, [...builtinClashes(file).edits, ...edits], { withPrelude });
  if (edits.length > 0) return editedText(file.text, edits);
  return { code: file.text, origins: file.lineStarts.map((offset, line) => ({ line, offset })) };
}

/** A shader that needed no linking, and has nothing for the CPU alone, is its own text. */
export function standardWgsl(module: Module): { code: string; mappings: LineMapping[] } {
  const { code, origins } = textOf(module);
  const mappings = origins.map(({ line, offset }) => ({
    line,
    column: 0,
    source: inFile(module.file, { start: offset, end: offset + 1 }),
  }));
  return { code, mappings };
}

/** What a host needs of a shader: standard WGSL without the prelude, which it joins itself. Plain text stays as it is. */
export function textForHost(text: string, options: CheckOptions): CheckResult & { code: string } {
  const run = new Run();
  const module = checkFile(run, new SourceFile(text, options.path), checkSettings(options, options.path));
  const isPlain =
    module?.unshipped.length === 0 && (!(module.file instanceof LinkedSource) || module.file.keepsOwnText);
  const isRewritten = module !== null && !isPlain && isWritable(module.file, run.reporter());
  return { ...run.result, code: isRewritten ? textOf(module, false).code : text };
}
