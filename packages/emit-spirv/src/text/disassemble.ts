/** Writes a module in the text form of SPIR-V's tools, with readable names for its ids. */
import { Glsl, Op } from '../binary/opcodes.ts';
import { enumerantText, type Form, formOf, nameIn } from './operand-kinds.ts';

const MAGIC = 0x07230203;
const HEADER_WORDS = 5;
const RESULT_COLUMN = 20;

interface Instruction extends Form {
  readonly name: string;
  readonly type: number;
  readonly result: number;
  readonly words: Uint32Array;
}

function instructionsOf(code: Uint32Array): Instruction[] {
  const names = new Map(Object.entries(Op).map(([name, opcode]): [number, string] => [opcode, name]));
  const instructions: Instruction[] = [];
  for (let at = HEADER_WORDS; at < code.length; at += code[at] >>> 16) {
    const [count, name] = [code[at] >>> 16, names.get(code[at] & 0xffff)];
    if (name === undefined || count === 0 || at + count > code.length)
      throw new TypeError(`word ${at} starts no instruction that wgslc writes`);
    const form = formOf(name);
    const first = at + 1 + Number(form.hasType) + Number(form.hasResult);
    instructions.push({
      ...form,
      name,
      type: code[at + 1],
      result: code[first - 1],
      words: code.subarray(first, at + count),
    });
  }
  return instructions;
}

function stringAt(words: Uint32Array, start: number): { text: string; next: number } {
  const bytes = new Uint8Array(words.buffer, words.byteOffset + 4 * start, 4 * (words.length - start));
  const length = bytes.indexOf(0);
  return { text: new TextDecoder().decode(bytes.subarray(0, length)), next: start + (length >> 2) + 1 };
}

/** The shortest decimal that reads back as the same number. */
function floatText(words: Uint32Array, bits: number): string {
  if (bits === 16) {
    const [exponent, fraction] = [(words[0] >> 10) & 31, words[0] & 1023];
    return `${words[0] & 0x8000 ? '-' : ''}${(exponent === 0 ? fraction : 1024 + fraction) * 2 ** (Math.max(exponent, 1) - 25)}`;
  }
  const [value] = bits === 32 ? new Float32Array(words.slice().buffer) : new Float64Array(words.slice().buffer);
  let digits = 1;
  while (bits === 32 && digits < 9 && Math.fround(Number(value.toPrecision(digits))) !== value) digits++;
  return Object.is(value, -0) ? '-0' : String(bits === 32 ? Number(value.toPrecision(digits)) : value);
}

class Listing {
  private readonly definitions = new Map<number, Instruction>();
  private readonly names = new Map<number, string>();
  private readonly taken = new Set<string>();

  constructor(instructions: readonly Instruction[]) {
    for (const each of instructions) {
      if (each.name === 'Name') this.christen(each.words[0], stringAt(each.words, 1).text);
      if (!each.hasResult) continue;
      this.definitions.set(each.result, each);
      this.christen(each.result, this.descriptionOf(each));
    }
  }

  line(instruction: Instruction): string {
    const { name, hasType, hasResult, type, result } = instruction;
    const start = hasResult ? `${this.id(result)} = ` : '';
    return [
      `${start.padStart(RESULT_COLUMN)}Op${name}`,
      ...(hasType ? [this.id(type)] : []),
      ...this.operands(instruction),
    ].join(' ');
  }

  private id(id: number): string {
    return `%${this.names.get(id) ?? id}`;
  }

  private christen(id: number, wanted: string): void {
    if (this.names.has(id) || !/^[a-z_]/i.test(wanted)) return;
    let name = wanted.replace(/\W/g, '_').slice(0, 60);
    while (this.taken.has(name)) name += `_${id}`;
    this.names.set(id, name);
    this.taken.add(name);
  }

  private descriptionOf(instruction: Instruction): string {
    const { name, words, type } = instruction;
    const part = (id: number): string => this.id(id).slice(1);
    if (name === 'TypeInt') return `${words[1] ? 'i' : 'u'}${words[0]}`;
    if (name === 'TypeFloat') return `f${words[0]}`;
    if (name === 'TypeVector') return `vec${words[1]}_${part(words[0])}`;
    if (name === 'TypeMatrix') return `mat${words[1]}_${part(words[0])}`;
    if (name === 'TypePointer') return `ptr_${enumerantText('StorageClass', words[0])}_${part(words[1])}`;
    if (name === 'Constant') return `${part(type)}_${this.number(type, words).replace('-', 'n')}`;
    return /^(?:Type|Constant(?=True|False))(\w+)$/.exec(name)?.[1].toLowerCase() ?? '';
  }

  private number(type: number, words: Uint32Array): string {
    const {
      name,
      words: [bits, isSigned],
    } = this.definitions.get(type) as Instruction;
    if (name === 'TypeFloat') return floatText(words, bits);
    const value = BigInt(words[0]) | (BigInt(bits > 32 ? words[1] : 0) << 32n);
    return String(isSigned ? BigInt.asIntN(bits, value) : value);
  }

  private operands({ operands, words, type }: Instruction): string[] {
    const texts: string[] = [];
    for (let at = 0; at < words.length; at++) {
      const kind = operands[Math.min(texts.length, operands.length - 1)];
      const word = words[at];
      if (kind === 'number') return [this.number(type, words)];
      if (kind === 'cases') return [...texts, ...this.cases(words)];
      if (kind === 'string') {
        const { text, next } = stringAt(words, at);
        texts.push(`"${text.replace(/["\\]/g, '\\$&')}"`);
        at = next - 1;
      } else if (kind === 'id') texts.push(this.id(word));
      else if (kind === 'word') texts.push(texts.at(-1) === 'BuiltIn' ? enumerantText('BuiltIn', word) : String(word));
      else texts.push(kind === 'extended' ? (nameIn(Glsl, word) ?? String(word)) : enumerantText(kind, word));
    }
    return texts;
  }

  private cases(words: Uint32Array): string[] {
    const { type } = this.definitions.get(words[0]) as Instruction;
    const width = (this.definitions.get(type) as Instruction).words[0] / 32;
    const texts: string[] = [];
    for (let at = 2; at < words.length; at += width + 1)
      texts.push(this.number(type, words.subarray(at, at + width)), this.id(words[at + width]));
    return texts;
  }
}

/** The `code` of the `spirv` target as text that `spirv-as` reads. It throws a `TypeError` for any other value. */
export function disassemble(code: Uint32Array): string {
  if (!ArrayBuffer.isView(code) || code[0] !== MAGIC)
    throw new TypeError('`disassemble` takes the `code` of the `spirv` target');
  const instructions = instructionsOf(code);
  const listing = new Listing(instructions);
  const lines = instructions.map((each) => `${each.name === 'Function' ? '\n' : ''}${listing.line(each)}\n`);
  return `; SPIR-V ${(code[1] >> 16) & 0xff}.${(code[1] >> 8) & 0xff}\n${lines.join('')}`;
}
