/** Prints a lowered program with one entry point as a GLSL shader. */
import {
  CodeWriter,
  CProgramPrinter,
  findWrittenPointers,
  TranslationUnit,
  type WrittenPointers,
} from '@wgslc/c-printer';
import {
  type EmitContext,
  type EmitOptions,
  type FileSpan,
  type FunctionIR,
  type HostValue,
  type Program,
  type ProgramEntry,
  SHARED_MEMORY_POINTERS,
  type Span,
  spanIn,
  type Variable,
  VIEWS,
  WRITES_OUTER,
  walk,
} from '@wgslc/wgsl-ir';
import { type BlockLayouts, isInBlock } from '../block-layout.ts';
import type { PlacedResource } from '../resources.ts';
import { COMPUTE_LEVEL, type Language, Unsupported } from '../versions.ts';
import { ConstantPrinter, hasComputedZero } from './constants.ts';
import { ExpressionPrinter } from './expressions.ts';
import { isReservedInGlsl } from './reserved-names.ts';
import { StageValues } from './stage-values.ts';
import { StatementPrinter } from './statements.ts';
import { TypePrinter } from './types.ts';
import { Uniforms } from './uniforms.ts';

export interface ShaderPlan {
  readonly language: Language;
  readonly globals: readonly Variable[];
  readonly resources: readonly PlacedResource[];
  readonly layouts: BlockLayouts;
}

export interface PrintedShader {
  readonly writer: CodeWriter;
  readonly resourceNames: ReadonlyMap<PlacedResource, string>;
  readonly hostValues: HostValue[];
  readonly extensions: string[];
}

/** The names of the intrinsics that write, among which are the memory barriers. */
function writingIntrinsics({ functions }: Program): Set<string> {
  const names = new Set<string>();
  for (const { body } of functions)
    walk(body, { traits: WRITES_OUTER, expression: (node) => node.kind === 'intrinsic' && names.add(node.name) });
  return names;
}

class ProgramPrinter extends CProgramPrinter<StatementPrinter> {
  readonly uniforms: Uniforms;
  protected readonly statements: StatementPrinter;
  protected readonly unprintableForms = [VIEWS, SHARED_MEMORY_POINTERS];
  private readonly entry: ProgramEntry;
  private readonly plan: ShaderPlan;
  private readonly expressions: ExpressionPrinter;
  private readonly stageValues: StageValues;
  private readonly writtenPointers: WrittenPointers;
  private current: FunctionIR;

  constructor(program: Program, plan: ShaderPlan, { sourceMap, lineDirectives }: EmitOptions) {
    super(program, new TranslationUnit({ sourceMap, lineDirectives, omitsPaths: true }, isReservedInGlsl));
    const { unit } = this;
    const types = new TypePrinter(unit, plan.language);
    [this.entry] = program.entryPoints;
    this.current = this.entry.function;
    this.plan = plan;
    this.uniforms = new Uniforms(unit, types, this.entry.stage);
    this.expressions = new ExpressionPrinter(unit, types, new ConstantPrinter(unit, types, program), this.uniforms);
    this.statements = new StatementPrinter(this.expressions);
    this.stageValues = new StageValues(this.expressions, this.entry);
    this.writtenPointers = findWrittenPointers(program);
  }

  /** What is being printed, or else the entry point. */
  get place(): FileSpan | null {
    const { at } = this.statements;
    return (at.end > 0 ? spanIn(this.current, at) : null) ?? spanIn(this.entry.function);
  }

  /** It gets its name only if `main` has to call it. */
  protected override nameEntryPoint(): string {
    return 'main';
  }

  protected globals(): void {
    const { workgroupSize } = this.entry;
    const { declarations } = this.unit;
    if (workgroupSize !== null) {
      this.plan.language.require(COMPUTE_LEVEL, 'a compute shader');
      const sizes = workgroupSize.map((size, axis) => `local_size_${'xyz'[axis]} = ${size}`);
      declarations.line(`layout(${sizes.join(', ')}) in;`);
    }
    this.declareStageValues();
    if (declarations.text !== '') declarations.line('');
    const barriers = workgroupSize === null ? new Set() : writingIntrinsics(this.program);
    for (const resource of this.plan.resources) {
      const variable = this.at(resource.variable);
      if (isInBlock(variable))
        this.uniforms.declareBlock(resource, this.plan.layouts, barriers.has('memoryBarrierBuffer'));
      else this.uniforms.declareTexture(resource, barriers.has('memoryBarrierImage'));
    }
    const variables = this.plan.globals
      .map((variable) => this.declaration(this.at(variable)))
      .filter((line) => line !== null);
    if (variables.length > 0) declarations.lines([...variables, '']);
  }

  protected ordinaryFunction(fn: FunctionIR, name: string): void {
    const { types } = this.expressions;
    const written = this.writtenPointers.get(fn);
    this.current = this.at(fn);
    // Naming a type may declare a structure, which should have the first choice of a name.
    const result = types.name(fn.returnType);
    for (const { type } of fn.parameters) types.name(type);
    const parameters = fn.parameters.map(
      (variable) =>
        `${written?.has(variable) ? 'inout ' : ''}${types.declarator(variable.type, this.unit.nameLocal(variable))}`,
    );
    this.statements.function(fn, [`${result} ${name}(${parameters.join(', ')})`]);
  }

  protected entryPoint({ name, function: fn }: ProgramEntry): void {
    const { functions, namer } = this.unit;
    const { prologue, epilogue } = this.stageValues;
    const inner = epilogue.length === 0 ? 'main' : namer.permanent(name);
    this.current = fn;
    for (const input of fn.parameters) if (input.io?.builtin) this.stageValues.readBuiltin(this.at(input));
    this.statements.function(fn, [`void ${inner}()`], prologue);
    if (epilogue.length === 0) return;
    functions.line('');
    functions.braced('void main()', () => functions.lines([`${inner}();`, ...epilogue]));
  }

  private at<Node extends Span>(node: Node): Node {
    this.statements.at = node;
    return node;
  }

  private declareStageValues(): void {
    const { stageValues, entry } = this;
    const located = [...entry.function.parameters, ...entry.outputVariables].filter(({ io }) => io?.builtin === null);
    const rank = (variable: Variable): number => (stageValues.isBetweenStages(variable) ? 0 : 1);
    for (const variable of located.sort((first, second) => rank(first) - rank(second)))
      stageValues.declareLocated(this.at(variable));
    for (const output of entry.outputVariables)
      if (output.io?.builtin) stageValues.declareBuiltinOutput(this.at(output), this.program.topology);
  }

  /** The line that declares a global which is no resource. */
  private declaration(variable: Variable): string | null {
    const { space, type, initializer } = variable;
    if (isInBlock(variable) || type.kind === 'texture' || type.kind === 'sampler') return null;
    if (space !== 'workgroup' && space !== 'private') this.plan.language.refuse(`a variable of type \`${type.name}\``);
    const { types, constants } = this.expressions;
    types.name(type);
    const name = this.unit.namePermanently(variable);
    const declarator = types.declarator(type, name);
    if (space === 'workgroup') return `shared ${declarator};`;
    if (initializer?.kind === 'constant')
      return `${declarator} = ${constants.literal(type, initializer.value, initializer.spelling)};`;
    if (initializer === null && !hasComputedZero(type)) return `${declarator} = ${constants.zero(type)};`;
    // A global's initializer must be a constant expression.
    this.stageValues.prologue.push(`${name}${this.statements.initializer(type, initializer)};`);
    return `${declarator};`;
  }
}

/** Returns `null` after reporting an error. */
export function printShader(program: Program, plan: ShaderPlan, context: EmitContext): PrintedShader | null {
  const { language } = plan;
  const printer = new ProgramPrinter(program, plan, context.options);
  let body: CodeWriter | undefined;
  try {
    body = printer.print(context)?.writer;
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    context.error('unsupported-on-target', printer.place, error.message);
  }
  if (body === undefined) return null;
  const extensions = [...language.extensions];
  const writer = new CodeWriter(context.options);
  writer.line(`#version ${language.version}`);
  writer.lines(extensions.map((extension) => `#extension ${extension} : require`));
  if (language.isEs) writer.lines(['precision highp float;', 'precision highp int;']);
  writer.line('');
  writer.append(body);
  const { resourceNames, hostValues } = printer.uniforms;
  return { writer, resourceNames, hostValues, extensions };
}
