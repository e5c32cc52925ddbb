import { AddressingModel, Capability, MemoryModel } from './enumerants.ts';
import { requireWithin } from './limits.ts';
import { Op } from './opcodes.ts';
import { Section, stringWords } from './section.ts';
import { extensionsFor } from './versions.ts';

const MAGIC_NUMBER = 0x07230203;
const UNREGISTERED_GENERATOR = 0;

/** Stands for the result type of an instruction that has none. No id is zero. */
export const NO_TYPE = 0;

/** The sections of a module, which can be filled in any order, and its ids. */
export class SpirvModule {
  readonly minorVersion: number;
  readonly entryPoints = new Section(64);
  readonly executionModes = new Section(16);
  readonly sources = new Section(1024);
  readonly names = new Section(1024);
  readonly decorations = new Section(512);
  /** Types, constants and module-scope variables. */
  readonly declarations = new Section(1024);
  readonly functions = new Section(4096);
  readonly capabilities = new Set<number>([Capability.Shader]);
  /** Where each shared declaration starts, by a hash of its words. */
  private readonly shared = new Map<number, number>();
  private nextId = 1;
  private glslId = 0;

  constructor(minorVersion: number) {
    this.minorVersion = minorVersion;
  }

  newId(): number {
    return this.nextId++;
  }

  require(capability: number): void {
    this.capabilities.add(capability);
  }

  /** The id of the instruction set `GLSL.std.450`. */
  glsl(): number {
    this.glslId ||= this.newId();
    return this.glslId;
  }

  /** Declares a type or a constant that is distinct from every other. */
  declare(opcode: number, type: number, operands: readonly number[]): number {
    const id = this.newId();
    if (type === NO_TYPE) this.declarations.op(opcode, [id, ...operands]);
    else this.declarations.list(opcode, type, id, operands);
    return id;
  }

  /** Like `declare`, but the same words always give the same id. Operands must be ids or small literals. */
  declareOnce(opcode: number, type: number, operands: readonly number[]): number {
    let hash = Math.imul(type, 0x9e3779b1) ^ opcode;
    for (let position = 0; position < operands.length; position++)
      hash = Math.imul((hash ^ (hash >>> 15)) + operands[position], 0x85ebca6b);
    // Keys are kept small enough for the engine not to box them.
    for (let key = hash >>> 2; ; key++) {
      const start = this.shared.get(key);
      if (start === undefined) {
        this.shared.set(key, this.declarations.length);
        return this.declare(opcode, type, operands);
      }
      const id = this.idIfSame(start, opcode, type, operands);
      if (id !== 0) return id;
    }
  }

  assemble(): Uint32Array {
    requireWithin('ids', this.nextId);
    const preamble = new Section(16);
    for (const capability of this.capabilities) preamble.op1(Op.Capability, capability);
    for (const extension of extensionsFor(this.minorVersion, this.capabilities))
      preamble.op(Op.Extension, stringWords(extension));
    if (this.glslId !== 0) preamble.op(Op.ExtInstImport, [this.glslId, ...stringWords('GLSL.std.450')]);
    preamble.op2(Op.MemoryModel, AddressingModel.Logical, MemoryModel.GLSL450);

    const header = [MAGIC_NUMBER, (1 << 16) | (this.minorVersion << 8), UNREGISTERED_GENERATOR, this.nextId, 0];
    const { entryPoints, executionModes, sources, names, decorations, declarations, functions } = this;
    const sections = [preamble, entryPoints, executionModes, sources, names, decorations, declarations, functions];
    const code = new Uint32Array(sections.reduce((total, { length }) => total + length, header.length));
    code.set(header);
    let end = header.length;
    for (const { words, length } of sections) {
      if (length > 0) code.set(words.subarray(0, length), end);
      end += length;
    }
    return code;
  }

  private idIfSame(start: number, opcode: number, type: number, operands: readonly number[]): number {
    const { words } = this.declarations;
    const idAt = start + (type === NO_TYPE ? 1 : 2);
    const wordCount = idAt + 1 + operands.length - start;
    if ((words[start] & 0xffff) !== opcode || words[start] >>> 16 !== wordCount) return 0;
    if (type !== NO_TYPE && words[start + 1] !== type) return 0;
    for (let position = 0; position < operands.length; position++) {
      if (words[idAt + 1 + position] !== operands[position]) return 0;
    }
    return words[idAt];
  }
}
