/** Finds what the host gave for each of a kernel's buffers, textures and samplers. */
import { quote } from '@wgslc/source';
import { minimumSize, type Type, trailingArray, type Variable } from '@wgslc/wgsl-ir';
import { choicesFor, RunError } from '../api/run-error.ts';
import type { KernelBinding } from '../kernel.ts';
import type { Shadow } from '../runtime/races.ts';
import { openSampler, type Sampler } from '../textures/sampler.ts';
import { openTexture, type Texture } from '../textures/texture.ts';
import { Bytes, bytesIn, classOf } from './bytes.ts';
import { readValue, sizeOfValue, updated, writeValue } from './plain-values.ts';

export class BoundBuffer extends Bytes {
  /** The count of its runtime-sized array, or else its bytes. */
  readonly length: number;
  shadow: Shadow | null = null;

  constructor(all: Uint8Array, type: Type) {
    super(all);
    const trailing = trailingArray(type);
    this.length = trailing === null ? all.length : Math.floor((all.length - trailing.offset) / trailing.array.stride);
  }
}

export type Bound = BoundBuffer | Texture | Sampler;

/** Gives a value for a resource that the host left out, or `undefined`. */
export type StandIn = (variable: Variable) => unknown;

/** Where the host keeps a value: in its resources, or in the arguments of a call. */
interface Holding {
  readonly holder: Record<string, unknown>;
  readonly key: string;
}

/** A resource goes by its name, or by `GROUP:BINDING`. */
export function keysOf({ name, binding }: Variable): string[] {
  return binding === null ? [name] : [name, `${binding.group}:${binding.binding}`];
}

export function isResource({ binding, space }: Variable): boolean {
  return binding !== null || space === 'immediate';
}

export function checkResourceNames(resources: object, declared: readonly Variable[]): void {
  for (const key of Object.keys(resources)) {
    if (/^\d+:\d+$/.test(key) || declared.some(({ name }) => name === key)) continue;
    const names = declared.map(({ name }) => name);
    throw new RunError(`the shader has no resource ${quote(key)}${choicesFor(key, names)}`);
  }
}

/** The resources of one run. Stages that share a variable share its memory. */
export class Resources {
  private readonly given: Record<string, unknown>;
  private readonly passed = new Map<Variable, Holding>();
  private readonly opened = new Map<Variable, Bound>();
  private readonly updates: (() => void)[] = [];

  private readonly standIn: StandIn | null;

  constructor(given: Record<string, unknown>, standIn: StandIn | null) {
    this.standIn = standIn;
    this.given = given;
  }

  /** A pointer, texture or sampler parameter is bound as a resource is. */
  pass(parameter: Variable, args: readonly unknown[], position: number): void {
    this.passed.set(parameter, { holder: args as unknown as Holding['holder'], key: String(position) });
  }

  bind(binding: KernelBinding): Bound {
    const bound = this.opened.get(binding.variable) ?? this.open(binding);
    this.opened.set(binding.variable, bound);
    return bound;
  }

  /** Hands back what was changed in a copy. */
  finish(): void {
    for (const update of this.updates) update();
  }

  private find(variable: Variable): Holding | null {
    const key = keysOf(variable).find((each) => Object.hasOwn(this.given, each) && this.given[each] !== undefined);
    if (key !== undefined) return { holder: this.given, key };
    const value = this.standIn?.(variable);
    return value === undefined ? null : { holder: { value }, key: 'value' };
  }

  private open({ variable }: KernelBinding): Bound {
    const { kind, name, type, space, access } = variable;
    if (kind === 'global' && space === 'workgroup') return new BoundBuffer(new Uint8Array(type.size), type);
    const holding = this.passed.get(variable) ?? this.find(variable);
    if (holding === null) throw new RunError(`the resource \`${name}\`, of type \`${type.name}\`, is missing`);
    const subject = kind === 'global' ? 'the resource' : 'the argument';
    const value = holding.holder[holding.key];
    if (type.kind === 'sampler') return openSampler(value, type, name);
    if (type.kind === 'texture') return openTexture(value, type, name, this.updates);
    if (type.footprint === 'pipeline')
      throw new RunError(`${subject} \`${name}\` cannot be passed, as an override gives its size`);
    const bytes = bytesIn(value);
    const isWritable = access !== 'read';
    if (bytes === null) return this.copyOfValue(holding, variable, subject, isWritable);

    const what = `${subject} \`${name}\``;
    if (classOf(value) === 'Float64Array')
      throw new RunError(`${what} is a Float64Array, but WGSL has no 64-bit floats: pass a Float32Array or an array`);
    if (bytes.length < minimumSize(type))
      throw new RunError(`${what} has ${bytes.length} bytes, but \`${type.name}\` needs at least ${minimumSize(type)}`);
    if (bytes.byteOffset % 4 === 0) return new BoundBuffer(bytes, type);
    const aligned = bytes.slice();
    if (isWritable) this.updates.push(() => bytes.set(aligned));
    return new BoundBuffer(aligned, type);
  }

  private copyOfValue({ holder, key }: Holding, { name, type }: Variable, subject: string, isWritable: boolean): Bound {
    const value = holder[key];
    const buffer = new BoundBuffer(new Uint8Array(sizeOfValue(type, value)), type);
    writeValue(buffer, 0, type, value, [subject, name]);
    if (!isWritable) return buffer;
    const before = buffer.all.slice();
    this.updates.push(() => {
      if (buffer.all.some((byte, index) => byte !== before[index]))
        Reflect.set(holder, key, updated(type, value, readValue(buffer, 0, type)));
    });
    return buffer;
  }
}
