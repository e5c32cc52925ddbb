/**
 * The viewport's depth range, to which a written depth is clamped. The host supplies it in push constants after the
 * immediate data, or in a uniform buffer if it names a slot.
 */

import { substituteGlobals, writesDepth } from '@wgslc/lowering';
import {
  type Builder,
  type CompiledBinding,
  type CompiledEntryPoint,
  type EmitOptions,
  type Expression,
  F32,
  internalSlotOf,
  NOWHERE,
  newStruct,
  newVariable,
  type Program,
  type ProgramEntry,
  roundUp,
  type Slot,
  type StructType,
  type Variable,
} from '@wgslc/wgsl-ir';

const BOUNDS = ['min_depth', 'max_depth'].map((name) => ({ name, type: F32 }));
const RANGE_SIZE = BOUNDS.length * F32.size;

function immediatesOf(entry: ProgramEntry): Variable | undefined {
  return entry.declaredGlobals.find(({ space }) => space === 'immediate');
}

export class DepthRange {
  private readonly options: EmitOptions;
  private readonly program: Program;
  private readonly pushOffset: number;

  constructor(program: Program, options: EmitOptions) {
    this.program = program;
    this.options = options;
    // The stages of a pipeline share their push constants, so the range follows the immediate data of them all.
    const immediateSize = program.entryPoints.reduce(
      (largest, entry) => Math.max(largest, entry.stage === 'compute' ? 0 : (immediatesOf(entry)?.type.size ?? 0)),
      program.immediateSize,
    );
    this.pushOffset = roundUp(F32.size, immediateSize);
  }

  /** `null` for push constants. */
  slotOf(entry: ProgramEntry): Slot | null {
    const chosen = internalSlotOf(this.options, entry, 'hostValues');
    return chosen?.slot === undefined ? null : { space: chosen.space ?? 0, slot: chosen.slot };
  }

  /** Gives an entry point the range, and returns its two ends. The program must be relinked afterwards. */
  supply(b: Builder, entry: ProgramEntry): Expression[] {
    // An entry point has only one block of push constants.
    const isPushed = this.slotOf(entry) === null;
    const immediates = isPushed ? immediatesOf(entry) : undefined;
    const space = isPushed ? 'immediate' : 'uniform';
    const block = b.use(
      newVariable('global', 'host_values', this.blockType(immediates, isPushed ? this.pushOffset : 0), NOWHERE, {
        space,
        access: 'read',
      }),
    );
    if (immediates !== undefined)
      substituteGlobals(this.program, [entry.function], new Map([[immediates, b.member(block, 0)]]));
    return BOUNDS.map(({ name }) => b.value(b.member(block, name)));
  }

  describe(entry: ProgramEntry, described: CompiledEntryPoint): CompiledEntryPoint {
    if (!writesDepth(entry)) return described;
    const slot = this.slotOf(entry);
    const offset = slot === null ? this.pushOffset : 0;
    const size = offset + RANGE_SIZE;
    described.hostValues = {
      ...slot,
      size,
      values: [
        { kind: 'min-depth', offset },
        { kind: 'max-depth', offset: offset + F32.size },
      ],
    };
    if (slot === null) described.immediateSize = size;
    return described;
  }

  /** The slot that the range takes among an entry point's resources, if it takes one. */
  slotRows(entry: ProgramEntry): Pick<CompiledBinding, 'name' | 'entryPoint' | 'kind' | 'space' | 'slot'>[] {
    const slot = this.slotOf(entry);
    if (slot === null || !writesDepth(entry)) return [];
    return [{ name: 'host_values', entryPoint: entry.name, kind: 'uniform-buffer', ...slot }];
  }

  private blockType(immediates: Variable | undefined, offset: number): StructType {
    if (immediates !== undefined)
      return newStruct('wgsl_HostValues', [{ name: immediates.name, type: immediates.type, size: offset }, ...BOUNDS]);
    const range = newStruct('wgsl_HostValues', BOUNDS);
    const members = range.members.map((member) => ({ ...member, offset: offset + member.offset }));
    return { ...range, members, size: offset + range.size };
  }
}
