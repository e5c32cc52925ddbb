/** Prints a lowered program as one Metal translation unit. */
import { CodeWriter, CProgramPrinter, Namer, type PrintedProgram, TranslationUnit } from '@wgslc/c-printer';
import type { Workarounds } from '@wgslc/lowering';
import {
  ARRAY_LENGTHS,
  type EmitContext,
  type EmitOptions,
  type FunctionIR,
  flatMapList,
  holds,
  type IOAttributes,
  IRREGULAR_VIEWS,
  type Program,
  type ProgramEntry,
  USES_GLOBAL,
  type Variable,
  walk,
} from '@wgslc/wgsl-ir';
import { MemoryLayouts } from '../memory-layout.ts';
import { needsSlot, slotKindOf } from '../resources.ts';
import type { EntrySlots } from '../slots.ts';
import { ArgumentBufferPrinter } from './argument-buffers.ts';
import { ConstantPrinter } from './constants.ts';
import { ExpressionPrinter } from './expressions.ts';
import { isReservedInMetal } from './reserved-names.ts';
import { inputAttribute, isStageInMember, outputAttribute } from './stage-io.ts';
import { StatementPrinter } from './statements.ts';
import { TypePrinter } from './types.ts';

export interface Resources {
  readonly globals: ReadonlyMap<FunctionIR, readonly Variable[]>;
  readonly slots: ReadonlyMap<ProgramEntry, EntrySlots>;
  readonly entryPointPrefix: string;
  readonly workarounds: Workarounds;
}

const LONGEST_ONE_LINE_SIGNATURE = 100;
/** The size and alignment of `uint4`, which backs workgroup memory that cannot be declared with its own type. */
const CHUNK_BYTES = 16;

function findLayouts(program: Program, globals: ReadonlySet<Variable>): MemoryLayouts {
  const layouts = new MemoryLayouts();
  let hasViews = false;
  for (const { space, type } of globals) {
    if (space !== 'private') layouts.placeInMemory(type);
    hasViews ||= type.kind === 'buffer';
  }
  for (const fn of hasViews ? program.functions : []) {
    walk(fn.body, {
      traits: USES_GLOBAL,
      expression: (node) => node.kind === 'view' && layouts.placeInMemory(node.type),
    });
  }
  return layouts;
}

class ProgramPrinter extends CProgramPrinter<StatementPrinter> {
  protected readonly statements: StatementPrinter;
  protected readonly unprintableForms = [IRREGULAR_VIEWS, ARRAY_LENGTHS];
  private readonly resources: Resources;
  private readonly usedGlobals: ReadonlySet<Variable>;
  private readonly types: TypePrinter;
  private readonly expressions: ExpressionPrinter;
  private readonly argumentBuffers: ArgumentBufferPrinter;

  constructor(program: Program, resources: Resources, options: EmitOptions) {
    super(program, new TranslationUnit(options, isReservedInMetal));
    const { unit } = this;
    this.resources = resources;
    this.usedGlobals = new Set(flatMapList(program.entryPoints, (entry) => this.globalsOf(entry.function)));
    this.types = new TypePrinter(unit, findLayouts(program, this.usedGlobals));
    const { workarounds } = resources;
    const constants = new ConstantPrinter(unit, this.types, program, workarounds);
    this.expressions = new ExpressionPrinter(unit, this.types, constants, workarounds);
    this.statements = new StatementPrinter(this.expressions);
    this.argumentBuffers = new ArgumentBufferPrinter(unit, this.types);
  }

  /** The header is written last, once it is known what the code uses. */
  override print(context: EmitContext): PrintedProgram | null {
    const printed = super.print(context);
    if (printed === null) return null;
    const writer = new CodeWriter(context.options);
    writer.lines(this.types.library.header());
    writer.append(printed.writer);
    return { writer, nativeNames: printed.nativeNames };
  }

  protected override nameEntryPoint({ name }: ProgramEntry): string {
    return this.unit.namer.permanent(this.resources.entryPointPrefix + name);
  }

  /** Entry points declare the globals, and pass them down. */
  protected globals(): void {
    for (const variable of this.usedGlobals) this.unit.namePermanently(variable);
  }

  private globalsOf(fn: FunctionIR): readonly Variable[] {
    return this.resources.globals.get(fn) as readonly Variable[];
  }

  private nameOf(variable: Variable): string {
    return this.unit.names.get(variable) as string;
  }

  private parameter(variable: Variable): string {
    const { kind, type } = variable;
    const { types } = this;
    const name = kind === 'global' ? this.nameOf(variable) : this.unit.nameLocal(variable);
    return `${kind === 'parameter' ? types.name(type) : types.referenceName(variable, '&')} ${name}`;
  }

  private printFunction(
    fn: FunctionIR,
    head: string,
    parameters: readonly string[],
    prologue: readonly string[],
    outputs: string | null,
  ): void {
    const oneLine = `${head}(${parameters.join(', ')})`;
    const isLong = oneLine.length > LONGEST_ONE_LINE_SIGNATURE && parameters.length > 1;
    const signature = isLong
      ? [`${head}(`, ...parameters.map((text, index) => `    ${text}${index < parameters.length - 1 ? ',' : ''}`), ')']
      : [oneLine];
    this.statements.function(fn, signature, prologue, outputs);
  }

  /** It is `static`, since Xcode links all of a project's Metal files into one library. */
  protected ordinaryFunction(fn: FunctionIR, name: string): void {
    const globals = this.globalsOf(fn);
    const head = `static ${this.types.name(fn.returnType)} ${name}`;
    this.expressions.globalArguments.set(fn, globals.map((variable) => this.nameOf(variable)).join(', '));
    this.printFunction(
      fn,
      head,
      [...fn.parameters, ...globals].map((variable) => this.parameter(variable)),
      [],
      null,
    );
  }

  /** Declares a structure of stage values, and names each variable as a member of `instance`. */
  private stageStruct(
    name: string,
    instance: string,
    variables: readonly Variable[],
    attributeOf: (io: IOAttributes) => string,
    hasPointSize = false,
  ): string {
    const memberNamer = new Namer(isReservedInMetal);
    const pointSize = hasPointSize ? [`float ${memberNamer.permanent('point_size')} [[point_size]];`] : [];
    const members = variables.map((variable) => {
      const { type } = variable;
      const member = memberNamer.permanent(variable.name);
      const attribute = attributeOf(variable.io as IOAttributes);
      this.unit.names.set(variable, `${instance}.${member}`);
      return type.kind === 'array'
        ? `float ${member} ${attribute} [${type.count}];`
        : `${this.types.name(type)} ${member} ${attribute};`;
    });
    const struct = this.unit.namer.permanent(name);
    this.unit.declareBlock(`struct ${struct}`, [...members, ...pointSize]);
    return struct;
  }

  /** Metal cannot declare a `threadgroup` matrix in a function, and a parameter would need the host to size it. */
  private localDeclarations(variable: Variable): string[] {
    const { type, space, initializer } = variable;
    const name = this.nameOf(variable);
    if (space === 'private')
      return [`${this.types.name(type)} ${name}${this.statements.initializer(type, initializer)};`];
    if (type.kind !== 'buffer' && !holds(type, (part) => part.kind === 'matrix'))
      return [`threadgroup ${this.types.name(type)} ${name};`];
    const backing = this.unit.namer.local(`${name}_memory`);
    const pointer = `reinterpret_cast<threadgroup ${type.kind === 'buffer' ? 'uchar' : this.types.name(type)}*>(${backing})`;
    return [
      `threadgroup uint4 ${backing}[${Math.ceil(type.size / CHUNK_BYTES)}];`,
      `${this.parameter(variable)} = ${type.kind === 'buffer' ? '' : '*'}${pointer};`,
    ];
  }

  protected entryPoint(entry: ProgramEntry, name: string): void {
    const { function: fn, stage, workgroupSize, outputVariables } = entry;
    const slots = this.resources.slots.get(entry) as EntrySlots;
    const parameters: string[] = [];
    for (const input of fn.parameters) {
      if (input.io && !isStageInMember(input.io))
        parameters.push(`${this.parameter(input)} ${inputAttribute(input.io, stage)}`);
    }
    const members = fn.parameters.filter(({ io }) => io && isStageInMember(io));
    if (members.length > 0) {
      const instance = this.unit.namer.local('inputs');
      parameters.unshift(
        `${this.stageStruct(`${name}_Inputs`, instance, members, (io) => inputAttribute(io, stage))} ${instance} [[stage_in]]`,
      );
    }
    const prologue: string[] = [];
    for (const [buffer, slot] of slots.argumentBuffers) {
      const printed = this.argumentBuffers.print(buffer, slot);
      parameters.push(printed.parameter);
      for (const line of printed.prologue) prologue.push(line);
    }
    for (const [variable, slot] of slots.variables)
      parameters.push(`${this.parameter(variable)} [[${slotKindOf(variable)}(${slot})]]`);
    for (const variable of this.globalsOf(fn))
      if (!needsSlot(variable)) prologue.push(...this.localDeclarations(variable));

    const outputs = outputVariables.length === 0 ? null : this.unit.namer.local('outputs');
    let result = 'void';
    if (outputs !== null) {
      // Metal needs a size for points, and refuses one for other primitives: https://github.com/floooh/sokol/issues/27.
      const hasPointSize = stage === 'vertex' && this.program.topology === 'point-list';
      result = this.stageStruct(
        `${name}_Outputs`,
        outputs,
        outputVariables,
        (io) => outputAttribute(io, stage),
        hasPointSize,
      );
      prologue.push(`${result} ${outputs} = {};`);
      if (hasPointSize) prologue.push(`${outputs}.point_size = 1.0f;`);
    }
    if (entry.wgpu?.testsDepthEarly) this.unit.functions.line('[[early_fragment_tests]]');
    if (workgroupSize !== null)
      this.unit.functions.line(
        `[[max_total_threads_per_threadgroup(${workgroupSize[0] * workgroupSize[1] * workgroupSize[2]})]]`,
      );
    this.printFunction(
      fn,
      `${stage === 'compute' ? 'kernel' : stage} ${result} ${name}`,
      parameters,
      prologue,
      outputs,
    );
  }
}

/** Returns `null` after reporting an error. */
export function printMetal(program: Program, resources: Resources, context: EmitContext): PrintedProgram | null {
  return new ProgramPrinter(program, resources, context.options).print(context);
}
