/** Declares module-scope variables as the code comes to use them. */

import { type AddressSpace, boundType, resourceKind, type Slot, type Type, type Variable } from '@wgslc/wgsl-ir';
import { Capability, Decoration, StorageClass } from '../binary/enumerants.ts';
import { requireWithin } from '../binary/limits.ts';
import type { SpirvModule } from '../binary/module.ts';
import { Op } from '../binary/opcodes.ts';
import { hasStorageBufferClass } from '../binary/versions.ts';
import { hasExplicitLayout } from '../lower/whole-copies.ts';
import type { DebugInfo } from './debug-info.ts';
import type { Types } from './types.ts';

const STORAGE_CLASSES: Readonly<Record<AddressSpace, number>> = {
  function: StorageClass.Function,
  private: StorageClass.Private,
  workgroup: StorageClass.Workgroup,
  uniform: StorageClass.Uniform,
  storage: StorageClass.StorageBuffer,
  immediate: StorageClass.PushConstant,
  handle: StorageClass.UniformConstant,
};

export function storageClassOf(space: AddressSpace, { minorVersion }: SpirvModule): number {
  return space === 'storage' && !hasStorageBufferClass(minorVersion) ? StorageClass.Uniform : STORAGE_CLASSES[space];
}

const HALF_CAPABILITIES: Partial<Readonly<Record<AddressSpace, number>>> = {
  uniform: Capability.UniformAndStorageBuffer16BitAccess,
  storage: Capability.StorageBuffer16BitAccess,
  immediate: Capability.StoragePushConstant16,
};

export interface Global {
  readonly id: number;
  /** `null` for a table: a constant that is kept in a variable so that it can be indexed. */
  readonly variable: Variable | null;
  isBound: boolean;
}

export class Globals {
  private readonly module: SpirvModule;
  private readonly types: Types;
  private readonly debug: DebugInfo;
  private readonly variables = new Map<Variable, Global>();
  private readonly tables = new Map<number, Global>();
  private readonly spacesWithBarriers = new Set<AddressSpace>();
  private count = 0;

  constructor(module: SpirvModule, types: Types, debug: DebugInfo) {
    this.module = module;
    this.types = types;
    this.debug = debug;
  }

  of(variable: Variable): Global {
    let global = this.variables.get(variable);
    if (global === undefined) {
      global = { id: this.declareVariable(variable), variable, isBound: false };
      this.variables.set(variable, global);
    }
    return global;
  }

  table(type: Type, constant: number): Global {
    let table = this.tables.get(constant);
    if (table === undefined) {
      table = {
        id: this.declare(StorageClass.Private, this.types.id(type), [constant]),
        variable: null,
        isBound: false,
      };
      this.tables.set(constant, table);
    }
    return table;
  }

  /** `initializer` holds one id or none. */
  declare(storageClass: number, pointee: number, initializer: readonly number[] = []): number {
    requireWithin('module-scope variables', ++this.count);
    return this.module.declare(Op.Variable, this.types.pointerId(storageClass, pointee), [
      storageClass,
      ...initializer,
    ]);
  }

  bind(global: Global, { space, slot }: Slot): void {
    const { decorations } = this.module;
    decorations.op3(Op.Decorate, global.id, Decoration.DescriptorSet, space);
    decorations.op3(Op.Decorate, global.id, Decoration.Binding, slot);
    global.isBound = true;
  }

  noteBarrier(space: AddressSpace): void {
    this.spacesWithBarriers.add(space);
  }

  /** A barrier publishes only writes to coherent resources. Without one, coherence would just cost speed. */
  markCoherent(): void {
    if (this.spacesWithBarriers.size === 0) return;
    for (const [variable, { id }] of this.variables) {
      const isResource = variable.binding !== null && /read_write|atomic/.test(accessOf(variable));
      if (isResource && this.spacesWithBarriers.has(variable.space))
        this.module.decorations.op2(Op.Decorate, id, Decoration.Coherent);
    }
  }

  private declareVariable(variable: Variable): number {
    const { module, types } = this;
    const { name, space, type } = variable;
    const isBuffer = hasExplicitLayout(variable);
    const pointee = isBuffer ? types.blockId(type, space === 'storage') : types.id(type);
    const id = this.declare(
      storageClassOf(space, module),
      pointee,
      space === 'private' ? [this.initialValue(variable)] : [],
    );
    if (isBuffer && types.holdsHalves(type)) module.require(HALF_CAPABILITIES[space] as number);
    if (space === 'storage' || resourceKind(variable) === 'storage-texture') {
      const access = accessOf(variable);
      if (access === 'read') module.decorations.op2(Op.Decorate, id, Decoration.NonWritable);
      if (access === 'write') module.decorations.op2(Op.Decorate, id, Decoration.NonReadable);
    }
    this.debug.name(id, name);
    return id;
  }

  private initialValue({ name, type, initializer }: Variable): number {
    if (initializer === null) return this.types.constants.zero(type);
    if (initializer.kind !== 'constant') throw new Error(`the initializer of ${name} was not evaluated`);
    return this.types.constants.id(type, initializer.value);
  }
}

function accessOf({ type: declared, access }: Variable): Variable['access'] {
  const type = boundType(declared);
  if (type.kind === 'sampler') return 'read';
  return type.kind === 'texture' ? type.access : access;
}
