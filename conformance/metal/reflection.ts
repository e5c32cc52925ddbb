/** What the front end says of an entry point. */

/** The argument of each attribute, by its name. One that takes none has an empty string. */
export type Attributes = Readonly<Record<string, string | undefined>>;

/** A parameter, a result, or a member of one. */
export interface MetalValue {
  readonly name: string;
  readonly attributes: Attributes;
  /** Such as `uint3`, or `float[]` for a C array. Empty for any other type. */
  readonly type: string;
  readonly size: number;
  /** In its structure. */
  readonly offset: number;
  readonly members: readonly MetalValue[];
}

export interface MetalFunction {
  readonly stage: 'kernel' | 'vertex' | 'fragment';
  readonly attributes: Attributes;
  readonly parameters: readonly MetalValue[];
  readonly result?: MetalValue;
}
