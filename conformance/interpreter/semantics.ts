/** A fault that would be undefined behaviour on a target. */
export class Trap extends Error {}

/** What the interpreter does where WGSL and the targets part. */
export interface Semantics {
  /** For an index or a view outside its base. `clamps` is the choice that the bounds guard makes. */
  readonly strayAccess: 'clamps' | 'traps';
  /** For division by zero or with overflow, shifts by 32 or more, and floats that no integer can hold. */
  readonly undefinedArithmetic: 'as-wgsl' | 'traps' | 'gives-anything';
  readonly signedOverflow: 'wraps' | 'traps';
  /** For `%` with a negative operand. */
  readonly signedRemainder: 'as-wgsl' | 'traps';
  /** Whether workgroup memory starts with garbage, and storing a whole value overwrites its padding. */
  readonly isCareless: boolean;
}

export const WGSL_SEMANTICS: Semantics = {
  strayAccess: 'clamps',
  undefinedArithmetic: 'as-wgsl',
  signedOverflow: 'wraps',
  signedRemainder: 'as-wgsl',
  isCareless: false,
};
