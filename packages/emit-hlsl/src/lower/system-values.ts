/** Computes the built-in inputs that Direct3D lacks or defines otherwise. */

import { builtinInput, type HostValueKey, type HostValues, type Pass } from '@wgslc/lowering';
import {
  BOOL,
  Builder,
  type BuiltinValueName,
  type Expression,
  flatMapList,
  makeLet,
  NOWHERE,
  newVariable,
  type ProgramEntry,
  READS_OUTER,
  U32,
  UNFLATTENED_ENTRY_POINTS,
  type Variable,
  variableWithType,
} from '@wgslc/wgsl-ir';
import { hasConservativeDepth } from '../signatures.ts';

const WORKGROUP_COUNTS: readonly HostValueKey[] = ['workgroup-count-x', 'workgroup-count-y', 'workgroup-count-z'];

const HOST_VALUE_KEYS: Partial<Record<BuiltinValueName, readonly HostValueKey[]>> = {
  vertex_index: ['base-vertex'],
  instance_index: ['base-instance'],
  num_workgroups: WORKGROUP_COUNTS,
  workgroup_index: WORKGROUP_COUNTS,
  global_invocation_index: WORKGROUP_COUNTS,
};

/** What an entry point needs from the host. */
export function hostValueKeys({ stage, inputs }: ProgramEntry, drawOffsets: boolean): HostValueKey[] {
  if (stage === 'vertex' && !drawOffsets) return [];
  return flatMapList(inputs, ({ io }) => (io.builtin && HOST_VALUE_KEYS[io.builtin]) ?? []);
}

class Deriver {
  private readonly b: Builder;
  private readonly entry: ProgramEntry;
  private readonly hostValues: HostValues;
  private counted: { readonly id: Expression; readonly count: Expression } | null = null;

  constructor(b: Builder, entry: ProgramEntry, hostValues: HostValues) {
    this.b = b;
    this.entry = entry;
    this.hostValues = hostValues;
  }

  /** Adds a `let` in place of each parameter that Direct3D does not supply as it is. */
  run(): void {
    const { b } = this;
    const fn = this.entry.function;
    for (const parameter of fn.parameters) {
      b.at = parameter;
      const value = this.derive(parameter);
      if (value === null) continue;
      fn.parameters = fn.parameters.filter((other) => other !== parameter);
      b.add(makeLet(parameter, value, parameter));
    }
  }

  private derive(parameter: Variable): Expression | null {
    const { b, hostValues } = this;
    switch (parameter.io?.builtin) {
      case 'vertex_index':
        return this.offset(parameter, 'base-vertex');
      case 'instance_index':
        return this.offset(parameter, 'base-instance');
      case 'num_workgroups':
        return b.construct(parameter.type, ...WORKGROUP_COUNTS.map((key) => hostValues.load(b, key)));
      case 'position':
        return this.position(this.native(parameter));
      case 'subgroup_invocation_id':
        return laneIndex(b);
      case 'subgroup_size':
        return b.intrinsic(U32, 'WaveGetLaneCount', []);
      case 'subgroup_id':
        return this.countSubgroups().id;
      case 'num_subgroups':
        return this.countSubgroups().count;
      default:
        return null;
    }
  }

  private offset(index: Variable, key: HostValueKey): Expression | null {
    const { b, hostValues } = this;
    return hostValues.has(key) ? b.binary(this.native(index), '+', hostValues.load(b, key)) : null;
  }

  /** A new parameter for the value as Direct3D gives it. */
  private native(parameter: Variable): Expression {
    const fn = this.entry.function;
    const native = variableWithType(parameter, parameter.type);
    fn.parameters = [...fn.parameters, native];
    return this.b.use(native);
  }

  /** `SV_Position` holds w where WGSL has its reciprocal. */
  private position(native: Expression): Expression {
    const { b } = this;
    const divisor = b.binary(1, '/', b.swizzle(native, 3));
    if (!hasConservativeDepth(this.entry)) return b.construct(native.type, b.swizzle(native, 0, 1, 2), divisor);
    const centre = b.binary(b.builtin('floor', b.swizzle(native, 0, 1)), '+', 0.5);
    return b.construct(native.type, centre, b.swizzle(native, 2), divisor);
  }

  /** Direct3D does not number the waves of a group, nor say how it fills them. So each draws a ticket. */
  private countSubgroups(): { readonly id: Expression; readonly count: Expression } {
    if (this.counted !== null) return this.counted;
    const { b } = this;
    const type = b.types.atomic(U32);
    const counter = b.address(b.use(newVariable('global', 'subgroup_counter', type, NOWHERE, { space: 'workgroup' })));
    const barrier = (): void => b.evaluate(b.builtin('workgroupBarrier'));
    const isFirst = b.binary(b.use(builtinInput(this.entry, 'local_invocation_index')), '==', 0);
    b.if(isFirst, () => b.evaluate(b.builtin('atomicStore', counter, b.u32(0))));
    barrier();
    const ticket = b.var('ticket', U32);
    b.if(b.intrinsic(BOOL, 'WaveIsFirstLane', [], READS_OUTER), () =>
      b.store(ticket, b.builtin('atomicAdd', counter, b.u32(1))),
    );
    barrier();
    this.counted = {
      id: b.builtin('subgroupBroadcastFirst', b.value(ticket)),
      count: b.builtin('atomicLoad', counter),
    };
    return this.counted;
  }
}

export function laneIndex(b: Builder): Expression {
  return b.intrinsic(U32, 'WaveGetLaneIndex', []);
}

export function deriveSystemValues(hostValues: HostValues): Pass {
  return {
    name: 'derive-system-values',
    needsRemoved: [UNFLATTENED_ENTRY_POINTS],
    removes: [],
    run(program) {
      const b = new Builder(program.types);
      for (const entry of program.entryPoints) {
        const prologue = b.block(() => new Deriver(b, entry, hostValues).run());
        if (prologue.length > 0) entry.function.body = [...prologue, ...entry.function.body];
      }
      return true;
    },
  };
}
