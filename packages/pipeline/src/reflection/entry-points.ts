import {
  describeStageValue,
  type EntryPoint,
  featuresOf,
  type Override,
  type StageValue,
  TypeTable,
  type Variable,
  variableWithType,
  workgroupStorageSize,
} from '@wgslc/wgsl-ir';
import { immediateSizeOf, type StageNeeds } from '../bindings/shader-resources.ts';
import { bindGroupLayoutsOf } from './bind-group-layouts.ts';
import { type KnownValues, overridesBehind } from './known-values.ts';
import type { ReflectedEntryPoint, ReflectedStageValue, TextureSamplerPair } from './reflection.ts';

function reflectStageValue(value: StageValue): ReflectedStageValue {
  const { interpolation } = value.io;
  const described = describeStageValue(value);
  return interpolation === null ? described : { ...described, interpolation: { ...interpolation } };
}

function declaredNames(overrides: readonly Override[]): string[] {
  return overrides.filter(({ isDeclared }) => isDeclared).map(({ name }) => name);
}

function pairsOf({ textureUses }: StageNeeds): TextureSamplerPair[] {
  const pairs = new Map<string, TextureSamplerPair>();
  for (const { texture, sampler } of textureUses)
    if (sampler !== null)
      pairs.set(`${texture.name} ${sampler.name}`, { texture: texture.name, sampler: sampler.name });
  return [...pairs.values()];
}

function storageSizeOf({ module, entryPoint }: StageNeeds, known: KnownValues): number | null {
  const sized: Variable[] = [];
  for (const variable of entryPoint.globals) {
    const { type } = variable;
    if ((type.kind !== 'array' && type.kind !== 'buffer') || type.countOverride === null) {
      sized.push(variable);
      continue;
    }
    const count = known.sizeOf(type.countOverride);
    if (count === null) return null;
    const types = new TypeTable([module.types]);
    sized.push(
      variableWithType(variable, type.kind === 'array' ? types.array(type.element, count) : types.buffer(count)),
    );
  }
  return workgroupStorageSize(sized);
}

function workgroupSizeOf({ workgroupSize }: EntryPoint, known: KnownValues): [number, number, number] | null {
  const [x, y = 1, z = 1] = (workgroupSize ?? []).map((size) => known.sizeOf(size));
  return x === null || y === null || z === null ? null : [x, y, z];
}

export function reflectEntryPoint(needs: StageNeeds, known: KnownValues): ReflectedEntryPoint {
  const { entryPoint } = needs;
  const reflected: ReflectedEntryPoint = {
    name: entryPoint.name,
    stage: entryPoint.stage,
    inputs: entryPoint.inputs.map(reflectStageValue),
    outputs: entryPoint.outputs.map(reflectStageValue),
    resources: needs.resources.map(({ variable }) => variable.name),
    overrides: declaredNames(entryPoint.overrides),
    textureSamplerPairs: pairsOf(needs),
    bindGroupLayouts: bindGroupLayoutsOf([needs]),
    immediateSize: immediateSizeOf([needs]),
  };
  if (entryPoint.workgroupSize !== null) {
    reflected.workgroupSize = workgroupSizeOf(entryPoint, known);
    reflected.workgroupSizeOverrides = declaredNames(overridesBehind(entryPoint.workgroupSize));
    reflected.workgroupStorageSize = storageSizeOf(needs, known);
  }
  if (entryPoint.subgroupSize !== null) reflected.subgroupSize = known.sizeOf(entryPoint.subgroupSize);
  const features = featuresOf(needs.module, [entryPoint]);
  if (features.length > 0) reflected.features = features;
  return reflected;
}
