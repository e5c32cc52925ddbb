/** The ways in which Tint's verdict is not the specification's. Each is told by the first error of the side that refuses. */

export interface Departure {
  readonly refusedBy: 'tint' | 'wgslc';
  readonly error: RegExp;
  /** What the shader must also look like, where the error alone says too little. */
  readonly source?: RegExp;
  readonly explanation: string;
}

export const DEPARTURES: readonly Departure[] = [
  {
    refusedBy: 'tint',
    error: /^array count \(\d+\) must be less than/,
    explanation: 'Tint has a limit of its own on array counts, which "Limits" allows but does not demand',
  },
  {
    refusedBy: 'tint',
    error: /^total workgroup grid size cannot exceed/,
    explanation: '"workgroup_size" bounds each size alone; only a pipeline has a limit on their product',
  },
  {
    refusedBy: 'tint',
    error: /^shift right value must be less than the bit width of the lhs, which is 0$/,
    source: /\.\w{2,4}\s*>>=/,
    explanation: 'Tint takes a swizzle that is assigned to for a type of no bits',
  },
  {
    refusedBy: 'wgslc',
    error: /must be a const-expression$/,
    source: /\|\||&&/,
    explanation:
      '"const Expressions" goes by the names in an expression, even those that `||` or `&&` leave unevaluated',
  },
];
