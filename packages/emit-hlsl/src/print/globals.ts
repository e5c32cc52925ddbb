/** Declares resources, and workgroup and private variables. */
import type { CodeWriter, Namer } from '@wgslc/c-printer';
import type { Stage, StructType, Variable } from '@wgslc/wgsl-ir';
import { type ConstantBuffers, isInConstantBuffer, ROW_BYTES } from '../constant-buffers.ts';
import { isSlowToZero } from '../lower/statements.ts';
import type { Registers } from '../registers.ts';
import type { ExpressionPrinter } from './expressions.ts';

export interface Resources {
  /** Every global of the program, with a stage that uses it. */
  readonly stages: ReadonlyMap<Variable, Stage>;
  readonly registers: Registers;
  readonly constantBuffers: ConstantBuffers;
}

function packOffset(offset: number): string {
  const component = (offset % ROW_BYTES) / 4;
  return `packoffset(c${Math.floor(offset / ROW_BYTES)}${component === 0 ? '' : `.${'xyzw'[component]}`})`;
}

export class GlobalPrinter {
  private readonly writer: CodeWriter;
  private readonly namer: Namer;
  private readonly expressions: ExpressionPrinter;
  private readonly resources: Resources;

  constructor(writer: CodeWriter, namer: Namer, expressions: ExpressionPrinter, resources: Resources) {
    this.writer = writer;
    this.namer = namer;
    this.expressions = expressions;
    this.resources = resources;
  }

  print(): void {
    const { writer } = this;
    const { stages, registers } = this.resources;
    const named = [...stages].map(([variable, stage]) => ({
      variable,
      stage,
      name: this.namer.permanent(variable.name),
    }));
    const others: string[] = [];
    for (const { variable, stage, name } of named) {
      if (isInConstantBuffer(variable)) {
        this.constantBuffer(variable, name, registers.annotation(variable, stage));
        continue;
      }
      const register = variable.binding === null ? '' : ` : ${registers.annotation(variable, stage)}`;
      this.expressions.names.set(variable, name);
      others.push(`${this.declaration(variable, name)}${register};`);
    }
    if (others.length > 0) writer.lines([...others, '']);
  }

  private declaration({ space, access, type, initializer }: Variable, name: string): string {
    const { types, values } = this.expressions;
    if (space === 'storage') return `${access === 'read' ? '' : 'RW'}ByteAddressBuffer ${name}`;
    const declarator = types.declarator(type, name);
    if (space === 'handle') return declarator;
    if (space === 'workgroup') return `groupshared ${declarator}`;
    if (initializer?.kind === 'constant') return `static ${declarator} = ${values.literal(type, initializer.value)}`;
    if (initializer !== null) return `static ${declarator} = ${this.expressions.print(initializer)}`;
    // A static variable starts at zero in any case.
    return `static ${declarator}${isSlowToZero(type) ? '' : ` = ${values.zero(type)}`}`;
  }

  private constantBuffer(variable: Variable, name: string, register: string): void {
    const { writer, namer, expressions } = this;
    let fields: string[];
    if (this.resources.constantBuffers.formOf(variable.type) === 'members') {
      const { members } = variable.type as StructType;
      const names = members.map((member) => namer.permanent(`${name}_${member.name}`));
      expressions.partNames.set(variable, names);
      fields = members.map(
        ({ type, offset }, index) => `${expressions.types.field(type, names[index])} : ${packOffset(offset)};`,
      );
    } else {
      expressions.names.set(variable, name);
      fields = [`${expressions.types.field(variable.type, name)};`];
    }
    writer.braced(`cbuffer ${namer.permanent(`${name}_buffer`)} : ${register}`, () => writer.lines(fields), '};');
    writer.line('');
  }
}
