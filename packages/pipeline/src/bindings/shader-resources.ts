/** What a stage needs of a layout, from its declarations and from how it uses them. */
import {
  type Access,
  boundType,
  type EntryPoint,
  type FileSpan,
  inFile,
  type Module,
  minimumSize,
  roundUp,
  type Stage,
  type TextureType,
  type Variable,
} from '@wgslc/wgsl-ir';
import type { StorageTextureAccess, TextureSampleType, TextureViewDimension } from '../layout/descriptor.ts';
import type { TextureFormat } from '../layout/texture-formats.ts';
import type { BindingEntry, Resource } from './binding-layout.ts';
import { viewNeeds } from './buffer-views.ts';
import { type TextureUse, textureUses } from './texture-uses.ts';

export interface ShaderStage {
  readonly module: Module;
  readonly entryPoint: EntryPoint;
}

/** The entry that the `"auto"` layout has for a variable. */
export interface ShaderResource extends BindingEntry {
  readonly variable: Variable;
  readonly origin: FileSpan;
}

export interface StageNeeds extends ShaderStage {
  readonly resources: readonly ShaderResource[];
  readonly textureUses: readonly TextureUse[];
}

const STORAGE_ACCESSES: Readonly<Record<Access, StorageTextureAccess>> = {
  read: 'read-only',
  write: 'write-only',
  read_write: 'read-write',
  atomic: 'atomic',
};

function sampleTypeOf(type: TextureType, isSampled: boolean): TextureSampleType {
  const { family } = type.element;
  if (type.textureClass === 'depth') return 'depth';
  if (family === 'sint' || family === 'uint') return family;
  return isSampled ? 'float' : 'unfilterable-float';
}

function textureResource(type: TextureType, isSampled: boolean): Resource {
  const viewDimension = type.dimension.replace('_', '-') as TextureViewDimension;
  if (type.textureClass === 'external') return { kind: 'externalTexture' };
  if (type.textureClass === 'storage') {
    const format = type.format as TextureFormat;
    return { kind: 'storageTexture', access: STORAGE_ACCESSES[type.access], format, viewDimension };
  }
  return {
    kind: 'texture',
    sampleType: sampleTypeOf(type, isSampled),
    viewDimension,
    multisampled: type.isMultisampled,
  };
}

function resourceOf({ type: declared, space, access }: Variable, isSampled: boolean, viewBytes: number): Resource {
  const type = boundType(declared);
  if (type.kind === 'acceleration-structure')
    return { kind: 'accelerationStructure', vertexReturn: type.name.endsWith('<vertex_return>') };
  if (type.kind === 'texture') return textureResource(type, isSampled);
  if (type.kind === 'sampler') return { kind: 'sampler', type: type.name === 'sampler' ? 'filtering' : 'comparison' };
  const storageType = access === 'read' ? 'read-only-storage' : 'storage';
  return {
    kind: 'buffer',
    type: space === 'uniform' ? 'uniform' : storageType,
    hasDynamicOffset: false,
    minBindingSize: type.kind === 'buffer' && type.footprint === 'runtime' ? viewBytes : bindingSize(type),
  };
}

/** A runtime-sized array counts as one element, and a structure that ends in one keeps its trailing padding. */
function bindingSize(type: Variable['type']): number {
  return type.kind === 'struct' ? roundUp(type.align, minimumSize(type)) : minimumSize(type);
}

export function stageNeeds({ module, entryPoint }: ShaderStage): StageNeeds {
  const uses = textureUses(entryPoint);
  const sampled = new Set(uses.filter(({ sampler }) => sampler !== null).map(({ texture }) => texture));
  const views = viewNeeds(entryPoint, (view) => minimumSize(view.type));
  const stages: readonly Stage[] = [entryPoint.stage];
  const resources = entryPoint.globals.flatMap((variable): ShaderResource[] => {
    if (variable.binding === null) return [];
    const { group, binding } = variable.binding;
    const resource = resourceOf(variable, sampled.has(variable), views.get(variable)?.bytes ?? 0);
    const { name, type } = variable;
    const count = type.kind === 'binding-array' ? type.count || null : undefined;
    return [{ group, binding, stages, resource, count, variable, name, origin: inFile(module.file, variable) }];
  });
  return { module, entryPoint, resources, textureUses: uses };
}

export function immediateVariable(entryPoint: EntryPoint): Variable | undefined {
  return entryPoint.globals.find(({ space }) => space === 'immediate');
}

/** The bytes of immediate data that these stages need. */
export function immediateSizeOf(stages: readonly ShaderStage[]): number {
  let size = 0;
  for (const { entryPoint } of stages) size = Math.max(size, immediateVariable(entryPoint)?.type.size ?? 0);
  return roundUp(4, size);
}
