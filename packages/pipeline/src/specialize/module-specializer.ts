import type { Span } from '@wgslc/source';
import {
  boundType,
  CopyBudget,
  depthCounterpart,
  type EntryPoint,
  type Expression,
  type FunctionIR,
  featuresOf,
  type Module,
  mapList,
  newVariable,
  OVERRIDDEN,
  type Override,
  type ProgramEntry,
  RUNTIME,
  type Scalar,
  TOO_MANY_COPIES,
  type Type,
  type TypeTable,
  U32_MAX,
  type Value,
  type Variable,
  type View,
  variableWithType,
  viewExtent,
  type WgpuUses,
} from '@wgslc/wgsl-ir';
import type { BindingEntry, BindingLayout } from '../bindings/binding-layout.ts';
import { viewNeeds } from '../bindings/buffer-views.ts';
import { isDepthEntry } from '../bindings/check-resources.ts';
import { Folder, type OverrideValues, SpecializationError } from './fold.ts';
import { FunctionSpecializer, type Surroundings } from './function-specializer.ts';

export interface SpecializerSettings {
  readonly types: TypeTable;
  readonly layout: BindingLayout | null;
  /** The device's subgroup size, where it has only one. */
  readonly deviceSubgroupSize: number | null;
}

/** For a standard shader, one of whose resources the layout makes the first of an array. */
const ONLY_ARRAYS: WgpuUses = {
  features: new Map([['wgpu-texture-binding-array', null]]),
  nonUniformArrays: [],
  testsDepthEarly: false,
};

/** Specializes entry points of one module for one set of constants. They share the functions that they have in common. */
export class ModuleSpecializer implements Surroundings {
  readonly module: Module;
  readonly constants: ReadonlyMap<Override, Scalar>;
  readonly types: TypeTable;
  readonly overrides: OverrideValues;
  readonly changedGlobals = new Map<Variable, Variable>();
  private readonly settings: SpecializerSettings;
  private readonly folder: Folder;
  private readonly copies = new Map<FunctionIR, Map<string, FunctionIR>>();
  private pending: { original: FunctionIR; copy: FunctionIR }[] = [];
  private readonly copyBudget = new CopyBudget();

  constructor(module: Module, constants: ReadonlyMap<Override, Scalar>, settings: SpecializerSettings) {
    this.module = module;
    this.constants = constants;
    this.types = settings.types;
    this.settings = settings;
    this.overrides = new Map(constants);
    this.folder = new Folder(this.overrides);
  }

  /** Throws a `SpecializationError` where WGSL demands a pipeline-creation error. */
  entryPoint(entry: EntryPoint): ProgramEntry {
    const { name, stage, inputs, outputs } = entry;
    const { workgroupSize, subgroupSize, declaredGlobals } = this.header(entry);
    this.checkViews(entry);
    const takesSubgroupSize = inputs.some(({ io }) => io.builtin === 'subgroup_size');
    const fn = { ...entry.function };
    new FunctionSpecializer(this, takesSubgroupSize ? (subgroupSize ?? this.settings.deviceSubgroupSize) : null).run(
      entry.function,
      fn,
      entry.unreachable.get(entry.function),
    );
    this.fillCopies(entry);
    if (entry.overrides.length > 0) this.checkUncalledFunctions(entry);
    return {
      name,
      stage,
      function: fn,
      inputs,
      outputs,
      workgroupSize,
      subgroupSize,
      declaredGlobals,
      outputVariables: [],
      wgpu: entry.wgpu ?? (declaredGlobals.some(({ type }) => type.kind === 'binding-array') ? ONLY_ARRAYS : null),
      features: featuresOf(this.module, [entry]),
    };
  }

  /** Evaluates the overrides of an entry point, the sizes in its attributes, and its globals. */
  header(entry: EntryPoint): Pick<ProgramEntry, 'workgroupSize' | 'subgroupSize' | 'declaredGlobals'> {
    for (const override of entry.overrides) if (!this.overrides.has(override)) this.evaluateOverride(override);
    const [x, y = 1, z = 1] = mapList(entry.workgroupSize ?? [], (size) =>
      positive(this.folder.constantValue(size), size, 'a workgroup size'),
    );
    const { subgroupSize } = entry;
    return {
      workgroupSize: entry.workgroupSize && [x, y, z],
      subgroupSize: subgroupSize && positive(this.folder.constantValue(subgroupSize), subgroupSize, 'a subgroup size'),
      declaredGlobals: mapList(entry.globals, (variable) => this.global(variable)),
    };
  }

  /** One copy serves all calls whose textures have the same types. */
  copyFor(callee: FunctionIR, argumentTypes: readonly Type[]): FunctionIR {
    let key = '';
    for (const type of argumentTypes) if (type.kind === 'texture') key += `${type.generator} `;
    const copies = this.copies.get(callee) ?? new Map<string, FunctionIR>();
    this.copies.set(callee, copies);
    const known = copies.get(key);
    if (known !== undefined) return known;
    if (copies.size > 0 && !this.copyBudget.spendOn(callee)) {
      const cause = `depth and float textures reach \`${callee.name}\` and other functions in so many combinations`;
      throw new SpecializationError('limit-exceeded', callee, `${cause} that ${TOO_MANY_COPIES}`);
    }
    const parameters = mapList(callee.parameters, (parameter, position) =>
      parameter.type === argumentTypes[position] ? parameter : variableWithType(parameter, argumentTypes[position]),
    );
    const copy = { ...callee, parameters };
    copies.set(key, copy);
    this.pending.push({ original: callee, copy });
    return copy;
  }

  private fillCopies({ unreachable }: EntryPoint): void {
    for (const { original, copy } of this.pending)
      new FunctionSpecializer(this, null).run(original, copy, unreachable.get(original));
    this.pending = [];
  }

  /** A function whose only calls an `&&` or `||` rules out is still in the stage, so its errors count. */
  private checkUncalledFunctions(entry: EntryPoint): void {
    for (const fn of entry.functions.toReversed()) {
      if (fn === entry.function || this.copies.has(fn)) continue;
      new FunctionSpecializer(this, null).run(fn, { ...fn }, entry.unreachable.get(fn));
      this.fillCopies(entry);
    }
  }

  /** A view behind a pointer parameter must fit the buffer that is passed, and overrides may size either. */
  private checkViews(entry: EntryPoint): void {
    if (entry.overrides.length === 0) return;
    const measure = (view: View): number =>
      viewExtent(view, this.earlyNumber(view.offset), this.earlyNumber(view.size));
    for (const [variable, { bytes, view }] of viewNeeds(entry, measure)) {
      const { type, name } = this.changedGlobals.get(variable) ?? variable;
      if (type.footprint !== 'creation' || bytes <= type.size) continue;
      const message = `this view needs ${bytes} bytes, but \`${name}\` has ${type.size}`;
      throw new SpecializationError('invalid-argument', view, message);
    }
  }

  /** An error in the expression is left to the folding of its function, which knows whether it is evaluated. */
  private earlyNumber(expression: Expression | undefined): number | null {
    if (expression === undefined || (expression.traits & RUNTIME) !== 0) return null;
    try {
      return this.folder.constantValue(expression) as number;
    } catch (error) {
      if (error instanceof SpecializationError) return null;
      throw error;
    }
  }

  private evaluateOverride(override: Override): void {
    const { name, id, initializer } = override;
    if (initializer === null) {
      const key = id === null ? `\`${name}\`` : `\`${name}\`, whose id is ${id},`;
      throw new SpecializationError(
        'missing-constant',
        override,
        `the override ${key} has no default and is given no value`,
      );
    }
    try {
      this.overrides.set(override, this.folder.constantValue(initializer));
    } catch (error) {
      if (!(error instanceof SpecializationError)) throw error;
      this.overrides.set(override, error);
    }
  }

  private global(variable: Variable): Variable {
    const known = this.changedGlobals.get(variable);
    if (known !== undefined) return known;
    const type = this.typeOf(variable);
    const isOverridden = ((variable.initializer?.traits ?? 0) & OVERRIDDEN) !== 0;
    if (type === variable.type && !isOverridden) return variable;
    const initializer = variable.initializer && this.folder.rewrite(variable.initializer);
    const changed = newVariable('global', variable.name, type, variable, { ...variable, initializer });
    this.changedGlobals.set(variable, changed);
    return changed;
  }

  /** The layout decides whether a resource is an array. A single resource is then its first element, and the reverse. */
  private resourceTypeOf(variable: Variable, entry: BindingEntry | undefined): Type {
    const { type, name } = variable;
    const declared = boundType(type);
    const element = (declared.kind === 'texture' && isDepthEntry(entry) && depthCounterpart(declared)) || declared;
    if (type.kind !== 'binding-array') {
      if (entry?.count === undefined) return element;
      if (element.kind !== 'buffer') return this.types.bindingArray(element, 1);
      throw new SpecializationError(
        'binding-mismatch',
        variable,
        `\`${name}\` is a \`buffer\`, which cannot lie in a binding array`,
      );
    }
    const { countOverride } = type;
    const count =
      countOverride === null
        ? type.count
        : positive(this.folder.overrideValue(countOverride), variable, `the count of \`${name}\``);
    const room = entry === undefined ? null : entry.count === undefined ? 1 : entry.count;
    if (room !== null && count > room)
      throw new SpecializationError(
        'binding-mismatch',
        variable,
        `\`${name}\` has ${count} elements, but its entry in the layout has ${room}`,
      );
    return entry !== undefined && entry.count === undefined ? element : this.types.bindingArray(element, count || room);
  }

  private typeOf(variable: Variable): Type {
    const { type, binding, name } = variable;
    if (binding !== null) return this.resourceTypeOf(variable, this.settings.layout?.entryAt(binding));
    if ((type.kind !== 'array' && type.kind !== 'buffer') || type.countOverride === null) return type;
    const count = positive(this.folder.overrideValue(type.countOverride), variable, `the size of \`${name}\``);
    const sized = type.kind === 'array' ? this.types.array(type.element, count) : this.types.buffer(count);
    const unit = this.module.enables.has('f16') ? 2 : 4;
    if (sized.size > U32_MAX)
      throw new SpecializationError(
        'limit-exceeded',
        variable,
        `\`${name}\` takes ${sized.size} bytes; the limit is ${U32_MAX}`,
      );
    if (type.kind === 'buffer' && count % unit !== 0) {
      throw new SpecializationError(
        'invalid-size',
        variable,
        `the size of \`${name}\` must be a multiple of ${unit}, but is ${count}`,
      );
    }
    return sized;
  }
}

function positive(value: Value, at: Span, what: string): number {
  if ((value as number) > 0) return value as number;
  throw new SpecializationError('invalid-size', at, `${what} must be at least 1, but is ${value}`);
}
