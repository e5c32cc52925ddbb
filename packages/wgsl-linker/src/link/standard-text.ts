/** Writes a linked shader as one module of standard WGSL, in its authors' own words and with their comments. */
import { lastAtOrBefore, type Span } from '@wgslc/source';
import { type ast, tokenize } from '@wgslc/wgsl-parser';
import type { Module } from '../modules/module.ts';
import { filtersToCarry, ruleOf } from './copy-declarations.ts';
import type { LinkedSource } from './linked-source.ts';
import type { Edit } from './names.ts';
import type { Selected } from './selection.ts';

export interface StandardText {
  readonly code: string;
  /** For each line of the code that comes from the source, the offset in the linked source. Lines count from 0. */
  readonly origins: { readonly line: number; readonly offset: number }[];
}

const LINE_BREAK = /\r\n|[\n\v\f\r\u0085\u2028\u2029]/g;

/** Widens a removal over the blanks after it, and over its whole line if it has that to itself. */
export function removal(text: string, { start, end }: Span): Edit {
  let [from, to] = [start, end];
  while (text[to] === ' ' || text[to] === '\t') to++;
  while (text[from - 1] === ' ' || text[from - 1] === '\t') from--;
  const lineBreak = /^\r?\n/.exec(text.slice(to, to + 2));
  if (lineBreak !== null && (from === 0 || text[from - 1] === '\n'))
    return { start: from, end: to + lineBreak[0].length, text: '' };
  return { start, end: to, text: /\w/.test(text[start - 1] ?? '') && /\w/.test(text[to] ?? '') ? ' ' : '' };
}

/** Takes out all of WESL that stands before the nodes of a module, and the nodes that conditions remove. */
function removalsIn(module: Module, text: string): Edit[] {
  const { base, removed, openBlocks, unit } = module;
  return [...(unit.wesl?.prefixes ?? [])].flatMap(([node, prefix]) => {
    // What stands at module scope is chosen one by one.
    if ('kind' in node && node.kind === 'group') return [];
    const spans: (Span | null)[] = removed.has(node)
      ? [prefix]
      : [prefix.condition, prefix.visibility, ...prefix.filters];
    if (openBlocks.has(node))
      spans.push({ start: node.start, end: node.start + 1 }, { start: node.end - 1, end: node.end });
    return spans.flatMap((span) =>
      span === null ? [] : removal(text, { start: span.start + base, end: span.end + base }),
    );
  });
}

class Writer {
  code = '';
  readonly origins: { line: number; offset: number }[] = [];
  private line = 0;
  private readonly text: string;
  private readonly edits: readonly Edit[];
  private readonly editStarts: readonly number[];

  constructor(text: string, edits: Edit[]) {
    this.text = text;
    this.edits = edits.sort((first, second) => first.start - second.start || second.end - first.end);
    this.editStarts = edits.map(({ start }) => start);
  }

  write(text: string, origin: number | null = null): void {
    if (origin !== null && text !== '' && this.origins.at(-1)?.line !== this.line)
      this.origins.push({ line: this.line, offset: origin });
    for (const { index, 0: lineBreak } of text.matchAll(LINE_BREAK)) {
      const next = index + lineBreak.length;
      this.line++;
      if (origin !== null && next < text.length) this.origins.push({ line: this.line, offset: origin + next });
    }
    this.code += text;
  }

  copy({ start, end }: Span): void {
    let offset = start;
    let index = lastAtOrBefore(this.editStarts, start);
    while (index > 0 && this.edits[index - 1].end > start) index--;
    for (; index < this.edits.length && this.edits[index].start < end; index++) {
      const edit = this.edits[index];
      if (edit.end <= offset) continue;
      this.write(this.text.slice(offset, Math.max(offset, edit.start)), offset);
      this.write(edit.text, edit.start);
      offset = Math.min(edit.end, end);
    }
    this.write(this.text.slice(offset, end), offset);
  }
}

/** The comments of one module, as they belong to its declarations. */
class Comments {
  private readonly text: string;
  private readonly spans: readonly Span[];
  private readonly starts: readonly number[];

  constructor({ source }: Module) {
    this.text = source.text;
    this.spans = tokenize(source.text, true).comments;
    this.starts = this.spans.map(({ start }) => start);
  }

  /** The start of the comments on lines of their own that lead up to the offset. */
  startBefore(offset: number, crossesBlankLines: boolean): number {
    let start = offset;
    for (let index = lastAtOrBefore(this.starts, offset); index >= 0 && index < this.spans.length; index--) {
      const comment = this.spans[index];
      const gap = this.text.slice(comment.end, start);
      const lineSoFar = this.text.slice(this.text.lastIndexOf('\n', comment.start) + 1, comment.start);
      if (comment.end > start || gap.trim() !== '' || lineSoFar.trim() !== '') break;
      if (!crossesBlankLines && /\n\s*\n/.test(gap)) break;
      start = comment.start;
    }
    return start;
  }

  /** The comment that ends the line of a declaration. */
  after(offset: number): string {
    const comment = this.spans[lastAtOrBefore(this.starts, offset - 1) + Number(this.starts[0] < offset)];
    const isOnItsLine = comment !== undefined && /^[; \t]*$/.test(this.text.slice(offset, comment.start));
    return isOnItsLine ? ` ${this.text.slice(comment.start, comment.end).trimEnd()}` : '';
  }
}

function directiveLines(directives: readonly ast.Directive[]): string[] {
  const lines = directives.flatMap((directive) =>
    directive.kind === 'diagnostic'
      ? `diagnostic(${directive.control.severity.text}, ${ruleOf(directive.control)});\n`
      : directive.names.map(({ text }) => `${directive.kind} ${text};\n`),
  );
  return [...new Set(lines)];
}

function writeDeclaration(writer: Writer, { module, original }: Selected, comments: Comments): void {
  const { base } = module;
  const start = Math.min(module.prefixOf(original)?.start ?? original.start, original.start);
  writer.write(module.source.text.slice(comments.startBefore(start, base === 0), start).replace(/[ \t]+$/, ''));
  if (original.kind === 'function')
    for (const control of filtersToCarry(module, original))
      writer.write(`@diagnostic(${control.severity.text}, ${ruleOf(control)})\n`);
  writer.copy({ start: start + base, end: original.end + base });
  writer.write(
    `${original.kind === 'function' || original.kind === 'struct' ? '' : ';'}${comments.after(original.end)}\n`,
  );
}

/** The text of a shader that needed no linking, with edits. */
export function editedText(text: string, edits: readonly Edit[]): StandardText {
  const writer = new Writer(text, [...edits]);
  writer.copy({ start: 0, end: text.length });
  return { code: writer.code, origins: writer.origins };
}

/** A declaration that an edit removes loses its comments too. `moreEdits` go on top of the linker's own. */
export function standardText(
  source: LinkedSource,
  moreEdits: readonly Edit[] = [],
  { withPrelude = true } = {},
): StandardText {
  const { text, selection, unit } = source;
  const isWanted = (span: Span): boolean => withPrelude || !source.isInPrelude(span);
  const used = [...selection.copiers.keys()];
  const overridden = new Set(moreEdits.map(({ start }) => start));
  const renames = selection.names.edits.filter(({ start }) => !overridden.has(start));
  const writer = new Writer(text, [...renames, ...moreEdits, ...used.flatMap((module) => removalsIn(module, text))]);
  writer.write(directiveLines(unit.directives.filter(isWanted)).join(''));
  let comments: Comments | null = null;
  let previous: Selected | null = null;
  for (const selected of selection.selected) {
    const { module, original, copy } = selected;
    if (!isWanted(copy) || moreEdits.some(({ start, end }) => start <= copy.start && end >= copy.end)) continue;
    const isInNewModule = comments === null || module !== previous?.module;
    const between = isInNewModule ? '\n\n' : module.source.text.slice(previous?.original.end, original.start);
    const isBraced = [original.kind, previous?.original.kind].some((kind) => kind === 'function' || kind === 'struct');
    if (writer.code !== '' && (isBraced || /\n\s*\n/.test(between))) writer.write('\n');
    if (isInNewModule && module.address !== null)
      writer.write(`// From ${[module.address.package.name, ...module.address.segments].join('::')}\n\n`);
    if (comments === null || isInNewModule) comments = new Comments(module);
    writeDeclaration(writer, selected, comments);
    previous = selected;
  }
  return { code: writer.code, origins: writer.origins };
}
