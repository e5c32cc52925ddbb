/**
 * Passes `f16` between stages as `f32`, since many devices that compute in 16 bits lack `storageInputOutput16`.
 */

import type { Pass } from '@wgslc/lowering';
import {
  Builder,
  type Expression,
  F16,
  F32,
  makeLet,
  type ProgramEntry,
  Rewriter,
  type Statement,
  UNFLATTENED_ENTRY_POINTS,
  type Variable,
  variableWithType,
  WRITES,
  WRITES_OUTER,
  withScalar,
} from '@wgslc/wgsl-ir';

function isHalf({ type }: Pick<Variable, 'type'>): boolean {
  return type.scalar === F16;
}

function widened(variable: Variable): Variable {
  return isHalf(variable) ? variableWithType(variable, withScalar(variable.type, F32)) : variable;
}

function widenInputs(b: Builder, { function: fn }: ProgramEntry): void {
  const declared = fn.parameters;
  fn.parameters = declared.map(widened);
  const narrowings = declared.flatMap((parameter, position) => {
    b.at = parameter;
    return isHalf(parameter) ? [makeLet(parameter, b.convert(b.use(fn.parameters[position]), F16), parameter)] : [];
  });
  fn.body = [...narrowings, ...fn.body];
}

class OutputRewriter extends Rewriter {
  private readonly b: Builder;
  private readonly outputs: ReadonlyMap<Variable, Variable>;

  constructor(b: Builder, outputs: ReadonlyMap<Variable, Variable>) {
    super();
    this.b = b;
    this.outputs = outputs;
    this.traits = WRITES_OUTER;
  }

  override rewrite(expression: Expression): Expression {
    return expression;
  }

  protected override statement(statement: Statement, out: Statement[]): void {
    const target = statement.kind === 'store' ? statement.target : null;
    const output = target?.kind === 'variable' ? this.outputs.get(target.variable) : undefined;
    if (statement.kind !== 'store' || output === undefined) {
      super.statement(statement, out);
      return;
    }
    const { b } = this;
    b.at = statement;
    const statements = b.block(() => {
      const value = statement.value.traits & WRITES ? b.let('result', statement.value) : statement.value;
      b.store(b.use(output), b.convert(value, F32));
    });
    out.push(...statements);
  }
}

export const WIDEN_STAGE_VALUES: Pass = {
  name: 'widen-stage-values',
  needsRemoved: [UNFLATTENED_ENTRY_POINTS],
  removes: [],
  run(program) {
    const b = new Builder(program.types);
    for (const entry of program.entryPoints) {
      if (entry.inputs.some(isHalf)) widenInputs(b, entry);
      if (!entry.outputs.some(isHalf)) continue;
      const outputs = new Map(entry.outputVariables.filter(isHalf).map((output) => [output, widened(output)]));
      entry.outputVariables = entry.outputVariables.map((output) => outputs.get(output) ?? output);
      entry.function.body = new OutputRewriter(b, outputs).block(entry.function.body);
    }
    return true;
  },
};
