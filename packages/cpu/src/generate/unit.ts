/** What the functions of one kernel share while they are generated. */
import {
  COLLECTIVE,
  CopyBudget,
  type FunctionIR,
  I32,
  isHandle,
  LimitError,
  roundUp,
  TOO_MANY_COPIES,
  type Type,
  type Value,
  type Variable,
  VOID,
} from '@wgslc/wgsl-ir';
import type { Site, Variant } from '../kernel.ts';
import { type Address, isSmall, type Memory, type Operand } from './operand.ts';

/** The pointers and handles that a function is called with are part of its identity, so each set gets a copy. */
export interface Routine {
  readonly name: string;
  readonly source: FunctionIR;
  readonly isLockstep: boolean;
  /** For each parameter: a pointer's memory, a handle's name, or `null`. */
  readonly roots: readonly (Memory | string | null)[];
  /** Where the caller leaves each argument that JavaScript does not pass. A pointer is an offset and a length. */
  readonly slots: readonly (Address | null)[];
  /** `null` where there is no result, or JavaScript returns it. */
  readonly result: Address | null;
}

export interface StoredConstant {
  readonly type: Type;
  readonly value: Value;
  readonly address: Address;
}

export function startOf(memory: Memory, isSteady: boolean, length: string | null = null): Address {
  return { memory, terms: [], offset: 0, length, isSteady };
}

export class Unit {
  readonly variant: Variant;
  /** Whether lanes are alive at the same time, and so cannot share one frame. */
  readonly hasFrames: boolean;
  /** Whether a lane can be a helper, which runs on but must write nothing. */
  readonly hasHelpers: boolean;
  readonly frames: Memory = { name: 'frames', variable: null, isWritten: true };
  readonly sites: Site[] = [];
  readonly routines: Routine[] = [];
  readonly constants: StoredConstant[] = [];
  /** Buffers, workgroup variables, textures and samplers. */
  readonly bound = new Map<Variable, Memory>();
  readonly privates = new Map<Variable, Address>();
  frameBytes = 0;
  constantBytes = 0;
  private readonly constantMemory: Memory = { name: 'constants', variable: null, isWritten: false };
  private readonly constantsByValue = new Map<Value, StoredConstant>();
  private readonly copyBudget = new CopyBudget();
  private readonly copies = new Map<FunctionIR, Map<string, Routine>>();
  private waitCount = 0;

  constructor(variant: Variant, hasFrames: boolean, hasHelpers: boolean) {
    this.variant = variant;
    this.hasFrames = hasFrames;
    this.hasHelpers = hasHelpers;
  }

  /** Room in each lane's frame. WGSL has no recursion, so everything there has a fixed place. */
  reserve(bytes: number, isSteady = true): Address {
    const offset = this.frameBytes;
    this.frameBytes += roundUp(4, bytes);
    return { ...startOf(this.frames, isSteady), terms: this.hasFrames ? [['base', 4]] : [], offset };
  }

  /** A new mark for lanes that wait for the others at some point. */
  waitingPoint(): number {
    return ++this.waitCount;
  }

  constant(type: Type, value: Value): Address {
    const known = this.constantsByValue.get(value);
    if (known?.type === type) return known.address;
    const stored = { type, value, address: { ...startOf(this.constantMemory, true), offset: this.constantBytes } };
    this.constantBytes += roundUp(4, type.size);
    this.constantsByValue.set(value, stored);
    this.constants.push(stored);
    return stored.address;
  }

  /** A global, or a pointer or handle that the host passes. */
  outer(variable: Variable): Operand {
    const { kind, space, type, access } = variable;
    if (kind === 'global' && space === 'private') {
      if (!this.privates.has(variable)) this.privates.set(variable, this.reserve(type.size, false));
      return this.privates.get(variable) as Address;
    }
    const memory = this.bound.get(variable) ?? { name: `bound${this.bound.size}`, variable, isWritten: false };
    this.bound.set(variable, memory);
    if (isHandle(type)) return [memory.name];
    return startOf(memory, access === 'read', type.footprint === 'runtime' ? `${memory.name}Length` : null);
  }

  routine(source: FunctionIR, roots: Routine['roots']): Routine {
    const key = roots.map((root) => (typeof root === 'string' ? root : root?.name)).join();
    const copies = this.copies.get(source) ?? new Map<string, Routine>();
    this.copies.set(source, copies);
    const known = copies.get(key);
    if (known !== undefined) return known;
    if (copies.size > 0 && !this.copyBudget.spendOn(source))
      throw new LimitError(`pointers and textures are passed in so many ways that ${TOO_MANY_COPIES}`);
    const isLockstep = (source.traits & COLLECTIVE) !== 0;
    const { parameters, returnType } = source;
    const slots = parameters.map(({ kind, type }) => {
      if (kind === 'pointer') return isLockstep ? this.reserve(2 * I32.size) : null;
      return isHandle(type) || (isSmall(type) && !isLockstep) ? null : this.reserve(type.size);
    });
    const isReturned = returnType === VOID || (returnType.kind === 'scalar' && !isLockstep);
    const result = isReturned ? null : this.reserve(returnType.size, false);
    const routine = { name: `routine${this.routines.length}`, source, isLockstep, roots, slots, result };
    copies.set(key, routine);
    this.routines.push(routine);
    return routine;
  }
}
