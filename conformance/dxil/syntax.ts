/** The types and operands of LLVM's text form, as far as DXIL has them. */

export type Type =
  | { readonly kind: 'integer' | 'float'; readonly bits: number }
  | { readonly kind: 'pointer'; readonly pointee: Type }
  | { readonly kind: 'array'; readonly count: number; readonly element: Type }
  | { readonly kind: 'struct'; readonly members: readonly Type[] }
  | { readonly kind: 'void' };

export interface Operand {
  readonly type: Type;
  readonly text: string;
}

const FLOAT_BITS: Readonly<Record<string, number>> = { half: 16, float: 32, double: 64 };

/** Splits at the commas that are outside brackets and quotes. */
export function splitList(text: string): string[] {
  const items: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: token, index } of text.matchAll(/"[^"]*"|[,()[\]{}<>]/g)) {
    if ('([{<'.includes(token)) depth++;
    else if (')]}>'.includes(token)) depth--;
    else if (token === ',' && depth === 0) {
      items.push(text.slice(start, index).trim());
      start = index + 1;
    }
  }
  const last = text.slice(start).trim();
  return last === '' ? items : [...items, last];
}

/** Memory is a list of cells, one for each scalar. */
export function cellCount(type: Type): number {
  if (type.kind === 'array') return type.count * cellCount(type.element);
  return type.kind === 'struct' ? type.members.reduce((sum, member) => sum + cellCount(member), 0) : 1;
}

export function bitsOf(type: Type): number {
  if (!('bits' in type)) throw new Error(`A number was expected, not a ${type.kind}.`);
  return type.bits;
}

export class OperandReader {
  constructor(private readonly namedTypes: ReadonlyMap<string, string>) {}

  /** A type, and whatever follows it. */
  read(source: string): Operand {
    let { type, text } = this.readBase(source.trimStart());
    for (let star = POINTER.exec(text); star !== null; star = POINTER.exec(text)) {
      type = { kind: 'pointer', pointee: type };
      text = text.slice(star[0].length);
    }
    return { type, text: text.trim() };
  }

  private readBase(source: string): Operand {
    const sequence = /^[[<](\d+) x /.exec(source);
    if (sequence !== null) {
      const { type: element, text } = this.read(source.slice(sequence[0].length));
      return { type: { kind: 'array', count: Number(sequence[1]), element }, text: text.slice(1) };
    }
    if (source.startsWith('{')) {
      const members: Type[] = [];
      let text = source;
      while (!text.startsWith('}')) {
        const member = this.read(text.slice(1));
        members.push(member.type);
        text = member.text;
      }
      return { type: { kind: 'struct', members }, text: text.slice(1) };
    }
    const [name] = /^(%"[^"]*"|[%\w.]+)/.exec(source) ?? [''];
    return { type: this.named(name), text: source.slice(name.length) };
  }

  private named(name: string): Type {
    if (name === 'void') return { kind: 'void' };
    if (/^i\d+$/.test(name)) return { kind: 'integer', bits: Number(name.slice(1)) };
    if (name in FLOAT_BITS) return { kind: 'float', bits: FLOAT_BITS[name] };
    const definition = this.namedTypes.get(name);
    if (definition === undefined) throw new Error(`The type ${name} is unknown.`);
    return this.read(definition).type;
  }
}

const POINTER = /^( addrspace\(\d+\))?\*/;
