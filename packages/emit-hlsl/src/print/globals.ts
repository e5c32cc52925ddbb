import { type ProgramEntry, type Variable, variableWithType } from '@wgslc/wgsl-ir';
import { isInConstantBuffer } from '../constant-buffers/packing.ts';
import { isSlowToZero } from '../lower/statements.ts';
import type { Registers } from '../registers.ts';
import type { ExpressionPrinter } from './expressions.ts';

export interface Resources {
  /** Every global of the program, with an entry point that uses it. */
  readonly users: ReadonlyMap<Variable, ProgramEntry>;
  readonly registers: Registers;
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
    const { users, registers } = this.resources;
    for (const variable of users.keys()) unit.namePermanently(variable);
    const others: string[] = [];
    for (const [variable, entry] of users) {
      const name = unit.names.get(variable) as string;
      if (isInConstantBuffer(variable) && variable.type.kind !== 'binding-array') {
        this.constantBuffer(variable, name, registers.annotation(variable, entry));
        continue;
      }
      const register = variable.binding === null ? '' : ` : ${registers.annotation(variable, entry)}`;
      others.push(`${this.declaration(variable, name)}${register};`);
    }
    if (others.length > 0) unit.declarations.lines([...others, '']);
  }

  private declaration(variable: Variable, name: string): string {
    const { space, access, type, initializer } = variable;
    const { types, constants, unit } = this.expressions;
    if (type.kind === 'binding-array') {
      const bounded = `${name}[${type.count || ''}]`;
      if (space !== 'uniform') return this.declaration(variableWithType(variable, type.element), bounded);
      const field = `${types.bufferField(type.element, 'contents')};`;
      const struct = unit.namer.permanent(`${name}_buffer`);
      unit.declareBlock(`struct ${struct}`, [field]);
      return `ConstantBuffer<${struct}> ${bounded}`;
    }
    if (space === 'storage') return `${access === 'read' ? '' : 'RW'}ByteAddressBuffer ${name}`;
    const declarator = types.declarator(type, name);
    if (space === 'handle') return declarator;
    if (space === 'workgroup') return `groupshared ${types.field(type, name)}`;
    if (initializer?.kind === 'constant')
      return `static ${declarator} = ${constants.literal(type, initializer.value, initializer.spelling)}`;
    if (initializer !== null) return `static ${declarator} = ${this.expressions.print(initializer)}`;
    // A static variable starts at zero in any case.
    return `static ${declarator}${isSlowToZero(type) ? '' : ` = ${constants.zero(type)}`}`;
  }

  private constantBuffer(variable: Variable, name: string, register: string): void {
    const { unit, types } = this.expressions;
    const field = `${types.bufferField(variable.type, name)};`;
    unit.declareBlock(`cbuffer ${unit.namer.permanent(`${name}_buffer`)} : ${register}`, [field]);
  }
}
