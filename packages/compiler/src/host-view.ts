/** All that code for the host is written from: the reflection, and the shader's constants. */
import type { Reflection } from '@wgslc/pipeline';
import { isComposite, isWide, type Module, type Type, type Value } from '@wgslc/wgsl-ir';
import { checkFile, type FileChecker } from './check.ts';
import type { Source } from './options.ts';
import { type ReflectOptions, type ReflectResult, reflectWith } from './reflect.ts';

/** Vectors and arrays are lists, and a matrix is one flat list of its columns. An `i64` or `u64` is a `bigint`. */
export type PlainValue = number | bigint | boolean | readonly PlainValue[] | { readonly [member: string]: PlainValue };

export interface HostConstant {
  readonly name: string;
  /** As WGSL writes it. */
  readonly type: string;
  readonly value: PlainValue;
}

export interface HostView extends Reflection {
  readonly constants: readonly HostConstant[];
}

/** A large table is of no use to a host, and would swell its declarations. */
const MOST_SCALARS = 256;

function plainValue(type: Type, value: Value): PlainValue {
  if (!isComposite(value)) return typeof value === 'boolean' || isWide(type) ? value : Number(value);
  if (type.kind === 'struct')
    return Object.fromEntries(
      type.members.map((member, index) => [member.name, plainValue(member.type, value[index])]),
    );
  const parts = value.map((part) => plainValue('element' in type ? (type.element as Type) : type, part));
  return type.kind === 'matrix' ? parts.flat() : parts;
}

function constantsOf({ constants }: Module): HostConstant[] {
  return [...constants]
    .filter(([, { type, value }]) => !isComposite(value) || type.scalarCount <= MOST_SCALARS)
    .sort(([, first], [, second]) => first.start - second.start)
    .map(([name, { type, value }]) => ({ name, type: type.name, value: plainValue(type, value) }));
}

export function hostView(source: Source, options: ReflectOptions = {}): ReflectResult & HostView {
  let constants: HostConstant[] = [];
  const checker: FileChecker = (run, file, settings) => {
    const module = checkFile(run, file, settings);
    if (module !== null) constants = constantsOf(module);
    return module;
  };
  return { ...reflectWith(checker, source, options), constants };
}
