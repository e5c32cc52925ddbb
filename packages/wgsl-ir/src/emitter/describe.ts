/** Describes a program to the host, in the parts that are the same for every target. */
import type { BindingPoint, StageValue, Variable } from '../ir/module.ts';
import type { ProgramEntry } from '../ir/program.ts';
import { boundType, roundUp } from '../types/type.ts';
import type {
  BindingOverride,
  CompiledBinding,
  CompiledEntryPoint,
  CompiledStageValue,
  EmitOptions,
  ResourceKind,
  Slot,
} from './emitter.ts';

const WORKGROUP_VARIABLE_GRANULE = 16;

export function resourceKind({ space, access, type: declared }: Variable): ResourceKind {
  const type = boundType(declared);
  if (type.kind === 'acceleration-structure') return type.kind;
  if (space === 'storage') return access === 'read' ? 'read-only-storage-buffer' : 'storage-buffer';
  if (type.kind === 'sampler') return type.name === 'sampler' ? 'sampler' : 'comparison-sampler';
  if (type.kind !== 'texture') return 'uniform-buffer';
  return type.textureClass === 'storage' ? 'storage-texture' : 'texture';
}

export function describeBinding(variable: Variable, entry: ProgramEntry, slot: Slot): CompiledBinding {
  const { group, binding, part } = variable.binding as BindingPoint;
  const { name, type } = variable;
  const row: Partial<CompiledBinding> = { name, group, binding };
  if (part !== undefined) row.part = part;
  row.entryPoint = entry.name;
  row.stage = entry.stage;
  row.kind = resourceKind(variable);
  row.type = type.name;
  if (type.kind === 'binding-array') row.count = type.count || null;
  return Object.assign(row, slot) as CompiledBinding;
}

/** The slot that the caller chose for a resource, if any. */
export function overrideOf(
  overrides: readonly BindingOverride[],
  point: BindingPoint,
  { name, stage }: Pick<ProgramEntry, 'name' | 'stage'>,
): BindingOverride | undefined {
  if (overrides.length === 0) return undefined;
  const fitting = overrides.filter(
    (override) =>
      override.group === point.group &&
      override.binding === point.binding &&
      override.part === point.part &&
      (override.stage ?? stage) === stage,
  );
  return fitting.find(({ entryPoint }) => entryPoint === name) ?? fitting[0];
}

/** The slot that the caller chose for an entry point's host values or immediate data, if any. */
export function internalSlotOf(
  { entryPointSlots, hostValuesSlot, immediatesSlot }: EmitOptions,
  { name, stage }: ProgramEntry,
  kind: 'hostValues' | 'immediates',
): Partial<Slot> | null {
  const own = entryPointSlots.find(
    (row) => row.name === name && (row.stage ?? stage) === stage && row[kind]?.slot !== undefined,
  );
  return own?.[kind] ?? (kind === 'hostValues' ? hostValuesSlot : immediatesSlot);
}

export function describeStageValue({ name, type, io }: StageValue): CompiledStageValue {
  const value: CompiledStageValue = { name, type: type.name };
  if (io.builtin !== null) value.builtin = io.builtin;
  if (io.location !== null) value.location = io.location;
  if (io.blendSource !== null) value.blendSource = io.blendSource;
  return value;
}

/** The bytes that count against `maxComputeWorkgroupStorageSize`. */
export function workgroupStorageSize(globals: readonly Variable[]): number {
  let total = 0;
  for (const { space, type } of globals)
    if (space === 'workgroup') total += roundUp(WORKGROUP_VARIABLE_GRANULE, type.size);
  return total;
}

export function describeEntryPoint(entry: ProgramEntry, nativeName: string): CompiledEntryPoint {
  const { name, stage, workgroupSize, subgroupSize, declaredGlobals } = entry;
  const described: CompiledEntryPoint = {
    name,
    nativeName,
    stage,
    inputs: entry.inputs.map(describeStageValue),
    outputs: entry.outputs.map(describeStageValue),
    immediateSize: roundUp(4, declaredGlobals.find(({ space }) => space === 'immediate')?.type.size ?? 0),
  };
  if (workgroupSize !== null) {
    described.workgroupSize = [...workgroupSize];
    described.workgroupStorageSize = workgroupStorageSize(declaredGlobals);
  }
  if (subgroupSize !== null) described.subgroupSize = subgroupSize;
  if (entry.features.length > 0) described.features = [...entry.features];
  return described;
}
