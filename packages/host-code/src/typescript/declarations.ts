/** The TypeScript declarations of a shader's module. They import nothing, not even the types of WebGPU. */
import type { CompileSuccess, ReflectedBindGroupLayout, ReflectedOverride } from '@wgslc/compiler';
import type { HostView } from '@wgslc/compiler/internal';
import { HEADER } from './declaration-files.ts';
import { byName, dataExports, exportedConstants, hasOwnExport, isFree, typedBuffers, vertexInputs } from './exports.ts';
import { literal, literalType } from './literals.ts';
import { ValueTypes } from './value-types.ts';

/** Every local name has a `$`, which no WGSL name does. */
const PRELUDE = `type $Bytes = ArrayBufferLike | ArrayBufferView;
type $Floats = Float32Array | Float64Array;
type $Integers = Int32Array | Uint32Array;

/** An object that leaves out a member called \`toString\` or the like still inherits one. */
type $Inherited<Name> = Name extends keyof Object ? Object[Name] : never;
type $Some<Members> = { [Name in keyof Members]?: Members[Name] | $Inherited<Name> };
/** A list, or some of its elements by index. */
type $Elements<Element> = ArrayLike<Element | undefined> | { readonly [index: number]: Element | undefined };

interface $Helper<Input, Output, Update, Views, Offsets, Strides> {
  readonly align: number;
  /** The byte offset of each member. */
  readonly offsets: Offsets;
  /** The bytes from one element to the next, of each member that is an array or a matrix. */
  readonly strides: Strides;
  /** A new buffer that holds the value. */
  encode(value: Input): ArrayBuffer;
  /** Writes the parts that are given, at any depth, leaves all other bytes as they are, and returns the target. */
  write<Target extends $Bytes>(target: Target, value: Update, byteOffset?: number): Target;
  /** A runtime-sized array takes the rest of the source. */
  read(source: $Bytes, byteOffset?: number): Output;
  /** Typed arrays over the buffer's own bytes, padding included. */
  views(target: $Bytes, byteOffset?: number): Views;
}

interface $RuntimeSized {
  /** The bytes of a buffer whose runtime-sized array has this many elements. */
  sizeFor(count: number): number;
}`;

function recordType(members: readonly (readonly [name: string, type: string])[]): string {
  return `{\n${members.map(([name, type]) => `  readonly ${literal(name)}: ${type};\n`).join('')}}`;
}

function typesOf(record: object): [string, string][] {
  return Object.entries(record).map(([name, value]) => [name, literalType(value)]);
}

/** WebGPU's types want `entries` to be an array that is not read-only. */
function layoutsType(layouts: readonly ReflectedBindGroupLayout[] | null): string {
  if (layouts === null) return 'null';
  return `readonly [${layouts.map(({ entries }) => `{ readonly entries: [${entries.map(literalType).join(', ')}] }`).join(', ')}]`;
}

function dataDeclarations(view: HostView): string[] {
  const { entryPoints, resources, overrides, bindGroupLayouts, ...rest } = dataExports(view);
  const entryPointTypes = Object.values(entryPoints).map(({ bindGroupLayouts: own, ...facts }): [string, string] => [
    facts.name,
    `${literalType(facts)} & { readonly bindGroupLayouts: ${layoutsType(own)} }`,
  ]);
  const layoutsComment =
    bindGroupLayouts === null
      ? 'No one layout serves all the entry points. Each of `entryPoints` has its own.'
      : 'Descriptors for `createBindGroupLayout`, by group number.';
  return [
    `export declare const entryPoints: ${recordType(entryPointTypes)};`,
    `export declare const resources: ${recordType(typesOf(resources))};`,
    `export declare const overrides: ${recordType(typesOf(overrides))};`,
    `/** ${layoutsComment} */\nexport declare const bindGroupLayouts: ${layoutsType(bindGroupLayouts)};`,
    `export declare const features: Array<${rest.features.map(literal).join(' | ') || 'never'}>;`,
    'export declare const languageFeatures: string[];',
    `export declare const immediateSize: ${rest.immediateSize};`,
  ];
}

function overrideMembers(overrides: readonly ReflectedOverride[]): string {
  return `{ ${overrides.map(({ name, type }) => `${literal(name)}: ${type === 'bool' ? 'boolean' : 'number'}`).join('; ')} }`;
}

/** One stage's values will do, so the type asks for all that at least one entry point needs. */
function constantsDeclaration({ overrides, entryPoints }: HostView): string {
  const needs = entryPoints
    .filter((entry) => entry.overrides.length > 0)
    .map((entry) => overrides.filter(({ name, hasDefault }) => !hasDefault && entry.overrides.includes(name)));
  const optional = overrides.filter(({ hasDefault }) => hasDefault).map((override) => [override]);
  const isNeeded = needs.some((list) => list.length > 0);
  const usedBy = (list: readonly ReflectedOverride[], index: number): (readonly ReflectedOverride[])[] => {
    const used = entryPoints.filter((entry) => entry.overrides.length > 0)[index].overrides;
    return list.length > 0 ? [list] : optional.filter(([{ name }]) => used.includes(name));
  };
  const choices = [...new Set(needs.flatMap(usedBy).map(overrideMembers))];
  const some = overrides.length > 0 ? `$Some<${overrideMembers(overrides)}>` : '{ [name: string]: never }';
  const parameter = isNeeded ? `values: ${some} & (${choices.join(' | ')})` : `values?: ${some}`;
  return `/** Makes a stage's \`constants\` from values by name. */
export declare function constants(${parameter}): { [key: string]: number };`;
}

function vertexBuffersDeclaration(view: HostView): string {
  const inputs = Object.entries(vertexInputs(view)).map(([entry, list]): [string, string] => [
    entry,
    list.map(([name]) => literal(name)).join(' | ') || 'never',
  ]);
  return `type $VertexInputs = ${recordType(inputs)};
type $VertexFormat = \`\${'uint' | 'sint' | 'float'}32\${'' | 'x2' | 'x3' | 'x4'}\` | \`\${'uint' | 'sint' | 'unorm' | 'snorm'}\${8 | 16}\${'' | 'x2' | 'x4'}\` | \`float16\${'' | 'x2' | 'x4'}\` | 'unorm10-10-10-2' | 'unorm8x4-bgra';

/** The \`buffers\` of a vertex stage. By default, all its inputs follow one another in one buffer. */
export declare function vertexBuffers<Entry extends keyof $VertexInputs>(
  entryPoint: Entry,
  buffers?: readonly {
    readonly inputs: readonly $VertexInputs[Entry][];
    readonly formats?: $Some<Record<$VertexInputs[Entry], $VertexFormat>>;
    readonly stepMode?: 'vertex' | 'instance';
  }[],
): {
  arrayStride: number;
  stepMode: 'vertex' | 'instance';
  attributes: { shaderLocation: number; offset: number; format: $VertexFormat }[];
}[];`;
}

function constDeclarations(view: HostView): string[] {
  const own = exportedConstants(view).map(
    ({ name, value }, index) =>
      `declare const $const${index}: ${literalType(value)};\nexport { $const${index} as ${name} };`,
  );
  const all = recordType(view.constants.map(({ name, value }) => [name, literalType(value)]));
  return isFree('consts', view) ? [...own, `export declare const consts: ${all};`] : own;
}

function fileOf(parts: readonly string[]): string {
  // Without the last line, a declaration file exports its local names too.
  return `${[HEADER, ...parts].join('\n\n')}\n\nexport {};\n`;
}

function defaultExport(type: string): string {
  return `/** The shader's code. */\ndeclare const $code: ${type};\nexport default $code;`;
}

export const TEXT_DECLARATIONS = fileOf([defaultExport('string')]);

export function declarationsOf(view: HostView): string {
  const types = new ValueTypes(view);
  const parts = [PRELUDE, defaultExport('string'), ...dataDeclarations(view), constantsDeclaration(view)];
  if (isFree('vertexBuffers', view)) parts.push(vertexBuffersDeclaration(view));
  parts.push(...constDeclarations(view), ...types.declarations());
  for (const [index, { name, size, align }] of view.structs.entries()) {
    const layout = { kind: 'struct', name, size, align } as const;
    parts.push(
      `type $Struct${index} = ${types.of(layout, 'Input')};\ndeclare const $Struct${index}: ${types.helper(layout)};`,
    );
    if (hasOwnExport(name)) parts.push(`export { $Struct${index} as ${name} };`);
  }
  const structs = view.structs.map(({ name }, index) => [name, `typeof $Struct${index}`] as const);
  const buffers = typedBuffers(view).map(({ name, memoryLayout }) => [name, types.helper(memoryLayout)] as const);
  return fileOf([
    ...parts,
    `export declare const structs: ${recordType(structs)};`,
    `export declare const buffers: ${recordType(buffers)};`,
  ]);
}

/** For an import with a target or a layout. */
export function compiledDeclarations({ code, entryPoints, bindings }: CompileSuccess): string {
  const asWritten = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value));
  return fileOf([
    defaultExport(typeof code === 'string' ? 'string' : 'Uint32Array'),
    `export declare const entryPoints: ${recordType(Object.keys(byName(entryPoints)).map((name) => [name, "import('wgslc').CompiledEntryPoint"]))};`,
    `export declare const bindings: readonly import('wgslc').CompiledBinding[] & ${literalType(asWritten(bindings))};`,
  ]);
}
