/** Writes a lowered program, one entry point after another, with the functions and globals that each reaches. */
import type { Workarounds } from '@wgslc/lowering';
import {
  BUFFER_LENGTHS,
  EXTERNAL_TEXTURES,
  type Form,
  type FunctionIR,
  holds,
  isHandle,
  type Program,
  type ProgramEntry,
  RESOURCE_PARAMETERS,
  SHARED_MEMORY_POINTERS,
  type Slot,
  SWIZZLE_STORES,
  type Type,
  UNFLATTENED_ENTRY_POINTS,
  UNGUARDED_INDICES,
  type Variable,
  VIEWS,
  VOID,
} from '@wgslc/wgsl-ir';
import { FunctionControl, StorageClass } from '../binary/enumerants.ts';
import { requireWithin } from '../binary/limits.ts';
import { NO_TYPE, SpirvModule } from '../binary/module.ts';
import { Op } from '../binary/opcodes.ts';
import { Section } from '../binary/section.ts';
import { listsAllGlobals } from '../binary/versions.ts';
import { DebugInfo } from './debug-info.ts';
import { declareEntryPoint, writeStageInterface } from './entry-points.ts';
import { FunctionWriter } from './function-writer.ts';
import { type Global, Globals, storageClassOf } from './globals.ts';
import { writeBlock } from './statements.ts';
import { Types } from './types.ts';

/** What lowering must have removed. */
export const UNWRITABLE_FORMS: readonly Form[] = [
  UNFLATTENED_ENTRY_POINTS,
  EXTERNAL_TEXTURES,
  RESOURCE_PARAMETERS,
  SHARED_MEMORY_POINTERS,
  UNGUARDED_INDICES,
  SWIZZLE_STORES,
  VIEWS,
  BUFFER_LENGTHS,
];

export interface WriterSettings {
  readonly minorVersion: number;
  readonly debugNames: boolean;
  readonly debugLines: boolean;
}

/** A function's id and, once it is written, what it uses itself. */
export interface FunctionRecord {
  readonly fn: FunctionIR;
  readonly id: number;
  readonly callees: FunctionRecord[];
  readonly globals: Set<Global>;
  isWritten: boolean;
}

export class ProgramWriter {
  readonly source: Program;
  readonly module: SpirvModule;
  readonly debug: DebugInfo;
  readonly types: Types;
  readonly globals: Globals;
  readonly mayDrawPoints: boolean;
  /** The function being written, for an error to point at. */
  current: FunctionIR | null = null;
  private readonly records = new Map<FunctionIR, FunctionRecord>();
  private readonly body = new Section(2048);

  constructor(
    { minorVersion, debugNames, debugLines }: WriterSettings,
    source: Program,
    readonly workarounds: Workarounds,
  ) {
    const { topology } = source;
    this.source = source;
    this.mayDrawPoints = topology === null || topology === 'point-list';
    this.module = new SpirvModule(minorVersion);
    this.debug = new DebugInfo(this.module, debugNames, debugLines);
    this.types = new Types(this.module, this.debug);
    this.globals = new Globals(this.module, this.types, this.debug);
  }

  recordOf(fn: FunctionIR): FunctionRecord {
    let record = this.records.get(fn);
    if (record === undefined) {
      record = { fn, id: this.module.newId(), callees: [], globals: new Set(), isWritten: false };
      this.records.set(fn, record);
    }
    return record;
  }

  /** Returns the variables that the entry point's code uses. */
  writeEntryPoint(entry: ProgramEntry, name: string, slotOf: (resource: Variable) => Slot): Variable[] {
    const root = this.recordOf(entry.function);
    const w = this.openFunction(root, []);
    const listed = writeStageInterface(w, entry);
    this.closeFunction(w);

    const variables: Variable[] = [];
    for (const global of this.writeReached(root)) {
      const { variable } = global;
      if (listsAllGlobals(this.module.minorVersion)) listed.push(global.id);
      if (variable === null) continue;
      variables.push(variable);
      const isResource = variable.binding !== null || variable.space === 'uniform';
      if (isResource && !global.isBound) this.globals.bind(global, slotOf(variable));
    }
    declareEntryPoint(this.module, entry, root.id, name, listed);
    return variables;
  }

  finish(): Uint32Array {
    this.current = null;
    this.globals.markCoherent();
    return this.module.assemble();
  }

  /** Writes the functions that one reaches, where they are not yet written, and returns the globals of them all. */
  private writeReached(root: FunctionRecord): Set<Global> {
    const reached = new Set([root]);
    const globals = new Set<Global>();
    for (const record of reached) {
      if (!record.isWritten) this.closeFunction(this.openFunction(record, record.fn.parameters));
      for (const callee of record.callees) reached.add(callee);
      for (const global of record.globals) globals.add(global);
    }
    return globals;
  }

  /** Adreno's drivers mishandle a matrix that is passed by value: https://crbug.com/tint/2045. */
  passesCopyByPointer(type: Type): boolean {
    return this.workarounds.has('matrix-argument') && holds(type, (part) => part.kind === 'matrix');
  }

  /** Textures and samplers are passed as pointers to their variables. */
  private parameterType({ kind, type, space }: Variable): number {
    const { types } = this;
    if (isHandle(type)) return types.pointerId(StorageClass.UniformConstant, types.id(type));
    if (kind === 'pointer') return types.pointerId(storageClassOf(space, this.module), types.id(type));
    return this.passesCopyByPointer(type) ? types.pointerId(StorageClass.Function, types.id(type)) : types.id(type);
  }

  private openFunction(record: FunctionRecord, parameters: readonly Variable[]): FunctionWriter {
    const { module, debug } = this;
    const { fn, id } = record;
    this.current = fn;
    record.isWritten = true;
    requireWithin('parameters of a function', parameters.length);
    const w = new FunctionWriter(this, record, this.body);
    const signature = [this.types.id(fn.returnType)];
    for (const parameter of parameters) signature.push(this.parameterType(parameter));
    const functionType = module.declareOnce(Op.TypeFunction, NO_TYPE, signature);
    debug.name(id, fn.name);
    debug.line(module.functions, fn.file, fn);
    module.functions.op4(Op.Function, signature[0], id, FunctionControl.None, functionType);
    for (let position = 0; position < parameters.length; position++) {
      const parameterId = module.newId();
      module.functions.op2(Op.FunctionParameter, signature[position + 1], parameterId);
      const parameter = parameters[position];
      const isCopy = parameter.kind !== 'pointer' && this.passesCopyByPointer(parameter.type);
      debug.name(parameterId, parameter.name);
      w.define(parameter, isCopy ? w.unary(Op.Load, parameter.type, parameterId) : parameterId);
    }
    w.block = module.newId();
    module.functions.op1(Op.Label, w.block);
    return w;
  }

  private closeFunction(w: FunctionWriter): void {
    writeBlock(w, w.fn.body);
    if (w.block !== 0) w.endBlock(w.fn.returnType === VOID ? Op.Return : Op.Unreachable);
    w.finish();
  }
}
