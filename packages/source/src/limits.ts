/** What wgslc accepts at most. Each is above the WGSL specification's minimum; `docs/limits.md` lists them. */
export const LIMITS = {
  /** UTF-16 units in one source text. */
  sourceLength: 4 * 1024 * 1024,
  /** Names, keywords and operators in one source. They take the most memory, and this many fit in 512 MB. */
  operations: 900_000,
  /** Expressions with operands that checking and all passes together make, in one call. */
  madeOperations: 1_300_000,
  /** Inputs and outputs of all the entry points of one compile. */
  stageValues: 1 << 17,
  /** Statements inside one another. An `else if` chain counts once. */
  statementDepth: 200,
  /** Brackets, prefix operators and accessors inside one another. Binary operators do not count. */
  expressionDepth: 256,
  /** Composite types inside one another. */
  typeDepth: 255,
  /** Scalars in one constant value. */
  constantScalars: 1 << 20,
  /** Scalars in all the constant arrays and structures that one module makes. */
  moduleConstantScalars: 1 << 22,
  /** Expressions and statements in the extra copies of functions that one stage makes. */
  copiedNodes: 1 << 20,
  /** UTF-16 units in the code for one pipeline. */
  outputLength: 64 * 1024 * 1024,
  /** Pairs of an entry point and a declaration that it reaches, or of a function and a global that it reaches. */
  reachedDeclarations: 1 << 20,
  /** Files that one shader reads, and files that include one another in a chain. */
  linkedFiles: 4096,
  includeDepth: 200,
  /** UTF-16 units in all the modules of one shader, after includes and macros. */
  linkedLength: 16 * 1024 * 1024,
  /** Tokens in a shader and all the modules that it imports. */
  linkedTokens: 900_000,
  /** Tokens that macros make, and directives that are carried out, for one shader. */
  expansionSteps: 1 << 18,
  /** Macros whose expansions lie inside one another. */
  macroDepth: 200,
  /** Errors reported in one run; the same number holds for warnings. */
  diagnostics: 100,
} as const;

export const STACK_LIMIT_MESSAGE = 'the source nests too deeply for the stack that is left to this thread';

/** V8 and JavaScriptCore throw a `RangeError`, SpiderMonkey an `InternalError`. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|recursion/i.test(error.message);
}
