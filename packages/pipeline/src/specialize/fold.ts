/** Substitutes the values of overrides, and evaluates what then becomes constant. */

import type { DiagnosticCode, Span } from '@wgslc/source';
import {
  type Binary,
  type Constant,
  checkKnownOperands,
  EvaluationError,
  type Expression,
  evaluate,
  hasOperandRules,
  isEvaluable,
  makeConstant,
  makeFolded,
  type Override,
  Rewriter,
  RUNTIME,
  tryEvaluate,
  type Value,
  withOperands,
} from '@wgslc/wgsl-ir';

/** A pipeline-creation error, at a span of the module being specialized. */
export class SpecializationError extends Error {
  readonly code: DiagnosticCode;
  readonly at: Span;

  constructor(code: DiagnosticCode, at: Span, message: string) {
    super(message);
    this.code = code;
    this.at = at;
  }
}

/** A failed initializer counts only once something needs its value. */
export type OverrideValues = Map<Override, Value | SpecializationError>;

export class Folder extends Rewriter {
  private readonly overrides: OverrideValues;

  constructor(overrides: OverrideValues) {
    super();
    this.overrides = overrides;
  }

  /** The value of a const- or override-expression. */
  constantValue(expression: Expression): Value {
    return (this.rewrite(expression) as Constant).value;
  }

  overrideValue(override: Override): Value {
    const value = this.overrides.get(override) as Value | SpecializationError;
    if (value instanceof SpecializationError) throw value;
    return value;
  }

  protected override expression(expression: Expression): Expression {
    if (expression.kind === 'override')
      return makeConstant(expression.type, this.overrideValue(expression.override), expression);
    if (expression.kind === 'binary' && (expression.operator === '&&' || expression.operator === '||'))
      return this.shortCircuit(expression);
    const rewritten = this.operands(expression);
    return rewritten === expression ? expression : this.fold(expression, rewritten);
  }

  private shortCircuit(binary: Binary): Expression {
    const left = this.rewrite(binary.left);
    if (left.kind === 'constant') return left.value === (binary.operator === '||') ? left : this.rewrite(binary.right);
    const right = this.rewrite(binary.right);
    // An operand has no effects, so the left one can go too.
    if (right.kind === 'constant' && right !== binary.right)
      return right.value === (binary.operator === '||') ? right : left;
    return left === binary.left && right === binary.right ? binary : withOperands(binary, [left, right]);
  }

  /**
   * Only the author's override-expressions can fail a pipeline. A run-time value that merely turns out to be known,
   * such as a `let` or the subgroup size, keeps its run-time meaning.
   */
  protected fold(original: Expression, rewritten: Expression): Expression {
    try {
      if ((original.traits & RUNTIME) === 0 && isEvaluable(rewritten))
        return makeFolded(rewritten, evaluate(rewritten));
      if (hasOperandRules(rewritten)) {
        const known = rewritten.args.map((operand, position) =>
          operand.kind === 'constant' && (original.args[position].traits & RUNTIME) === 0 ? operand.value : null,
        );
        checkKnownOperands(rewritten, known);
      }
    } catch (error) {
      throw error instanceof EvaluationError ? new SpecializationError(error.code, original, error.message) : error;
    }
    const value = tryEvaluate(rewritten);
    return value === null ? rewritten : makeFolded(rewritten, value);
  }
}
