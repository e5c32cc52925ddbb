export interface ParseOptions {
  /** Also reads imports, paths, conditions and visibility. */
  readonly wesl?: boolean;
  /** The text is joined from files that each may begin with directives and imports. */
  readonly isJoined?: boolean;
  /** Only warns of the operators that wgpu lets mix without parentheses. */
  readonly isLenient?: boolean;
}
