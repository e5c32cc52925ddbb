import type Koffi from 'koffi';
import type { LibraryHandle } from 'koffi';
import { messageOf } from '../../processes/process-end.ts';
import { PIPELINE_COMMANDS } from './commands.ts';
import { RESULT_NAMES } from './constants.ts';
import { DEVICE_STRUCTS } from './device-structs.ts';
import { EXTENSION_STRUCTS } from './extension-structs.ts';
import { PIPELINE_STRUCTS } from './pipeline-structs.ts';

export type Handle = bigint;
/** A struct's members by name. Those left out are zero, and `sType` is filled in. */
export type Fields = Readonly<Record<string, unknown>>;

export interface StructDeclaration {
  /** Where present, the struct starts with `sType` and `pNext`, which `members` leaves out. */
  readonly sType?: number;
  /** As in C. Enumerations, flags and booleans are `uint32_t`; a non-dispatchable handle is `uint64_t`. */
  readonly members: string;
}

/** A struct comes after those that it names. Commands are C prototypes. */
export interface Declarations {
  readonly structs: Readonly<Record<string, StructDeclaration>>;
  readonly commands: readonly string[];
}

export const SHIM_DECLARATIONS: Declarations = {
  structs: { ...DEVICE_STRUCTS, ...EXTENSION_STRUCTS, ...PIPELINE_STRUCTS },
  commands: PIPELINE_COMMANDS,
};

interface Struct {
  readonly sType?: number;
  readonly memberTypes: ReadonlyMap<string, string>;
}

interface Command {
  readonly invoke: (...args: unknown[]) => unknown;
  readonly parameterTypes: readonly string[];
}

const LOADER_NAMES: Partial<Record<NodeJS.Platform, string[]>> = {
  win32: ['vulkan-1.dll'],
  darwin: [
    'libvulkan.1.dylib',
    '/usr/local/lib/libvulkan.1.dylib',
    '/opt/homebrew/lib/libvulkan.1.dylib',
    'libMoltenVK.dylib',
  ],
};

/** Loads koffi and the Vulkan loader. Call it once in a process: koffi's type names are global. */
export async function loadVulkan(loaderPath?: string, more?: Declarations): Promise<Vulkan> {
  const koffi = await import('koffi').then(
    (module) => module.default,
    (error: unknown) => {
      const cause = messageOf(error).split('\n')[0];
      throw new Error(`Vulkan is reached through the optional package koffi: run "npm install koffi". (${cause})`);
    },
  );
  const names = loaderPath ? [loaderPath] : (LOADER_NAMES[process.platform] ?? ['libvulkan.so.1', 'libvulkan.so']);
  const vulkan = new Vulkan(koffi, openLibrary(koffi, names));
  vulkan.declare(SHIM_DECLARATIONS);
  if (more) vulkan.declare(more);
  return vulkan;
}

function openLibrary(koffi: typeof Koffi, names: readonly string[]): LibraryHandle {
  const causes: string[] = [];
  for (const name of names) {
    try {
      return koffi.load(name);
    } catch (error) {
      causes.push(messageOf(error));
    }
  }
  throw new Error(`The Vulkan loader ${names[0]} could not be loaded: install a Vulkan driver. (${causes[0]})`);
}

/** Splits `const char *name[4]` into its parts. */
export function parseDeclarator(text: string): { type: string; name: string; length?: number } {
  const match = /^(.*?[ *])(\w+)(?:\[(\d+)\])?$/.exec(text.trim());
  if (match === null) throw new Error(`"${text}" is not a C declaration.`);
  return { type: match[1].trim(), name: match[2], length: match[3] ? Number(match[3]) : undefined };
}

/** Vulkan's commands, called by name with plain objects for structs. */
export class Vulkan {
  private readonly structs = new Map<string, Struct>();
  private readonly commands = new Map<string, Command>();

  constructor(
    readonly koffi: typeof Koffi,
    private readonly library: LibraryHandle,
  ) {}

  declare({ structs, commands }: Declarations): void {
    for (const [name, { sType, members }] of Object.entries(structs)) {
      const header = sType === undefined ? '' : 'uint32_t sType; void *pNext;';
      const declarators = (header + members).split(';').map(parseDeclarator);
      const layout = declarators.map(({ type, name, length }) => [
        name,
        length ? this.koffi.array(type, length) : type,
      ]);
      this.koffi.struct(name, Object.fromEntries(layout));
      this.structs.set(name, { sType, memberTypes: new Map(declarators.map(({ name, type }) => [name, type])) });
    }
    for (const prototype of commands) {
      const [head, parameters] = prototype.replace(/\s+/g, ' ').split(/[()]/);
      const { type, name } = parseDeclarator(head);
      const parameterTypes = parameters.split(',').map((parameter) => parseDeclarator(parameter).type);
      this.commands.set(name, { invoke: this.library.func('__stdcall', name, type, parameterTypes), parameterTypes });
    }
  }

  /** Calls a command, and throws if it gives an error code. */
  call(name: string, ...args: unknown[]): unknown {
    const command = this.commands.get(name);
    if (command === undefined) throw new Error(`${name} is not declared.`);
    const result = command.invoke(...args.map((arg, index) => this.complete(command.parameterTypes[index], arg)));
    if (typeof result === 'number' && result < 0) {
      throw new Error(`${name} failed with ${RESULT_NAMES[result] ?? `error ${result}`}.`);
    }
    return result;
  }

  /** Calls a command whose last parameter receives a handle. */
  handle(name: string, ...args: unknown[]): Handle {
    const handle = new BigUint64Array(1);
    this.call(name, ...args, handle);
    return handle[0];
  }

  /** Calls a command whose last parameters receive a count and an array of `type`. */
  list<Item>(type: string, name: string, ...args: unknown[]): Item[] {
    const count = new Uint32Array(1);
    this.call(name, ...args, count, null);
    if (count[0] === 0) return [];
    const size = this.koffi.sizeof(type);
    const memory = Buffer.alloc(size * count[0]);
    this.call(name, ...args, count, memory);
    return Array.from({ length: count[0] }, (_, index) => this.koffi.decode(memory, index * size, type));
  }

  /** Gives `fill` the memory of a struct to write, and returns the struct. */
  read<Result>(struct: string, fill: (memory: Buffer) => void): Result {
    const memory = Buffer.alloc(this.koffi.sizeof(struct));
    memory.writeUInt32LE(this.structs.get(struct)?.sType ?? 0);
    fill(memory);
    return this.koffi.decode(memory, struct);
  }

  /** A struct as the value of a `pNext`. */
  next(struct: string, fields: Fields): unknown {
    return this.koffi.as(this.complete(struct, fields), `${struct} *`);
  }

  /** Fills in each `sType`, and refuses a misspelt member, which koffi would pass over. */
  private complete(type: string, value: unknown): unknown {
    if (Array.isArray(value) && value.length === 0) return null;
    const name = type.replace(' *', '');
    const struct = this.structs.get(name);
    if (struct === undefined || value === null || value === undefined) return value;
    if (Array.isArray(value)) return value.map((item) => this.complete(name, item));

    const fields: Record<string, unknown> = struct.sType === undefined ? {} : { sType: struct.sType };
    for (const [member, memberValue] of Object.entries(value)) {
      const memberType = struct.memberTypes.get(member);
      if (memberType === undefined) throw new Error(`${name} has no member ${member}.`);
      if (memberValue !== undefined) fields[member] = this.complete(memberType, memberValue);
    }
    return fields;
  }
}
