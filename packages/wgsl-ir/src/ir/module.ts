/** What a checked module holds. Nothing changes it once the checker has returned it. */

import { type FileSpan, inFile, type SourceFile, type Span } from '@wgslc/source';
import type { BuiltinValueName } from '../builtins/builtin-values.ts';
import { ENABLE_EXTENSIONS, type EnableExtension, type LanguageExtension } from '../extensions.ts';
import { type Access, type AddressSpace, boundType, type StructType, type Type } from '../types/type.ts';
import type { TypeTable } from '../types/type-table.ts';
import type { Value } from '../values/value.ts';
import type { WgpuUses } from '../wgpu/extensions.ts';

import type { Constant, Expression } from './expression.ts';
import type { Block, Statement } from './statement.ts';

export type Stage = 'vertex' | 'fragment' | 'compute';

export interface Interpolation {
  readonly type: 'perspective' | 'linear' | 'flat';
  /** With the default filled in. */
  readonly sampling: 'center' | 'centroid' | 'sample' | 'first' | 'either';
}

export interface IOAttributes {
  readonly builtin: BuiltinValueName | null;
  readonly location: number | null;
  readonly blendSource: number | null;
  /** `null` where there is no `@interpolate`. */
  readonly interpolation: Interpolation | null;
  readonly isInvariant: boolean;
  readonly depthMode: 'less' | 'greater' | null;
}

export interface BindingPoint {
  readonly group: number;
  readonly binding: number;
  /** Set on the extra resources that lowering adds for an external texture. */
  readonly part?: 'second-plane' | 'parameters';
}

/**
 * - `let` and `parameter` name values.
 * - `local` and `global` name memory; a texture or sampler `global` is used as a value.
 * - `pointer` is a parameter that names its caller's memory. Its `type` is the type pointed to.
 * - `output` is a stage output, once lowering has flattened the entry point.
 */
export type VariableKind = 'let' | 'parameter' | 'local' | 'global' | 'pointer' | 'output';

/** Variables are told apart by identity. Names need not be unique, and copies of a function share their locals.
 * The span is that of the declared name. */
export interface Variable extends Span {
  readonly kind: VariableKind;
  readonly name: string;
  readonly type: Type;
  readonly space: AddressSpace;
  readonly access: Access;
  readonly binding: BindingPoint | null;
  /** The initializer of a `private` global. */
  readonly initializer: Expression | null;
  readonly io: IOAttributes | null;
}

export function newVariable(
  kind: VariableKind,
  name: string,
  type: Type,
  at: Span,
  rest?: Partial<Pick<Variable, 'space' | 'access' | 'binding' | 'initializer' | 'io'>>,
): Variable {
  return {
    kind,
    name,
    type,
    space: rest?.space ?? 'function',
    access: rest?.access ?? 'read_write',
    binding: rest?.binding ?? null,
    initializer: rest?.initializer ?? null,
    io: rest?.io ?? null,
    start: at.start,
    end: at.end,
  };
}

export function variableWithType(variable: Variable, type: Type): Variable {
  return newVariable(variable.kind, variable.name, type, variable, variable);
}

export interface Override extends Span {
  readonly name: string;
  /** A scalar, unless the override is unnamed. */
  readonly type: Type;
  readonly id: number | null;
  readonly initializer: Expression | null;
  /** False for one that only stands for an override-expression, such as an array's count. A host cannot set it. */
  readonly isDeclared: boolean;
}

/** The span is that of the name. Lowering replaces the parameters and body of a pipeline's own copy. */
export interface FunctionIR extends Span {
  readonly name: string;
  /** Where its spans point; `null` for a function that lowering made. */
  readonly file: SourceFile | null;
  parameters: readonly Variable[];
  returnType: Type;
  body: readonly Statement[];
  /** The traits that a call has whatever its arguments. */
  traits: number;
}

/** The span of what lowering makes from no particular source. */
export const NOWHERE: Span = { start: 0, end: 0 };

/** Where a node of a function lies, if the author wrote that function. */
export function spanIn(fn: FunctionIR, span: Span = fn): FileSpan | null {
  return fn.file && inFile(fn.file, span);
}

/** One input or output of a stage: a parameter, a result, or a member of either. */
export interface StageValue extends Span {
  readonly name: string;
  readonly type: Type;
  readonly io: IOAttributes;
}

export interface EntryPoint {
  readonly name: string;
  readonly stage: Stage;
  readonly function: FunctionIR;
  readonly inputs: readonly StageValue[];
  readonly outputs: readonly StageValue[];
  /** One to three const- or override-expressions, for a compute stage. */
  readonly workgroupSize: readonly Expression[] | null;
  readonly subgroupSize: Expression | null;
  /** What the stage statically accesses, each in dependency order. The functions end with its own. */
  readonly functions: readonly FunctionIR[];
  readonly globals: readonly Variable[];
  readonly overrides: readonly Override[];
  /** The statements that control cannot reach, by the function that they were left out of. */
  readonly unreachable: ReadonlyMap<FunctionIR, Block>;
  /** `null` for one that uses none of wgpu's extensions. */
  readonly wgpu: WgpuUses | null;
}

/**
 * A function's statements, followed by those that control cannot reach. WGSL counts both for static use, for the pairs
 * of textures and samplers, and for errors in override-expressions.
 */
export function writtenStatements({ unreachable }: Pick<EntryPoint, 'unreachable'>, fn: FunctionIR): Block {
  const rest = unreachable.get(fn);
  return rest === undefined ? fn.body : [...fn.body, ...rest];
}

/** `standard` is what a browser takes. `project` adds imports and directives, and `wgpu` also wgpu's extensions. */
export type Dialect = 'standard' | 'project' | 'wgpu';

/** Text that is only for the CPU runner: a test, or a call of `print` or an `expect` function. */
export interface Unshipped extends Span {
  /** The arguments of a call that other targets must still evaluate, or `null` for a test. */
  readonly kept: readonly Span[] | null;
}

export interface Module {
  readonly dialect: Dialect;
  /** The `const` declarations at module scope. Their uses have been folded. */
  readonly constants: ReadonlyMap<string, Constant>;
  readonly file: SourceFile;
  readonly types: TypeTable;
  readonly enables: ReadonlySet<EnableExtension>;
  /** The language extensions that the module requires or was seen to use. */
  readonly languageExtensions: ReadonlySet<LanguageExtension>;
  /** These four are in dependency order: what is used comes before what uses it. */
  readonly structs: readonly StructType[];
  readonly globals: readonly Variable[];
  readonly overrides: readonly Override[];
  readonly functions: readonly FunctionIR[];
  /** In source order. */
  readonly entryPoints: readonly EntryPoint[];
  /** The functions marked `@test`, in source order. */
  readonly tests: readonly FunctionIR[];
  readonly unshipped: readonly Unshipped[];
  /** The author's names for composite constants, by the identity of the value. */
  readonly constantNames: ReadonlyMap<Value, string>;
}

/** The device features that a module's `enable` directives need, and those that wgpu's extensions need in these entry points. */
export function featuresOf({ enables }: Module, entryPoints: readonly EntryPoint[]): string[] {
  const features = new Set<string>();
  for (const extension of enables) features.add(ENABLE_EXTENSIONS[extension]);
  for (const { wgpu } of entryPoints) for (const feature of wgpu?.features.keys() ?? []) features.add(feature);
  return [...features].sort();
}

/** Whether a shader may write a global's buffer or texture. */
export function isWritableResource({ space, access, type: declared }: Variable): boolean {
  const type = boundType(declared);
  return space === 'storage' ? access !== 'read' : type.kind === 'texture' && type.access !== 'read';
}
