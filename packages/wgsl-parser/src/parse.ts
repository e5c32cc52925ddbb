import { isStackOverflow, LIMITS, type Reporter, type SourceFile, STACK_LIMIT_MESSAGE } from '@wgslc/source';
import type { TranslationUnit } from './ast.ts';
import type { SavedDecision } from './grammar/chevrotain-internals.ts';
import { WgslParser } from './grammar/wgsl-parser.ts';
import { scan } from './lexer/scanner.ts';
import { has, type Token, Trait } from './lexer/tokens.ts';
import type { ParseOptions } from './parse-options.ts';

/** The build sets this to the recorded decisions, as JSON. */
declare const WGSLC_DECISIONS: string | undefined;

function grammarDecisions(): SavedDecision[] {
  return typeof WGSLC_DECISIONS === 'string' ? JSON.parse(WGSLC_DECISIONS) : new WgslParser('record').savedDecisions();
}

/** Building the parser costs far more than a parse. It keeps nothing from one text to the next. */
let parser: WgslParser | null = null;

const OPERATION =
  Trait.word |
  Trait.keyword |
  Trait.binaryOperator |
  Trait.prefixOperator |
  Trait.assignOperator |
  Trait.incrementOperator |
  Trait.accessor;

function hasTooManyOperations(tokens: readonly Token[]): boolean {
  return (
    tokens.length > LIMITS.operations && tokens.filter((token) => has(token, OPERATION)).length > LIMITS.operations
  );
}

/** Reads a module. Whatever the text, the result is a tree; its faults go to the reporter. */
export function parse(file: SourceFile, reporter: Reporter, options: ParseOptions = {}): TranslationUnit {
  const { text } = file;
  const refuse = (message: string): TranslationUnit => {
    reporter.error('limit-exceeded', { start: 0, end: 0 }, message);
    return { directives: [], declarations: [], identifiers: [], skippedNames: new Set() };
  };
  if (text.length > LIMITS.sourceLength) {
    return refuse(`the source has ${text.length} characters, and the limit is ${LIMITS.sourceLength}`);
  }

  parser ??= new WgslParser(grammarDecisions());
  try {
    const scanned = scan(text, options.wesl);
    if (hasTooManyOperations(scanned.tokens))
      return refuse(`the source has more than ${LIMITS.operations} names, keywords and operators, which is the limit`);
    return Object.assign(parser.parse(text, scanned, reporter, options), { tokenCount: scanned.tokens.length });
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    return refuse(STACK_LIMIT_MESSAGE);
  }
}
