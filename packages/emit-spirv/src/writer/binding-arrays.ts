/** Chooses one resource of a binding array. Vulkan must be told where invocations may choose differently. */
import { type Expression, isIndexedNonUniformly, resourceKind, rootOf, type Variable } from '@wgslc/wgsl-ir';
import { Capability, Decoration } from '../binary/enumerants.ts';
import { Op } from '../binary/opcodes.ts';
import type { FunctionWriter } from './function-writer.ts';
import { storageClassOf } from './globals.ts';

type Capabilities = readonly [dynamic: number, nonUniform: number];

function capabilitiesFor(variable: Variable): Capabilities | null {
  switch (resourceKind(variable)) {
    case 'acceleration-structure':
      return null;
    case 'uniform-buffer':
      return [Capability.UniformBufferArrayDynamicIndexing, Capability.UniformBufferArrayNonUniformIndexing];
    case 'storage-buffer':
    case 'read-only-storage-buffer':
      return [Capability.StorageBufferArrayDynamicIndexing, Capability.StorageBufferArrayNonUniformIndexing];
    case 'storage-texture':
      return [Capability.StorageImageArrayDynamicIndexing, Capability.StorageImageArrayNonUniformIndexing];
    default:
      return [Capability.SampledImageArrayDynamicIndexing, Capability.SampledImageArrayNonUniformIndexing];
  }
}

function isNonUniform(w: FunctionWriter, resource: Expression): boolean {
  return (
    resource.kind === 'index' &&
    resource.index.kind !== 'constant' &&
    isIndexedNonUniformly(w.program.source, rootOf(resource))
  );
}

/** Marks an id that is made from resources, if any of them is chosen non-uniformly. Returns the id. */
export function markChoice(w: FunctionWriter, id: number, ...resources: Expression[]): number {
  if (resources.some((resource) => isNonUniform(w, resource))) {
    w.module.require(Capability.ShaderNonUniform);
    w.module.decorations.op2(Op.Decorate, id, Decoration.NonUniform);
  }
  return id;
}

/** A pointer to a handle or to a buffer's block: the variable itself, or an element of a binding array. */
export function writeResourcePointer(w: FunctionWriter, resource: Expression): number {
  const variable = rootOf(resource);
  if (resource.kind !== 'index') return w.idOf(variable);
  const { module, types } = w;
  const { space } = variable;
  const capabilities = resource.index.kind === 'constant' ? null : capabilitiesFor(variable);
  if (capabilities !== null) module.require(capabilities[0]);
  if (capabilities !== null && isNonUniform(w, resource)) module.require(capabilities[1]);
  const pointee =
    space === 'handle' ? types.id(resource.type) : types.elementBlockId(resource.type, space === 'storage');
  const operands = [w.idOf(variable), w.value(resource.index)];
  return markChoice(
    w,
    w.typedInstruction(Op.AccessChain, types.pointerId(storageClassOf(space, module), pointee), operands),
    resource,
  );
}

export function loadHandle(w: FunctionWriter, handle: Expression): number {
  return markChoice(w, w.unary(Op.Load, handle.type, writeResourcePointer(w, handle)), handle);
}
