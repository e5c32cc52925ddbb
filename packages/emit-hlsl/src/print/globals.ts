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
  private readonly expressions: ExpressionPrinter;
  private readonly resources: Resources;

  constructor(expressions: ExpressionPrinter, resources: Resources) {
    this.expressions = expressions;
    this.resources = resources;
  }

  print(): void {
    const { unit } = this.expressions;
    const { stages, registers } = this.resources;
    const named = [...stages].map(([variable, stage]) => ({
      variable,
      stage,
      name: unit.namer.permanent(variable.name),
    }));
    const others: string[] = [];
    for (const { variable, stage, name } of named) {
      if (isInConstantBuffer(variable)) {
        this.constantBuffer(variable, name, registers.annotation(variable, stage));
        continue;
      }
      const register = variable.binding === null ? '' : ` : ${registers.annotation(variable, stage)}`;
      unit.names.set(variable, name);
      others.push(`${this.declaration(variable, name)}${register};`);
    }
    if (others.length > 0) unit.declarations.lines([...others, '']);
  }

  private declaration({ space, access, type, initializer }: Variable, name: string): string {
    const { types, constants } = this.expressions;
    if (space === 'storage') return `${access === 'read' ? '' : 'RW'}ByteAddressBuffer ${name}`;
    const declarator = types.declarator(type, name);
    if (space === 'handle') return declarator;
    if (space === 'workgroup') return `groupshared ${declarator}`;
    if (initializer?.kind === 'constant') return `static ${declarator} = ${constants.literal(type, initializer.value)}`;
    if (initializer !== null) return `static ${declarator} = ${this.expressions.print(initializer)}`;
    // A static variable starts at zero in any case.
    return `static ${declarator}${isSlowToZero(type) ? '' : ` = ${constants.zero(type)}`}`;
  }

  private constantBuffer(variable: Variable, name: string, register: string): void {
    const { expressions } = this;
    const { unit } = expressions;
    let fields: string[];
    if (this.resources.constantBuffers.formOf(variable.type) === 'members') {
      const { members } = variable.type as StructType;
      const names = members.map((member) => unit.namer.permanent(`${name}_${member.name}`));
      expressions.partNames.set(variable, names);
      fields = members.map(
        ({ type, offset }, index) => `${expressions.types.field(type, names[index])} : ${packOffset(offset)};`,
      );
    } else {
      unit.names.set(variable, name);
      fields = [`${expressions.types.field(variable.type, name)};`];
    }
    unit.declareBlock(`cbuffer ${unit.namer.permanent(`${name}_buffer`)} : ${register}`, fields);
  }
}
