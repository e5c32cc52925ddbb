import { type Position, SourceFile } from '@wgslc/source';
import { type Directive, DirectiveError } from './directive-lines.ts';

/** A file as the lines after a `#line` directive are to be known. */
class RenumberedFile extends SourceFile {
  private readonly original: SourceFile;
  private readonly shift: number;

  constructor(original: SourceFile, path: string | undefined, shift: number) {
    super(original.text, path);
    this.original = original;
    this.shift = shift;
  }

  override get isAsWritten(): boolean {
    return false;
  }

  override positionAt(offset: number): Position {
    const { line, column } = this.original.positionAt(offset);
    return { line: Math.max(1, line + this.shift), column };
  }
}

/** Carries out `#line 12` or `#line 12 "name"`. */
export function renumber(file: SourceFile, currentPath: string | undefined, { rest, end }: Directive): SourceFile {
  const match = /^\s*(\d{1,9})(?:\s+"([^"]*)")?\s*(?:\/[/*].*)?$/s.exec(rest);
  if (match === null) throw new DirectiveError('`#line` needs a line number, which a path in quotes may follow');
  return new RenumberedFile(file, match[2] ?? currentPath, Number(match[1]) - file.positionAt(end).line - 1);
}
