/** Items for a Rust module, which need no crate and not even `std`. They can be taken in with `mod` or `include!`. */
import {
  type Definition,
  floatDigits,
  GENERATED_MARK,
  type HostShader,
  hexWords,
  lengthsOf,
  type Numbers,
  type NumberType,
  sectionsOf,
} from '../native/definitions.ts';
import { constantName, Names } from '../native/names.ts';
import { type FieldType, type HostRecord, recordsOf } from '../native/records.ts';

const KEYWORDS: ReadonlySet<string> = new Set(
  `Self abstract as async await become box break const continue crate do dyn else enum extern false final fn for gen if impl in let loop
macro match mod move mut override priv pub ref return self static struct super trait true try type typeof unsafe unsized use virtual
where while yield`.split(/\s+/),
);

/** A structure of one of these names would hide what the module itself uses. */
const PRIMITIVES = /^([iuf](8|16|32|64|128|size)|bool|char|str|core)$/;

/** An `f16` is given as its bits. */
const TYPES = {
  bool: 'bool',
  byte: 'u8',
  f16: 'u16',
  f32: 'f32',
  f64: 'f64',
  i32: 'i32',
  i64: 'i64',
  size: 'usize',
  u32: 'u32',
  u64: 'u64',
};

const UNUSED = '#[allow(dead_code)]';

/** Arrays of a type, or arrays filled with a value. */
function inArrays(innermost: string, lengths: readonly number[]): string {
  return lengths.reduceRight((inner, length) => `[${inner}; ${length}]`, innermost);
}

function literal(value: Numbers, type: NumberType): string {
  if (typeof value === 'object') return `[${value.map((part) => literal(part, type)).join(', ')}]`;
  return typeof value === 'number' && type.startsWith('f') ? floatDigits(value, type) : String(value);
}

function stringLiteral(text: string): string {
  const escaped = text.replace(/[^\n -~]|["\\]/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
  return `"${escaped}"`;
}

function definitionOf({ type, value }: Definition, name: string): string {
  if (typeof value === 'string') return `pub const ${name}: &str = ${stringLiteral(value)};`;
  if (value instanceof Uint32Array) return [`pub static ${name}: &[u32] = &[`, ...hexWords(value), '];'].join('\n');
  return `pub const ${name}: ${inArrays(TYPES[type as NumberType], lengthsOf(value))} = ${literal(value, type as NumberType)};`;
}

function recordOf({ name, size, fields }: HostRecord, typeNames: ReadonlyMap<string, string>): string {
  const type = typeNames.get(name) as string;
  const members = new Names((word) => KEYWORDS.has(word));
  const names = fields.map((field) => (field.name === null ? `_padding_${field.offset}` : members.take(field.name)));
  const spell = ({ base, lengths }: FieldType): string =>
    inArrays('struct' in base ? (typeNames.get(base.struct) as string) : TYPES[base.scalar], lengths);
  const zero = ({ base, lengths }: FieldType): string =>
    inArrays('struct' in base ? `${typeNames.get(base.struct)}::ZERO` : base.scalar === 'f32' ? '0.0' : '0', lengths);
  const offsets = fields.flatMap((field, index) =>
    field.name === null ? [] : `    assert!(::core::mem::offset_of!(${type}, ${names[index]}) == ${field.offset});`,
  );
  return `#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(dead_code, non_camel_case_types, non_snake_case)]
pub struct ${type} {
${fields.map((field, index) => `    pub ${names[index]}: ${spell(field.type)},`).join('\n')}
}

${UNUSED}
impl ${type} {
    pub const ZERO: Self = Self {
${fields.map((field, index) => `        ${names[index]}: ${zero(field.type)},`).join('\n')}
    };

    pub fn as_bytes(&self) -> &[u8] {
        // SAFETY: every byte belongs to a field of plain numbers.
        unsafe { ::core::slice::from_raw_parts(self as *const Self as *const u8, ${size}) }
    }
}

impl ::core::default::Default for ${type} {
    fn default() -> Self {
        Self::ZERO
    }
}

const _: () = {
    assert!(::core::mem::size_of::<${type}>() == ${size});
${offsets.join('\n')}
};`;
}

export function rustModule(shader: HostShader): string {
  const records = recordsOf(shader.view.structs);
  const types = new Names((word) => KEYWORDS.has(word) || PRIMITIVES.test(word));
  const typeNames = new Map(records.map(({ name }) => [name, types.take(name)]));
  const constants = new Names(() => false);
  const sections = sectionsOf(shader).map(({ title, definitions }) => {
    const items = definitions.map(
      (each) => `${UNUSED}\n${definitionOf(each, constants.take(constantName(each.words)))}`,
    );
    return [`// ${title}`, ...items].join('\n');
  });
  return `${[GENERATED_MARK, ...records.map((record) => recordOf(record, typeNames)), ...sections].join('\n\n')}\n`;
}
