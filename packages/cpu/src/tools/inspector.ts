/** Uses a shader's types to fill in the resources that a person leaves out, and to show results by their names. */
import type { Source } from '@wgslc/compiler';
import { directUses, type FunctionIR, type Type, type Variable } from '@wgslc/wgsl-ir';
import type { InstantiateOptions } from '../api/options.ts';
import type { PlainValue } from '../api/reports.ts';
import { RunError } from '../api/run-error.ts';
import type { Shader } from '../api/shader.ts';
import type { TextureData } from '../api/textures.ts';
import type { CheckedShader } from '../checked-shader.ts';
import { Bytes, bytesIn } from '../host/bytes.ts';
import { readValue, sizeOfValue, sizeWith, writeValue } from '../host/plain-values.ts';
import { checkResourceNames, isResource, keysOf } from '../host/resources.ts';
import { spell } from '../host/spell.ts';
import { MOST_BYTES } from '../kernel.ts';
import { openShader } from '../open-shader.ts';
import { Format } from '../textures/formats.ts';

/** Stands for a buffer of zeros, with this many elements in its runtime-sized array. */
export class Zeros {
  readonly count: number;

  constructor(count: number) {
    this.count = count;
  }
}

/** The size of outputs that are left out. */
export interface Extent {
  readonly elementCount: number;
  readonly pictureSize: readonly number[];
}

export interface Shown {
  readonly name: string;
  readonly value: PlainValue;
  /** Each member of a structure and each element of an array has a line. */
  readonly lines: readonly string[];
}

function linesOf(name: string, type: Type, value: PlainValue): string[] {
  if (type.kind === 'array')
    return (value as PlainValue[]).map((element, index) => `${name}[${index}] = ${spell(type.element, element)}`);
  if (type.kind !== 'struct') return [`${name} = ${spell(type, value)}`];
  const members = value as Record<string, PlainValue>;
  return type.members.flatMap((member) => linesOf(`${name}.${member.name}`, member.type, members[member.name]));
}

function zerosFor({ name, type }: Variable, count: number): Uint8Array {
  const size = type.kind === 'buffer' && type.count === 0 ? 4 * Math.max(count, 1) : sizeWith(type, count);
  if (size <= MOST_BYTES) return new Uint8Array(size);
  throw new RunError(`\`${name}\` would take ${size} bytes with ${count} elements, but the limit is ${MOST_BYTES}`);
}

function standIn(variable: Variable, { elementCount, pictureSize: [width, height] }: Extent): unknown {
  const { type, space, access } = variable;
  if (type.name === 'sampler') return { magFilter: 'linear', minFilter: 'linear', mipmapFilter: 'linear' };
  if (type.kind !== 'texture')
    return space === 'storage' && access !== 'read' ? zerosFor(variable, elementCount) : undefined;
  if (type.access === 'read') return undefined;
  const format = Format.ofTexture(type.format as string) as Format;
  const rows = type.dimension === '1d' ? 1 : height;
  return { width, height: rows, format: format.name, data: format.allocate(width * rows) };
}

/** A picture from a file has bytes, whatever a storage texture's format is. */
function inStorageFormat(picture: TextureData, format: string): TextureData {
  if (!ArrayBuffer.isView(picture.data) || (picture.format ?? format) === format) return picture;
  const { widths, family } = Format.ofTexture(format) as Format;
  const channels = Array.from(picture.data as Uint8Array, (byte) => (family === 'float' ? byte / 255 : byte));
  return { ...picture, format, data: channels.filter((_, index) => index % 4 < widths.length) };
}

export class Inspector {
  readonly shader: Shader;
  private readonly checked: CheckedShader;

  /** A fault in one entry point's pipeline does not keep the others from running. */
  constructor(source: Source, options: InstantiateOptions) {
    this.checked = openShader(source, options, false);
    this.shader = this.checked;
  }

  invocationsInWorkgroup(name: string): number {
    return this.checked.kernelOf(name).laneCount;
  }

  /** What the functions need, by name. Buffers become bytes, so that each can be saved as the shader left it. */
  resourcesFor(names: readonly string[], given: Record<string, unknown>, extent: Extent): Record<string, unknown> {
    checkResourceNames(given, this.declared());
    const entries = this.reached(names).map((variable) => {
      const key = keysOf(variable).find((each) => Object.hasOwn(given, each));
      return [variable.name, key === undefined ? standIn(variable, extent) : this.prepared(variable, given[key])];
    });
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  /** The buffers and textures that the functions may write. */
  outputsOf(names: readonly string[]): { name: string; isTexture: boolean }[] {
    return this.reached(names)
      .filter(({ type, space, access }) =>
        type.kind === 'texture' ? type.access !== 'read' : space === 'storage' && access !== 'read',
      )
      .map(({ name, type }) => ({ name, isTexture: type.kind === 'texture' }));
  }

  showBuffer(name: string, bytes: Uint8Array): Shown {
    const { type } = this.declared().find((variable) => variable.name === name) as Variable;
    const value = readValue(new Bytes(bytes), 0, type);
    return { name, value, lines: linesOf(name, type, value) };
  }

  /** A call's result, and then what its pointers point to. */
  showCall(name: string, args: readonly unknown[], result: PlainValue | undefined): Shown[] {
    const { parameters, returnType } = this.checked.target(name, 'call').function;
    const pointers = parameters.flatMap((parameter, position): Shown[] => {
      const value = args[position] as PlainValue;
      return parameter.kind === 'pointer'
        ? [{ name: parameter.name, value, lines: linesOf(parameter.name, parameter.type, value) }]
        : [];
    });
    return result === undefined
      ? pointers
      : [{ name: 'return', value: result, lines: [spell(returnType, result)] }, ...pointers];
  }

  private prepared(variable: Variable, value: unknown): unknown {
    const { name, type, space } = variable;
    if (type.kind === 'texture' && type.format !== null) return inStorageFormat(Object(value), type.format);
    if (space === 'handle') return value;
    if (value instanceof Zeros) return zerosFor(variable, value.count);
    if (ArrayBuffer.isView(Object(value).data)) throw new RunError(`\`${name}\` is a buffer, but is given a picture`);
    const bytes = bytesIn(value);
    if (bytes !== null) return Uint8Array.from(bytes);
    const buffer = Bytes.zeros(sizeOfValue(type, value));
    writeValue(buffer, 0, type, value, ['the resource', name]);
    return buffer.all;
  }

  private declared(): Variable[] {
    return this.checked.modules.flatMap(({ globals }) => globals).filter(isResource);
  }

  private reached(names: readonly string[]): Variable[] {
    const functions = new Set<FunctionIR>(names.map((name) => this.checked.target(name, 'call').function));
    const used = new Set<Variable>();
    for (const fn of functions) {
      const { callees, globals } = directUses(fn);
      for (const callee of callees) functions.add(callee);
      for (const variable of globals) used.add(variable);
    }
    return this.declared()
      .filter((variable) => used.has(variable))
      .sort((first, second) => first.start - second.start);
  }
}
