import { Reporter, type SourceFile } from '@wgslc/source';
import { type ast, parse } from '@wgslc/wgsl-parser';

/** In characters of source. A tree takes some tens of bytes for each. */
const CAPACITY = 4_000_000;

interface Parsed {
  readonly text: string;
  readonly unit: ast.TranslationUnit;
  readonly isJoined: boolean;
}

/** The last syntax tree of each file. A tree holds every branch of its conditions, so it serves all variants. */
export class ParseCache {
  /** How many texts were really parsed. */
  parses = 0;
  private readonly trees = new Map<string | undefined, Parsed>();
  private length = 0;

  parse(file: SourceFile, isJoined: boolean, reporter: Reporter, isLenient = false): ast.TranslationUnit {
    const { text, path } = file;
    const known = this.trees.get(path);
    if (known?.text === text && known.isJoined === isJoined) return known.unit;
    const faults = new Reporter(file);
    const unit = parse(file, faults, { wesl: true, isJoined, isLenient });
    this.parses++;
    reporter.adopt(faults.diagnostics);
    // Faults name the way by which the file was reached, so a faulty text is read again.
    if (faults.diagnostics.length === 0) this.keep(path, { text, unit, isJoined });
    return unit;
  }

  private keep(path: string | undefined, parsed: Parsed): void {
    this.drop(path);
    this.trees.set(path, parsed);
    this.length += parsed.text.length;
    for (const oldest of this.trees.keys()) {
      if (this.length <= CAPACITY) break;
      this.drop(oldest);
    }
  }

  private drop(path: string | undefined): void {
    this.length -= this.trees.get(path)?.text.length ?? 0;
    this.trees.delete(path);
  }
}
