/** Names and source lines for debuggers. */
import type { FunctionIR, Span } from '@wgslc/wgsl-ir';
import { SourceLanguage } from '../binary/enumerants.ts';
import type { SpirvModule } from '../binary/module.ts';
import { Op } from '../binary/opcodes.ts';
import { type Section, stringWords } from '../binary/section.ts';

type SourceFile = NonNullable<FunctionIR['file']>;

/** Cuts text between code points, into pieces whose UTF-8 fits in one instruction. */
const PIECES = /[\s\S]{1,60000}/gu;

function firstPiece(text: string): string {
  return text.match(PIECES)?.[0] ?? '';
}

export class DebugInfo {
  readonly hasNames: boolean;
  readonly hasLines: boolean;
  private readonly module: SpirvModule;
  private readonly files = new Map<SourceFile, number>();

  constructor(module: SpirvModule, hasNames: boolean, hasLines: boolean) {
    this.module = module;
    this.hasNames = hasNames;
    this.hasLines = hasLines;
  }

  name(id: number, name: string): void {
    if (this.hasNames) this.module.names.op(Op.Name, [id, ...stringWords(firstPiece(name))]);
  }

  memberName(struct: number, member: number, name: string): void {
    if (this.hasNames) this.module.names.list(Op.MemberName, struct, member, stringWords(firstPiece(name)));
  }

  /** Marks what follows as coming from a span. Code that lowering made has no file, or no span. */
  line(section: Section, file: SourceFile | null, at: Span): void {
    if (!this.hasLines || file === null || at.end === 0) return;
    const origin = file.originOf(at);
    const { line, column } = origin.file.positionAt(origin.start);
    section.op3(Op.Line, this.fileId(origin.file), line, column);
  }

  private fileId(file: SourceFile): number {
    let id = this.files.get(file);
    if (id !== undefined) return id;
    id = this.module.newId();
    this.files.set(file, id);
    const { sources } = this.module;
    sources.op(Op.String, [id, ...stringWords(firstPiece(file.path ?? `module${this.files.size - 1}.wgsl`))]);
    const text = file.isAsWritten ? file.text : '';
    for (const [position, piece] of (text.match(PIECES) ?? []).entries()) {
      // Older validators do not know the number for WGSL.
      if (position === 0) sources.op(Op.Source, [SourceLanguage.Unknown, 0, id, ...stringWords(piece)]);
      else sources.op(Op.SourceContinued, stringWords(piece));
    }
    return id;
  }
}
