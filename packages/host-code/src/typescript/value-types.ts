/** The TypeScript types of values in buffers. */
import type { MemoryLayout, ReflectedStruct, Reflection } from '@wgslc/compiler';
import { literal, literalType } from './literals.ts';

/** What `encode` takes, `read` gives, `write` takes and `views` gives. */
type Use = 'Input' | 'Output' | 'Update' | 'Views';

const USES: readonly Use[] = ['Input', 'Output', 'Update', 'Views'];
const TYPED_ARRAYS = {
  f32: 'Float32Array',
  i32: 'Int32Array',
  u32: 'Uint32Array',
  f16: 'Uint16Array',
  f64: 'Float64Array',
  i64: 'BigInt64Array',
  u64: 'BigUint64Array',
} as const;

/** No keyword of TypeScript has a capital, and these are the capitalized names that a structure's members refer to. */
const TAKEN = /^(Array|ArrayLike|ReadonlyArray|Object|(Float|(Big)?(Int|Uint))\d+Array)$/;

/** A 64-bit integer is read as a `bigint`, and may be written as a number too. */
function numberType(scalar: string, use: Use): string {
  if (scalar !== 'i64' && scalar !== 'u64') return 'number';
  return use === 'Output' ? 'bigint' : '(bigint | number)';
}

export class ValueTypes {
  private readonly structs: ReadonlyMap<string, ReflectedStruct>;
  /** A structure's own name where TypeScript allows it, since that is what its errors show. */
  private readonly names: ReadonlyMap<string, string>;

  constructor({ structs }: Reflection) {
    this.structs = new Map(structs.map((struct) => [struct.name, struct]));
    const nameOf = (name: string, index: number): string => {
      if (!/^\w+$/.test(name)) return `$${index}`;
      return /[A-Z_]/.test(name) && !TAKEN.test(name) ? name : `${name}$`;
    };
    this.names = new Map(structs.map(({ name }, index) => [name, nameOf(name, index)]));
  }

  of(layout: MemoryLayout, use: Use): string {
    if (layout.kind === 'struct') return `$${use}.${this.names.get(layout.name)}`;
    if (layout.kind === 'array') return this.ofArray(layout.element, use);
    if (layout.kind === 'buffer') return 'never';
    if (use === 'Views') return TYPED_ARRAYS[layout.scalar];
    const number = numberType(layout.scalar, use);
    if (layout.kind === 'scalar') return number;
    if (layout.kind === 'matrix') return use === 'Output' ? 'number[]' : 'ArrayLike<number>';
    const tuple = `[${Array(layout.count).fill(number).join(', ')}]`;
    if (use === 'Output') return tuple;
    if (layout.scalar.endsWith('64')) return `readonly ${tuple} | ${TYPED_ARRAYS[layout.scalar]}`;
    return `readonly ${tuple} | ${layout.scalar.startsWith('f') ? '$Floats' : '$Integers'}`;
  }

  /** A namespace for each use, with an interface for each structure. */
  declarations(): string[] {
    if (this.structs.size === 0) return [];
    return USES.map((use) => {
      const interfaces = [...this.structs.values()].map((struct) => this.declare(struct, use));
      return `declare namespace $${use} {\n${interfaces.join('')}}`;
    });
  }

  helper(layout: MemoryLayout): string {
    const members = layout.kind === 'struct' ? (this.structs.get(layout.name)?.members ?? []) : [];
    const offsets = members.map(({ name, offset }) => [name, offset]);
    const strides = members.flatMap(({ name, memoryLayout: part }) => ('stride' in part ? [[name, part.stride]] : []));
    const tables = [offsets, strides].map((pairs) => literalType(Object.fromEntries(pairs)));
    const size = layout.size === null ? '$RuntimeSized' : `{ readonly size: ${layout.size} }`;
    const stride = 'stride' in layout ? ` & { readonly stride: ${layout.stride} }` : '';
    return `$Helper<${[...USES.map((use) => this.of(layout, use)), ...tables].join(', ')}> & ${size}${stride}`;
  }

  private ofArray(element: MemoryLayout, use: Use): string {
    const type = this.of(element, use);
    if (use === 'Views') return element.kind === 'struct' || element.kind === 'array' ? `ReadonlyArray<${type}>` : type;
    return `${{ Input: 'ArrayLike', Output: 'Array', Update: '$Elements' }[use]}<${type}>`;
  }

  private declare({ name, members }: ReflectedStruct, use: Use): string {
    const lines = members.map(({ name: member, memoryLayout }) => {
      const type = this.of(memoryLayout, use);
      if (use !== 'Update') return `${use === 'Views' ? 'readonly ' : ''}${literal(member)}: ${type}`;
      return `${literal(member)}?: ${type}${member in Object.prototype ? ` | $Inherited<${literal(member)}>` : ''}`;
    });
    return `  interface ${this.names.get(name)} {\n${lines.map((line) => `    ${line};\n`).join('')}  }\n`;
  }
}
