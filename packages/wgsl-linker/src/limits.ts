import { type DiagnosticCode, type FileSpan, LIMITS } from '@wgslc/source';

/** Ends linking at once. */
export class FatalLinkError extends Error {
  readonly at: FileSpan | null;
  readonly code: DiagnosticCode;

  constructor(message: string, at: FileSpan | null, code: DiagnosticCode = 'limit-exceeded') {
    super(message);
    this.code = code;
    this.at = at;
  }
}

/** Bounds the work of one link, however its files and macros multiply. */
export class Budget {
  private steps = 0;
  private length = 0;
  private tokens = 0;

  /** The shader's own file has the parser's limit, so `at` is `null` for it and it is only counted. */
  spendTokens(count: number, at: FileSpan | null): void {
    this.tokens += count;
    if (at !== null && this.tokens > LIMITS.linkedTokens)
      throw new FatalLinkError(`the shader and its modules have more than ${LIMITS.linkedTokens} tokens`, at);
  }

  spend(steps: number, length: number, at: () => FileSpan | null): void {
    this.steps += steps;
    this.length += length;
    if (this.steps > LIMITS.expansionSteps)
      throw new FatalLinkError(`macros and includes take more than ${LIMITS.expansionSteps} steps to expand`, at());
    if (this.length > LIMITS.linkedLength)
      throw new FatalLinkError(`the shader's files expand to more than ${LIMITS.linkedLength} characters`, at());
  }
}
