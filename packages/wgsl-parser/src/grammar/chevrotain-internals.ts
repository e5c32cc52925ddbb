/**
 * All that relies on what Chevrotain does not document, for the sake of speed.
 *
 * Chevrotain works out its look-ahead decisions by recording the grammar, which takes as long as parsing a shader of 10 kB
 * for the first time. So one parser only records, and the one that parses is given the decisions. The build records ahead
 * of time, and the sources do so when they first parse.
 */
import { EmbeddedActionsParser, type SubruleMethodOpts, type TokenType, tokenMatcher } from 'chevrotain';
import { chooseBy, type Decision, enterBy, TableLookahead, tableSizeFor } from './lookahead.ts';

/**
 * The files of Chevrotain that this one was written against, each with the start of its SHA-256. The build fails if one
 * differs. Read what changed, adapt this file, and then record the new hash.
 */
export const STUDIED_FILES: Readonly<Record<string, string>> = {
  'parse/parser/parser.js': '802acec5b767bec3',
  'parse/parser/traits/gast_recorder.js': 'ded94f4666044b8c',
  'parse/parser/traits/lexer_adapter.js': 'fcb5a37b039b5437',
  'parse/parser/traits/looksahead.js': '6f067dd9f6339e02',
  'parse/parser/traits/recognizer_api.js': '97ae6be43bd4cf98',
  'parse/parser/traits/recognizer_engine.js': '8fbc4858f8bfd227',
  'parse/parser/utils/apply_mixins.js': '6be1fe9a9b37a9ab',
  'scan/tokens_public.js': 'a49f427e991deb2c',
};

/** The texts that the build puts in place of some of Chevrotain's files. */
export const REPLACED_FILES: Readonly<Record<string, string>> = {
  // Chevrotain adds some 200 methods to its parser's prototype one by one, and V8 copies the prototype's shape for each.
  // This gathers the same methods in one table behind the prototype.
  'parse/parser/utils/apply_mixins.js': `export function applyMixins(target, mixins) {
    const methods = Object.create(null);
    for (const { prototype } of mixins) {
      const { constructor, ...descriptors } = Object.getOwnPropertyDescriptors(prototype);
      Object.defineProperties(methods, descriptors);
    }
    Object.setPrototypeOf(methods, Object.getPrototypeOf(target.prototype));
    Object.setPrototypeOf(target.prototype, methods);
  }`,
  // We have our own scanner. The parser takes one thing from the lexer: the pattern of a token that no text matches.
  'scan/lexer_public.js': 'export const Lexer = { NA: /(?!)/ }, LexerDefinitionErrorType = {};',
};

export interface SavedDecision {
  /** Chevrotain's number for the place in the grammar. */
  readonly key: number;
  readonly isChoice: boolean;
  /** One for each token type of the vocabulary. */
  readonly answers: readonly number[];
}

/** What a parser is made for: to record the grammar, to validate it as well, or to parse by recorded decisions. */
export type Preparation = 'record' | 'validate' | readonly SavedDecision[];

type RuleBody = (...args: unknown[]) => unknown;

interface DefinedRule {
  readonly originalGrammarAction: RuleBody;
  /** Chevrotain's number for the rule, from which it makes the keys of the rule's decisions. */
  shortName: number;
}

/** The part of Chevrotain's parser that its types leave out. */
interface Internals {
  definedRulesNames: string[];
  fullRuleNameToShort: Record<string, number>;
  defineRule(name: string, body: RuleBody, config: unknown): DefinedRule;
  lookAheadFuncsCache: Map<number, Decision>;
  enableRecording(): void;
  disableRecording(): void;
}

const CHEVROTAIN = EmbeddedActionsParser.prototype as unknown as Internals;

export abstract class PreparedParser extends EmbeddedActionsParser {
  /** Chevrotain would choose one that ignores categories, as it has not worked them out when it chooses. */
  protected tokenMatcher = tokenMatcher;
  declare private currIdx: number;
  declare private currRuleShortName: number;
  private readonly vocabulary: readonly TokenType[];
  private readonly preparation: Preparation;

  constructor(vocabulary: TokenType[], preparation: Preparation) {
    super(vocabulary, {
      skipValidations: preparation !== 'validate',
      lookaheadStrategy: new TableLookahead(vocabulary),
    });
    this.vocabulary = vocabulary;
    this.preparation = preparation;
  }

  savedDecisions(): SavedDecision[] {
    const { lookAheadFuncsCache } = this as unknown as Internals;
    return Array.from(lookAheadFuncsCache, ([key, decide]) => {
      const answers = this.vocabulary.map(({ tokenTypeIdx = 0 }) => decide.call({ LA_FAST: () => ({ tokenTypeIdx }) }));
      return { key, isChoice: typeof answers[0] === 'number', answers: answers.map(Number) };
    });
  }

  /** The index of the next token. */
  protected get index(): number {
    return this.currIdx + 1;
  }

  protected moveTo(index: number): void {
    this.currIdx = index - 1;
  }

  /** To be called once every rule is defined. */
  protected prepare(): void {
    if (typeof this.preparation !== 'string') this.restoreDecisions(this.preparation);
    this.performSelfAnalysis();
  }

  protected defineRule(name: string, body: RuleBody, config: unknown): DefinedRule {
    const rule = CHEVROTAIN.defineRule.call(this, name, body, config);
    rule.shortName = (this as unknown as Internals).fullRuleNameToShort[name];
    return rule;
  }

  /** Chevrotain's own also keeps stacks and catches exceptions, for its recovery and its trees. We use neither. */
  protected subruleInternal(rule: DefinedRule, _occurrence: number, options?: SubruleMethodOpts<unknown[]>): unknown {
    const outer = this.currRuleShortName;
    this.currRuleShortName = rule.shortName;
    const body = rule.originalGrammarAction;
    const result = options?.ARGS === undefined ? body.call(this) : body.apply(this, options.ARGS);
    this.currRuleShortName = outer;
    return result;
  }

  protected enableRecording(): void {
    if (typeof this.preparation === 'string') CHEVROTAIN.enableRecording.call(this);
  }

  protected disableRecording(): void {
    if (typeof this.preparation === 'string') CHEVROTAIN.disableRecording.call(this);
  }

  /** Leaves Chevrotain no rule to analyze. */
  private restoreDecisions(decisions: readonly SavedDecision[]): void {
    const internals = this as unknown as Internals;
    const size = tableSizeFor(this.vocabulary);
    for (const { key, isChoice, answers } of decisions) {
      const table = new Int8Array(size);
      this.vocabulary.forEach(({ tokenTypeIdx = 0 }, index) => {
        table[tokenTypeIdx] = answers[index];
      });
      internals.lookAheadFuncsCache.set(key, isChoice ? chooseBy(table) : enterBy(table));
    }
    internals.definedRulesNames = [];
  }
}
