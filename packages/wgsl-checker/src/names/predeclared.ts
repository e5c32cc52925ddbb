/** The names that WGSL declares before any module, other than functions. */
import {
  BOOL,
  BUILTINS,
  COMPARISON_SAMPLER,
  CORE_TEXEL_FORMATS,
  F16,
  F32,
  I32,
  matrixOf,
  SAMPLER,
  TEMPLATED_FUNCTIONS,
  TEXTURE_SHAPES,
  type TextureShape,
  TIER1_TEXEL_FORMATS,
  type Type,
  textureOf,
  U32,
  vectorOf,
} from '@wgslc/wgsl-ir';

/** A name that becomes a type with a template list. `buffer` may also stand alone. */
export type Generator =
  | { readonly kind: 'vector'; readonly count: number }
  | { readonly kind: 'matrix'; readonly count: number; readonly rows: number }
  | { readonly kind: 'texture'; readonly shape: TextureShape }
  | { readonly kind: 'array' | 'atomic' | 'ptr' | 'buffer' };

function collect(): { types: Map<string, Type>; generators: Map<string, Generator> } {
  const types = new Map<string, Type>(
    [BOOL, I32, U32, F32, F16, SAMPLER, COMPARISON_SAMPLER].map((type) => [type.name, type]),
  );
  const generators = new Map<string, Generator>(
    (['array', 'atomic', 'ptr', 'buffer'] as const).map((kind) => [kind, { kind }]),
  );
  for (const count of [2, 3, 4]) {
    generators.set(`vec${count}`, { kind: 'vector', count });
    for (const [suffix, scalar] of Object.entries({ i: I32, u: U32, f: F32, h: F16 })) {
      types.set(`vec${count}${suffix}`, vectorOf(scalar, count));
    }
    for (const rows of [2, 3, 4]) {
      generators.set(`mat${count}x${rows}`, { kind: 'matrix', count, rows });
      types.set(`mat${count}x${rows}f`, matrixOf(F32, count, rows));
      types.set(`mat${count}x${rows}h`, matrixOf(F16, count, rows));
    }
  }
  for (const shape of TEXTURE_SHAPES) {
    const hasTemplateList = shape.textureClass === 'sampled' || shape.textureClass === 'storage';
    if (hasTemplateList) generators.set(shape.generator, { kind: 'texture', shape });
    else types.set(shape.generator, textureOf(shape.generator));
  }
  return { types, generators };
}

const collected = collect();

export const PREDECLARED_TYPES: ReadonlyMap<string, Type> = collected.types;
export const TYPE_GENERATORS: ReadonlyMap<string, Generator> = collected.generators;

export const ENUMERANTS = {
  'address space': ['function', 'private', 'workgroup', 'uniform', 'storage', 'immediate'],
  'access mode': ['read', 'write', 'read_write'],
  'texel format': [...CORE_TEXEL_FORMATS, ...TIER1_TEXEL_FORMATS],
} satisfies Record<string, readonly string[]>;

export type Enumeration = keyof typeof ENUMERANTS;

export function predeclaredTypeNames(): string[] {
  return [...PREDECLARED_TYPES.keys(), ...TYPE_GENERATORS.keys()];
}

export function predeclaredFunctionNames(): string[] {
  return [...BUILTINS.keys(), ...Object.keys(TEMPLATED_FUNCTIONS)];
}

/** What a predeclared name is, with its article, or `null` if it is not one. */
export function describePredeclared(name: string): string | null {
  if (PREDECLARED_TYPES.has(name) || TYPE_GENERATORS.has(name)) return 'a type';
  if (BUILTINS.has(name) || Object.hasOwn(TEMPLATED_FUNCTIONS, name)) return 'a built-in function';
  const enumeration = Object.entries(ENUMERANTS).find(([, names]) => names.includes(name))?.[0];
  return enumeration === undefined ? null : withArticle(enumeration);
}

/** With the names that WESL's `wgsl-test` has for vectors. Here the plain names take vectors too. */
export function isDebugFunction(name: string): boolean {
  return name === 'print' || /^expect(Eq|(Near|Within|Ulp)(Vec[234])?)?$/.test(name);
}

/** For the linker, so for the dialects that have the debugging functions. */
export function isPredeclared(name: string): boolean {
  return describePredeclared(name) !== null || isDebugFunction(name);
}

export function withArticle(noun: string): string {
  return `${/^[aeio]/.test(noun) ? 'an' : 'a'} ${noun}`;
}
