/** A header that is valid as C11 and as C++17. Every name at file scope starts with a prefix. */
import {
  type Definition,
  floatDigits,
  GENERATED_MARK,
  type HostShader,
  hexWords,
  inRows,
  lengthsOf,
  type Numbers,
  type NumberType,
  sectionsOf,
} from '../native/definitions.ts';
import { constantName, Names, plainName } from '../native/names.ts';
import { type HostRecord, recordsOf } from '../native/records.ts';
import { isReservedInC } from './reserved-names.ts';

/** An `f16` is given as its bits. */
const TYPES = {
  bool: 'bool',
  byte: 'uint8_t',
  f16: 'uint16_t',
  f32: 'float',
  f64: 'double',
  i32: 'int32_t',
  i64: 'int64_t',
  size: 'size_t',
  u32: 'uint32_t',
  u64: 'uint64_t',
};

function bounds(lengths: readonly number[]): string {
  return lengths.map((length) => `[${length}]`).join('');
}

function literal(value: Numbers, type: NumberType): string {
  if (typeof value === 'object') return `{${value.map((part) => literal(part, type)).join(', ')}}`;
  if (typeof value === 'boolean') return String(value);
  // The digits of the lowest `int` are too large for one before the minus applies.
  if (type === 'i32' && value === -(2 ** 31)) return '(-2147483647 - 1)';
  if (value === -(2n ** 63n)) return '(-9223372036854775807LL - 1)';
  const suffix = { bool: '', f32: 'f', f64: '', i32: '', i64: 'LL', size: 'u', u32: 'u', u64: 'ULL' }[type];
  const text = `${typeof value === 'number' && type.startsWith('f') ? floatDigits(value, type) : value}${suffix}`;
  return text.startsWith('-') ? `(${text})` : text;
}

function stringLiteral(text: string): string {
  const spell = (byte: number): string =>
    /\w/.test(String.fromCharCode(byte)) ? String.fromCharCode(byte) : `\\${byte.toString(8).padStart(3, '0')}`;
  return `"${Array.from(new TextEncoder().encode(text), spell).join('')}"`;
}

class HeaderWriter {
  private readonly prefix: string;
  private readonly names = new Names(isReservedInC);
  private readonly typeNames = new Map<string, string>();

  constructor(prefix: string) {
    this.prefix = plainName(prefix);
  }

  write(shader: HostShader): string {
    const records = recordsOf(shader.view.structs);
    for (const { name } of records) this.typeNames.set(name, this.names.take(`${this.prefix}_${name}`));
    const sections = sectionsOf(shader).map(({ title, definitions }) => [
      `// ${title}`,
      ...definitions.flatMap((each) => this.definition(each)),
    ]);
    const guard = this.constant(['wgsl', 'h']);
    const opening = [GENERATED_MARK, `#ifndef ${guard}`, `#define ${guard}`];
    const includes = ['assert', 'stdbool', 'stddef', 'stdint'].map((header) => `#include <${header}.h>`);
    const blocks = [opening, includes, ...records.map((record) => this.record(record)), ...sections, ['#endif']];
    return `${blocks.map((lines) => lines.join('\n')).join('\n\n')}\n`;
  }

  private constant(words: readonly string[]): string {
    return this.names.take(constantName([this.prefix, ...words]));
  }

  /** It runs after every macro has its name, since a member may have none of those. */
  private record({ name, size, fields }: HostRecord): string[] {
    const type = this.typeNames.get(name) as string;
    const members = new Names((word) => isReservedInC(word) || this.names.has(word));
    const names = fields.map((field) => field.name && members.take(field.name));
    const lines = fields.map(({ type: { base, lengths }, offset }, index) => {
      const spelled = 'struct' in base ? this.typeNames.get(base.struct) : TYPES[base.scalar];
      return `    ${spelled} ${names[index] ?? `_padding_${offset}`}${bounds(lengths)};`;
    });
    const check = (condition: string): string => `static_assert(${condition}, "the layout differs from WGSL's");`;
    const offsets = fields.flatMap(({ offset }, index) =>
      names[index] ? check(`offsetof(${type}, ${names[index]}) == ${offset}`) : [],
    );
    return [`typedef struct ${type} {`, ...lines, `} ${type};`, check(`sizeof(${type}) == ${size}`), ...offsets];
  }

  private definition({ words, type, value }: Definition): string[] {
    const name = this.constant(words);
    if (type === 'text') return [`#define ${name} ${stringLiteral(value)}`];
    if (type === 'code') return this.code(name, words, value);
    if (typeof value !== 'object') return [`#define ${name} ${literal(value, type)}`];
    return [`static const ${TYPES[type]} ${name}${bounds(lengthsOf(value))} = ${literal(value, type)};`];
  }

  /** Text is a list of bytes, as compilers limit the length of a string. A zero follows it, which the size leaves out. */
  private code(name: string, words: readonly string[], code: string | Uint32Array): string[] {
    const data = typeof code === 'string' ? new TextEncoder().encode(code) : code;
    const rows = data instanceof Uint32Array ? hexWords(data) : inRows([...data, 0].map(String), 24);
    return [
      `#define ${this.constant([...words, 'size'])} ${data.byteLength}u`,
      `static const ${typeof code === 'string' ? 'uint8_t' : 'uint32_t'} ${name}[] = {`,
      ...rows,
      '};',
    ];
  }
}

export function cHeader(shader: HostShader, prefix: string): string {
  return new HeaderWriter(prefix).write(shader);
}
