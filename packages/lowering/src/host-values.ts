import {
  type Builder,
  type Expression,
  F32,
  type HostValue,
  makeUse,
  mapList,
  newStruct,
  newVariable,
  type Program,
  type ProgramEntry,
  relinkFunctions,
  type StructType,
  U32,
  type Variable,
  variableWithType,
} from '@wgslc/wgsl-ir';
import { substituteGlobals } from './substitute-globals.ts';

/** A kind of value, or the buffer whose bound size is wanted. */
export type HostValueKey = Exclude<HostValue['kind'], 'buffer-size'> | Variable;

/** Still a small integer. With a larger number in one span, the engine would box the offsets of them all. */
const PAST_ANY_SOURCE = (1 << 30) - 1;
/** After every declaration of the author's, in any list that is in source order. */
const LAST = { start: PAST_ANY_SOURCE, end: PAST_ANY_SOURCE };

const STRUCT_NAME = 'wgsl_HostValues';
const NO_VALUES = newStruct(STRUCT_NAME, []);

/** A uniform buffer of numbers that a target cannot find out by itself. One serves all entry points of a program. */
export class HostValues {
  readonly variable: Variable;
  private readonly keys: readonly HostValueKey[];
  private readonly indices: ReadonlyMap<HostValueKey, number>;

  constructor(keys: Iterable<HostValueKey>) {
    this.keys = [...new Set(keys)];
    this.indices = new Map(this.keys.map((key, index) => [key, index]));
    const members = mapList(this.keys, (key) => {
      if (typeof key !== 'string') return { name: `${key.name}_size`, type: U32 };
      return { name: key.replaceAll('-', '_'), type: key.endsWith('depth') ? F32 : U32 };
    });
    const type = members.length === 0 ? NO_VALUES : newStruct(STRUCT_NAME, members);
    this.variable = newVariable('global', 'host_values', type, LAST, {
      space: 'uniform',
      access: 'read',
    });
  }

  has(key: HostValueKey): boolean {
    return this.indices.has(key);
  }

  /** Gives the buffer one variable for each place at which entry points have it. */
  separate(program: Program, placeOf: (entry: ProgramEntry) => string): void {
    const { variable } = this;
    const copies = new Map<string, Variable>();
    for (const entry of this.keys.length === 0 ? [] : program.entryPoints) {
      const place = placeOf(entry);
      const copy = copies.get(place) ?? (copies.size === 0 ? variable : variableWithType(variable, variable.type));
      copies.set(place, copy);
      if (copy !== variable)
        substituteGlobals(program, [entry.function], new Map([[variable, makeUse(copy, variable)]]));
    }
    if (copies.size > 1) relinkFunctions(program);
  }

  load(b: Builder, key: HostValueKey): Expression {
    return b.value(b.member(b.use(this.variable), this.indices.get(key) as number));
  }

  /** The size of the buffer, and the values in it that one entry point needs. */
  describe(isNeeded: (key: HostValueKey) => boolean): { size: number; values: HostValue[] } {
    const { size, members } = this.variable.type as StructType;
    const values: HostValue[] = [];
    for (const [key, index] of this.indices) {
      const { offset } = members[index];
      if (isNeeded(key))
        values.push(typeof key === 'string' ? { kind: key, offset } : { kind: 'buffer-size', offset, ...key.binding });
    }
    return { size, values };
  }
}
