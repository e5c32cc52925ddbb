import { type CodeWriter, CStatementPrinter, type Namer } from '@wgslc/c-printer';
import {
  type Binary,
  type Expression,
  type FunctionIR,
  fallsThrough,
  type LetStatement,
  type StoreStatement,
  type Type,
  type Variable,
  type VarStatement,
  VOID,
} from '@wgslc/wgsl-ir';
import { UNINITIALIZED } from '../lower/statements.ts';
import type { ExpressionPrinter } from './expressions.ts';
import { isAggregate } from './values.ts';

export class StatementPrinter extends CStatementPrinter {
  /** The integer outputs that are declared as floats. */
  readonly storedAsBits = new Set<Variable>();
  protected readonly expressions: ExpressionPrinter;
  /** What a `return` gives back in an entry point that has outputs. */
  private outputs: string | null = null;

  constructor(writer: CodeWriter, namer: Namer, expressions: ExpressionPrinter) {
    super(writer, namer);
    this.expressions = expressions;
  }

  /** `outputs` is the structure of an entry point's outputs, and the name of its instance. */
  function(fn: FunctionIR, signature: string, outputs: { type: string; name: string } | null): void {
    const { writer } = this;
    this.fn = fn;
    this.outputs = outputs?.name ?? null;
    this.mark(fn);
    writer.braced(signature, () => {
      if (outputs !== null) writer.line(`${outputs.type} ${outputs.name} = (${outputs.type})0;`);
      this.statements(fn.body);
      // Guards add ways out of loops that WGSL knows never end, and DXC wants a result on every path.
      if (fallsThrough(fn.body) && (fn.returnType !== VOID || outputs !== null))
        writer.line(`return ${this.outputs ?? this.expressions.values.zero(fn.returnType)};`);
    });
  }

  protected declaration({ kind, variable, value }: LetStatement | VarStatement): string {
    const { expressions } = this;
    const isUninitialized = value?.kind === 'intrinsic' && value.name === UNINITIALIZED;
    const initializer = isUninitialized ? '' : ` = ${this.initializer(variable.type, value)}`;
    const name = this.namer.local(variable.name);
    expressions.names.set(variable, name);
    return `${kind === 'let' ? 'const ' : ''}${expressions.types.declarator(variable.type, name)}${initializer}`;
  }

  protected override assignment(store: StoreStatement): string {
    const { target, value } = store;
    const isBits =
      target.kind === 'variable' && target.variable.kind === 'output' && this.storedAsBits.has(target.variable);
    return isBits
      ? `${this.expressions.print(target)} = asfloat(${this.expressions.typed(value)})`
      : super.assignment(store);
  }

  protected evaluation(value: Expression): string {
    return this.expressions.print(value);
  }

  protected returning(value: Expression | null): string {
    const result = value === null ? this.outputs : this.expressions.print(value);
    return result === null ? 'return' : `return ${result}`;
  }

  /** Direct3D's own keeps the invocation as a helper, and drops its later writes. */
  protected discarding(): string {
    return 'discard';
  }

  /** HLSL has no `&=` or `|=` for `bool`. */
  protected allowsCompound(target: Expression, value: Binary): boolean {
    return target.type.family !== 'bool' && this.expressions.isInfix(value);
  }

  private initializer(type: Type, value: Expression | null): string {
    if (value === null) return this.expressions.values.zero(type);
    if (value.kind !== 'construct' || !isAggregate(type)) return this.expressions.print(value);
    return `{${value.args.map((part) => this.initializer(part.type, part)).join(', ')}}`;
  }
}
