/** Prints a lowered program as one HLSL translation unit. */
import { CodeWriter, Namer } from '@wgslc/c-printer';
import type { EmitContext, EmitOptions, FunctionIR, Program, ProgramEntry, Variable } from '@wgslc/wgsl-ir';
import { inputSignature, outputSignature, type SignatureElement } from '../signatures.ts';
import { findWrittenPointers, type WrittenPointers } from '../written-pointers.ts';
import { ExpressionPrinter, reinterpret } from './expressions.ts';
import { GlobalPrinter, type Resources } from './globals.ts';
import { isReservedInHlsl } from './reserved-names.ts';
import { StatementPrinter } from './statements.ts';
import { TypePrinter } from './types.ts';
import { ValuePrinter } from './values.ts';

export interface PrintedProgram {
  readonly writer: CodeWriter;
  readonly nativeNames: ReadonlyMap<ProgramEntry, string>;
  readonly uses16BitTypes: boolean;
}

const COMPONENTS = 'xyzw';

class ProgramPrinter {
  private readonly program: Program;
  private readonly declarations: CodeWriter;
  private readonly functions: CodeWriter;
  private readonly namer = new Namer(isReservedInHlsl);
  private readonly types: TypePrinter;
  private readonly expressions: ExpressionPrinter;
  private readonly statements: StatementPrinter;
  private readonly writtenPointers: WrittenPointers;

  constructor(program: Program, options: EmitOptions) {
    const { namer } = this;
    this.program = program;
    this.declarations = new CodeWriter(options);
    this.functions = new CodeWriter(options);
    this.types = new TypePrinter(this.declarations, namer);
    const values = new ValuePrinter(this.declarations, namer, this.types, program.constantNames);
    this.expressions = new ExpressionPrinter(this.types, values);
    this.statements = new StatementPrinter(this.functions, namer, this.expressions);
    this.writtenPointers = findWrittenPointers(program);
  }

  print(resources: Resources, context: EmitContext): PrintedProgram | null {
    const { program, declarations, functions, namer } = this;
    // Entry points choose first, since the host asks for them by name.
    const nativeNames = new Map(program.entryPoints.map((entry) => [entry, namer.permanent(entry.name)]));
    const entries = new Map(program.entryPoints.map((entry) => [entry.function, entry]));
    new GlobalPrinter(declarations, namer, this.expressions, resources).print();
    for (const [position, fn] of program.functions.entries()) {
      const entry = entries.get(fn);
      const scope = namer.openScope();
      if (position > 0) functions.line('');
      if (entry === undefined) this.ordinaryFunction(fn);
      else this.entryPoint(entry, nativeNames.get(entry) as string);
      namer.closeScope(scope);
    }
    if (!this.statements.checkNesting(context)) return null;
    declarations.append(functions);
    return { writer: declarations, nativeNames, uses16BitTypes: this.types.uses16BitTypes };
  }

  private parameter(variable: Variable, isWritten = false): string {
    const name = this.namer.local(variable.name);
    this.expressions.names.set(variable, name);
    return `${isWritten ? 'inout ' : ''}${this.types.declarator(variable.type, name)}`;
  }

  private ordinaryFunction(fn: FunctionIR): void {
    const name = this.namer.permanent(fn.name);
    const written = this.writtenPointers.get(fn);
    const parameters = fn.parameters.map((variable) => this.parameter(variable, written?.has(variable)));
    this.expressions.names.set(fn, name);
    this.statements.function(fn, `${this.types.alias(fn.returnType)} ${name}(${parameters.join(', ')})`, null);
  }

  /** Says how a stage value is reached, given the member of a signature that carries it. */
  private nameStageValue(variable: Variable, { type: carrier }: SignatureElement, member: string): void {
    const { names, partNames } = this.expressions;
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
    const type = this.namer.permanent(wantedType);
    const name = this.namer.local(wantedName);
    const memberNamer = new Namer((word) => word === type || isReservedInHlsl(word));
    const members = elements.map((element) => {
      const member = memberNamer.permanent(element.name);
      if (element.variable !== null) this.nameStageValue(element.variable, element, `${name}.${member}`);
      return `${element.modifiers}${this.types.declarator(element.type, member)} : ${element.semantic};`;
    });
    this.declarations.braced(`struct ${type}`, () => this.declarations.lines(members), '};');
    this.declarations.line('');
    return { type, name };
  }

  private entryPoint(entry: ProgramEntry, name: string): void {
    const { function: fn, workgroupSize, subgroupSize } = entry;
    const elements = inputSignature(entry);
    if (workgroupSize !== null) {
      const parameters = elements.map(
        ({ variable, semantic }) => `${this.parameter(variable as Variable)} : ${semantic}`,
      );
      if (subgroupSize !== null) this.functions.line(`[WaveSize(${subgroupSize})]`);
      this.functions.line(`[numthreads(${workgroupSize.join(', ')})]`);
      this.statements.function(fn, `void ${name}(${parameters.join(', ')})`, null);
      return;
    }
    const inputs = this.signature(`${name}_Inputs`, 'inputs', elements);
    const outputs = this.signature(`${name}_Outputs`, 'outputs', outputSignature(entry));
    const parameter = inputs === null ? '' : `${inputs.type} ${inputs.name}`;
    this.statements.function(fn, `${outputs?.type ?? 'void'} ${name}(${parameter})`, outputs);
  }
}

/** Returns `null` after reporting an error. */
export function printHlsl(program: Program, resources: Resources, context: EmitContext): PrintedProgram | null {
  return new ProgramPrinter(program, context.options).print(resources, context);
}
