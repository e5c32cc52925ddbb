/** Prints a lowered program as one HLSL translation unit. */
import {
  CProgramPrinter,
  findWrittenPointers,
  Namer,
  type PrintedProgram,
  TranslationUnit,
  type WrittenPointers,
} from '@wgslc/c-printer';
import {
  ARRAY_LENGTHS,
  type EmitContext,
  type EmitOptions,
  type FunctionIR,
  isIndexedNonUniformly,
  mapList,
  type Program,
  type ProgramEntry,
  SHARED_MEMORY_POINTERS,
  TEXTURE_QUERY_CALLS,
  type Variable,
  VIEWS,
} from '@wgslc/wgsl-ir';
import { inputSignature, outputSignature, type SignatureElement } from '../signatures.ts';
import { ConstantPrinter } from './constants.ts';
import { ExpressionPrinter, reinterpret } from './expressions.ts';
import { GlobalPrinter, type Resources } from './globals.ts';
import { isReservedByFxc, isReservedInHlsl } from './reserved-names.ts';
import { type LoopAttribute, StatementPrinter } from './statements.ts';
import { TypePrinter } from './types.ts';

export interface Printing extends Resources {
  readonly forFxc: boolean;
  readonly loopAttribute: LoopAttribute;
}

export interface PrintedHlsl extends PrintedProgram {
  readonly uses16BitTypes: boolean;
}

const COMPONENTS = 'xyzw';

class ProgramPrinter extends CProgramPrinter<StatementPrinter> {
  readonly types: TypePrinter;
  protected readonly statements: StatementPrinter;
  protected readonly unprintableForms = [VIEWS, ARRAY_LENGTHS, SHARED_MEMORY_POINTERS, TEXTURE_QUERY_CALLS];
  private readonly resources: Resources;
  private readonly expressions: ExpressionPrinter;
  private readonly writtenPointers: WrittenPointers;

  constructor(program: Program, resources: Printing, options: EmitOptions) {
    super(program, new TranslationUnit(options, resources.forFxc ? isReservedByFxc : isReservedInHlsl));
    const { unit } = this;
    this.resources = resources;
    this.types = new TypePrinter(unit);
    this.expressions = new ExpressionPrinter(unit, this.types, new ConstantPrinter(unit, this.types, program));
    this.types.forFxc = resources.forFxc;
    this.statements = new StatementPrinter(this.expressions, resources.loopAttribute);
    this.writtenPointers = findWrittenPointers(program);
  }

  protected globals(): void {
    for (const variable of this.resources.users.keys())
      if (isIndexedNonUniformly(this.program, variable)) this.expressions.nonUniformArrays.add(variable);
    new GlobalPrinter(this.expressions, this.resources).print();
  }

  protected ordinaryFunction(fn: FunctionIR, name: string): void {
    const written = this.writtenPointers.get(fn);
    const parameters = mapList(fn.parameters, (variable) =>
      this.parameter(variable, written?.has(variable) || variable.type.kind === 'ray-query'),
    );
    this.statements.function(fn, [`${this.types.alias(fn.returnType)} ${name}(${parameters.join(', ')})`]);
  }

  private parameter(variable: Variable, isWritten = false): string {
    return `${isWritten ? 'inout ' : ''}${this.types.declarator(variable.type, this.unit.nameLocal(variable))}`;
  }

  /** Says how a stage value is reached, given the member of a signature that carries it. */
  private nameStageValue(variable: Variable, { type: carrier }: SignatureElement, member: string): void {
    const { names } = this.unit;
    const { partNames } = this.expressions;
    const { type } = variable;
    if (type.kind === 'array') {
      const parts =
        carrier.width === 1 ? [member] : [...COMPONENTS.slice(0, carrier.width)].map((each) => `${member}.${each}`);
      partNames.set(variable, [...(partNames.get(variable) ?? []), ...parts]);
      return;
    }
    const narrowed = carrier.width === type.width ? member : `${member}.${COMPONENTS.slice(0, type.width)}`;
    const travelsAsBits = carrier.family !== type.family;
    if (variable.kind === 'output') {
      names.set(variable, narrowed);
      if (travelsAsBits) this.statements.storedAsBits.add(variable);
    } else if (travelsAsBits) {
      names.set(variable, reinterpret(type, narrowed));
    } else {
      names.set(variable, carrier.scalar === type.scalar ? narrowed : `${this.types.name(type)}(${narrowed})`);
    }
  }

  /** Declares the structure of a signature, and names its variables as members of an instance. */
  private signature(
    wantedType: string,
    wantedName: string,
    elements: readonly SignatureElement[],
  ): { type: string; name: string } | null {
    if (elements.length === 0) return null;
    const type = this.unit.namer.permanent(wantedType);
    const name = this.unit.namer.local(wantedName);
    const memberNamer = new Namer((word) => word === type || this.types.isReserved(word));
    const members = mapList(elements, (element) => {
      const member = memberNamer.permanent(element.name);
      if (element.variable !== null) this.nameStageValue(element.variable, element, `${name}.${member}`);
      return `${element.modifiers}${this.types.declarator(element.type, member)} : ${element.semantic};`;
    });
    this.unit.declareBlock(`struct ${type}`, members);
    return { type, name };
  }

  protected entryPoint(entry: ProgramEntry, name: string): void {
    const { function: fn, workgroupSize, subgroupSize } = entry;
    const elements = inputSignature(entry);
    if (workgroupSize !== null) {
      const parameters = mapList(
        elements,
        ({ variable, semantic }) => `${this.parameter(variable as Variable)} : ${semantic}`,
      );
      if (subgroupSize !== null) this.unit.functions.line(`[WaveSize(${subgroupSize})]`);
      this.unit.functions.line(`[numthreads(${workgroupSize.join(', ')})]`);
      this.statements.function(fn, [`void ${name}(${parameters.join(', ')})`]);
      return;
    }
    const inputs = this.signature(`${name}_Inputs`, 'inputs', elements);
    const outputs = this.signature(`${name}_Outputs`, 'outputs', outputSignature(entry));
    if (entry.wgpu?.testsDepthEarly) this.unit.functions.line('[earlydepthstencil]');
    const parameter = inputs === null ? '' : `${inputs.type} ${inputs.name}`;
    const prologue = outputs === null ? [] : [`${outputs.type} ${outputs.name} = (${outputs.type})0;`];
    this.statements.function(fn, [`${outputs?.type ?? 'void'} ${name}(${parameter})`], prologue, outputs?.name);
  }
}

/** Returns `null` after reporting an error. */
export function printHlsl(program: Program, resources: Printing, context: EmitContext): PrintedHlsl | null {
  const printer = new ProgramPrinter(program, resources, context.options);
  const printed = printer.print(context);
  return (
    printed && {
      writer: printed.writer,
      nativeNames: printed.nativeNames,
      uses16BitTypes: printer.types.uses16BitTypes,
    }
  );
}
