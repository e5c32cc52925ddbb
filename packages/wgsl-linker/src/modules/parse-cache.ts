import { Reporter, type SourceFile } from '@wgslc/source';
import { type ast, parse } from '@wgslc/wgsl-parser';

/** In characters of source. A tree takes some tens of bytes for each. */
const CAPACITY = 4_000_000;

interface Parsed {
  readonly unit: ast.TranslationUnit;
  readonly isJoined: boolean;
}

/** Syntax trees by their text. A tree holds every branch of its conditions, so it serves all variants. */
export class ParseCache {
  /** How many texts were really parsed. */
  parses = 0;
  private readonly trees = new Map<string, Parsed>();
  private length = 0;

  parse(file: SourceFile, isJoined: boolean, reporter: Reporter): ast.TranslationUnit {
    const { text } = file;
    const known = this.trees.get(text);
    // Joined text may have directives anywhere, so its tree does not vouch for a single file.
    if (known !== undefined && (isJoined || !known.isJoined)) return known.unit;
    const faults = new Reporter(file);
    const unit = parse(file, faults, { wesl: true, isJoined });
    this.parses++;
    reporter.adopt(faults.diagnostics);
    // Faults name the way by which the file was reached, so a faulty text is read again.
    if (faults.diagnostics.length === 0 && known === undefined) this.keep(text, { unit, isJoined });
    return unit;
  }

  private keep(text: string, parsed: Parsed): void {
    this.trees.set(text, parsed);
    this.length += text.length;
    for (const oldest of this.trees.keys()) {
      if (this.length <= CAPACITY) break;
      this.trees.delete(oldest);
      this.length -= oldest.length;
    }
  }
}
