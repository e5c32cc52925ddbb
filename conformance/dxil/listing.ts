/** Divides DXC's listing of a compute shader into its parts. DXC inlines every call, so there is one function. */
import { splitList } from './syntax.ts';

export interface Instruction {
  /** The value that it defines, if any. */
  readonly result?: string;
  readonly opcode: string;
  /** Without flags, alignment and metadata. */
  readonly operands: string;
  /** For a call of `dx.op`, the operation's name, which the listing gives in a comment. */
  readonly operation?: string;
}

export interface Block {
  readonly label: string;
  readonly instructions: Instruction[];
}

export interface Global {
  readonly name: string;
  readonly isShared: boolean;
  /** Its type, and then its first value if it has one. */
  readonly definition: string;
}

export interface Listing {
  readonly namedTypes: ReadonlyMap<string, string>;
  readonly globals: readonly Global[];
  readonly blocks: readonly Block[];
  readonly threads: readonly number[];
  /** From `[WaveSize]`. */
  readonly waveSize?: number;
  /** The register space of each resource, by its class and its number within the class. */
  readonly spaces: readonly (readonly number[])[];
}

const INSTRUCTION = /^ {2}(?:(%\S+) = )?(?:tail )?(\w+) ?(.*?)(?: {2}; (\w+)\(.*)?$/;
const FLAGS = /^((nuw|nsw|exact|fast|nnan|ninf|nsz|arcp|inbounds|volatile) )+/;
const TRAILERS = /(, align \d+|, ![\w.]+ !\d+| seq_cst| #\d+)+$/;
const THREADS_TAG = 4;
const WAVE_SIZE_TAG = 11;
const WAVE_RANGE_TAG = 23;
const SPACE_FIELD = 3;

type Metadata = number | readonly Metadata[];

function readBlocks(body: string): Block[] {
  const blocks: Block[] = [{ label: '%0', instructions: [] }];
  // Only a `switch` takes several lines.
  for (const line of body.replace(/\n {4}|\n {2}(?=\])/g, ' ').split('\n')) {
    const label = /^(?:; <label>:(\d+)|([\w.$-]+):)/.exec(line);
    if (label !== null) {
      if (blocks[0].instructions.length === 0) blocks.pop();
      blocks.push({ label: `%${label[1] ?? label[2]}`, instructions: [] });
    } else if (line !== '') {
      const [, result, opcode, rest, operation] = INSTRUCTION.exec(line) ?? [];
      if (opcode === undefined) throw new Error(`This is no instruction: ${line}`);
      const operands = rest.replace(FLAGS, '').replace(TRAILERS, '');
      blocks[blocks.length - 1].instructions.push({ result, opcode, operands, operation });
    }
  }
  return blocks;
}

/** The first node of a named list, as nested lists of integers. Anything else in it is NaN. */
function readMetadata(text: string, name: string): readonly Metadata[] {
  const nodes = new Map(Array.from(text.matchAll(/^(![\w.]+) = !\{(.*)\}$/gm), ([, key, items]) => [key, items]));
  const resolve = (item: string): Metadata => {
    const items = nodes.get(item);
    return items === undefined ? Number(/^i\d+ (-?\d+)$/.exec(item)?.[1]) : splitList(items).map(resolve);
  };
  return listIn(listIn(resolve(name))[0]);
}

function listIn(node: Metadata | undefined): readonly Metadata[] {
  return typeof node === 'object' ? node : [];
}

export function readListing(text: string): Listing {
  const start = text.search(/^define /m);
  const end = text.indexOf('\n}', start);
  if (start < 0 || end < 0) throw new Error('The listing has no function.');
  const head = text.slice(text.indexOf('\ntarget '), start);
  const tail = text.slice(end);

  const properties = listIn(readMetadata(tail, '!dx.entryPoints').at(-1));
  const property = (tag: number): number[] =>
    listIn(properties.find((_, index) => index % 2 === 1 && properties[index - 1] === tag)).map(Number);
  const globals = head.matchAll(/^(@"[^"]*"|@\S+) = (.*?)(?:global|constant) (.*)$/gm);
  return {
    namedTypes: new Map(Array.from(head.matchAll(/^(%.*) = type (.*)$/gm), ([, name, type]) => [name, type])),
    globals: Array.from(globals, ([, name, qualifiers, definition]) => {
      return { name, isShared: qualifiers.includes('addrspace(3)'), definition: definition.replace(TRAILERS, '') };
    }),
    blocks: readBlocks(text.slice(text.indexOf('\n', start), end)),
    threads: property(THREADS_TAG),
    waveSize: property(WAVE_SIZE_TAG)[0] ?? property(WAVE_RANGE_TAG)[0],
    spaces: readMetadata(tail, '!dx.resources').map((records) =>
      listIn(records).map((record) => Number(listIn(record)[SPACE_FIELD])),
    ),
  };
}

/** The measure of a shader's size. It suits any stage. */
export function countInstructions(text: string): number {
  return readListing(text).blocks.reduce((sum, { instructions }) => sum + instructions.length, 0);
}
