/** What wgslc accepts at most. Each is above the WGSL specification's minimum; `docs/limits.md` lists them. */
export const LIMITS = {
  /** UTF-16 units in one source text. */
  sourceLength: 4 * 1024 * 1024,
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
  /** Extra copies of functions that specialization may make for one pipeline. */
  functionCopies: 4096,
  /** Pairs of an entry point and a declaration that it reaches, or of a function and a global that it reaches. */
  reachedDeclarations: 1 << 20,
  /** Files that one shader reads, and files that include one another in a chain. */
  linkedFiles: 4096,
  includeDepth: 200,
  /** UTF-16 units in all the modules of one shader, after includes and macros. */
  linkedLength: 16 * 1024 * 1024,
  /** Tokens that macros make, and directives that are carried out, for one shader. */
  expansionSteps: 1 << 20,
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
