/** The statements that targets share with C. */
import { inFile, type Span } from '@wgslc/source';
import {
  type Binary,
  type Block,
  type EmitContext,
  type Expression,
  type FunctionIR,
  fallsThrough,
  type IfStatement,
  isComparison,
  isInteger,
  type LetStatement,
  type LoopStatement,
  makeJump,
  NOWHERE,
  runsOnce,
  type Spelling,
  type Statement,
  type StoreStatement,
  type SwitchStatement,
  spanIn,
  type Type,
  type Variable,
  type VarStatement,
  VOID,
} from '@wgslc/wgsl-ir';
import type { CodeWriter } from './code-writer.ts';
import type { CExpressionPrinter } from './expressions.ts';
import type { Namer } from './namer.ts';

/** DXC and Metal's compiler stop at 256 nested braces, of which an initializer may take one. */
const MOST_NESTED_BRACES = 255;

export abstract class CStatementPrinter<Expressions extends CExpressionPrinter = CExpressionPrinter> {
  protected readonly writer: CodeWriter;
  protected readonly namer: Namer;
  protected readonly expressions: Expressions;
  /** The function being printed. */
  private fn: FunctionIR | null = null;
  /** What a `return` gives back in an entry point that has outputs. */
  private outputs: string | null = null;
  /** The first block that is nested more deeply than native compilers allow. */
  private tooDeep: { readonly fn: FunctionIR; readonly at: Span } | null = null;

  constructor(expressions: Expressions) {
    this.writer = expressions.unit.functions;
    this.namer = expressions.unit.namer;
    this.expressions = expressions;
  }

  /**
   * `signature` is a list of lines, and `prologue` holds lines that go before the function's own statements. An entry
   * point that returns its outputs in a structure gives the name of that as `outputs`.
   */
  function(
    fn: FunctionIR,
    signature: readonly string[],
    prologue: readonly string[] = [],
    outputs: string | null = null,
  ): void {
    const { writer } = this;
    this.fn = fn;
    this.outputs = outputs;
    this.mark(fn);
    writer.lines(signature.slice(0, -1));
    writer.braced(signature[signature.length - 1], () => {
      writer.lines(prologue);
      this.statements(fn.body);
      // Guards add ways out of loops that WGSL knows never end, and native compilers want a result on every path.
      if (fallsThrough(fn.body) && (fn.returnType !== VOID || outputs !== null))
        writer.line(`return ${outputs ?? this.zeroResult(fn.returnType)};`);
    });
  }

  /** Whether a native compiler can read all that was printed. Returns `false` after reporting an error. */
  checkNesting(context: EmitContext): boolean {
    if (this.tooDeep === null) return true;
    const { fn, at } = this.tooDeep;
    const message = `this needs more than ${MOST_NESTED_BRACES} nested braces, which is the limit of the target's compiler`;
    context.error('limit-exceeded', spanIn(fn, at.end > 0 ? at : fn), message, [
      { message: 'a `switch` takes two, and so does a loop with both `continue` and a `continuing` block' },
      { message: 'move the inner statements into a function' },
    ]);
    return false;
  }

  /** What follows the name in a declaration, such as ` = 0`. With no value, the variable must start at zero. */
  abstract initializer(type: Type, value: Expression | null): string;

  /** Whether `target = target op x` may be written `target op= x`. */
  protected abstract allowsCompound(target: Expression, value: Binary): boolean;

  /** Whether a `let` gets `const`. */
  protected isDeclaredConstant(_variable: Variable): boolean {
    return true;
  }

  /** What stands before `for` or `while`, with a space after it. */
  protected loopAttributes(_loop: LoopStatement): string {
    return '';
  }

  /** Whether what the header of a `for` declares belongs to the block around the loop. */
  protected leaksLoopVariables(): boolean {
    return false;
  }

  protected zeroResult(type: Type): string {
    return this.expressions.constants.zero(type);
  }

  /** This and the next three return a statement without its semicolon. */
  protected declaration({ kind, variable, value }: LetStatement | VarStatement): string {
    const { unit, types } = this.expressions;
    const initializer = this.initializer(variable.type, value);
    // Naming the type may declare a structure, which should have the first choice of a name.
    types.name(variable.type);
    return `${kind === 'let' && this.isDeclaredConstant(variable) ? 'const ' : ''}${types.declarator(variable.type, unit.nameLocal(variable))}${initializer}`;
  }

  protected evaluation(value: Expression): string {
    return this.expressions.print(value);
  }

  protected discarding(): string {
    return 'discard';
  }

  protected assignment({ target, value }: StoreStatement): string {
    const { expressions } = this;
    const isUpdate = value.kind === 'binary' && value.left.kind === 'load' && value.left.operand === target;
    if (
      !isUpdate ||
      isComparison(value.operator) ||
      value.operator === '&&' ||
      value.operator === '||' ||
      !this.allowsCompound(target, value)
    ) {
      return `${expressions.print(target)} = ${expressions.print(value)}`;
    }
    const { operator, right } = value;
    const isStep =
      (operator === '+' || operator === '-') &&
      right.kind === 'constant' &&
      right.value === 1 &&
      right.spelling === null;
    if (isStep && target.kind === 'variable' && target.type.kind === 'scalar' && isInteger(target.type)) {
      return `${expressions.print(target)}${operator}${operator}`;
    }
    return `${expressions.print(target)} ${operator}= ${expressions.print(right)}`;
  }

  protected mark(at: Span): void {
    const file = this.writer.tracksSources ? this.fn?.file : null;
    if (file && at.end > 0) this.writer.mark(inFile(file, at));
  }

  protected statements(block: Block): void {
    for (const statement of block) this.statement(statement);
  }

  /** The indented inside of a pair of braces. */
  private body(block: Block, owner: Statement): void {
    const scope = this.namer.openScope();
    this.writer.indent();
    if (this.writer.depth > MOST_NESTED_BRACES) this.tooDeep ??= { fn: this.fn as FunctionIR, at: owner };
    this.statements(block);
    this.writer.outdent();
    this.namer.closeScope(scope);
  }

  protected statement(statement: Statement): void {
    const { writer } = this;
    this.mark(statement);
    switch (statement.kind) {
      case 'if':
        this.ifChain(statement);
        break;
      case 'switch':
        this.switch(statement);
        break;
      case 'loop':
        this.loop(statement);
        break;
      case 'block':
        writer.line('{');
        this.body(statement.body, statement);
        writer.line('}');
        break;
      default:
        writer.line(`${this.simple(statement)};`);
    }
  }

  private simple(statement: Statement): string {
    switch (statement.kind) {
      case 'let':
      case 'var':
        return this.declaration(statement);
      case 'store':
        return this.assignment(statement);
      case 'evaluate':
        return this.evaluation(statement.value);
      case 'return':
        return this.returning(statement.value);
      case 'discard':
        return this.discarding();
      case 'break':
      case 'continue':
        return statement.kind;
      default:
        throw new Error(`a ${statement.kind} statement does not fit on one line`);
    }
  }

  private returning(value: Expression | null): string {
    const result = value === null ? this.outputs : this.expressions.print(value);
    return result === null ? 'return' : `return ${result}`;
  }

  private ifChain(chain: IfStatement): void {
    const { branches, otherwise } = chain;
    const { writer } = this;
    let lead = 'if';
    for (const { prelude, condition, body } of branches) {
      if (prelude.length > 0) throw new Error('an else-if prelude reached the printer');
      if (lead !== 'if') this.mark(condition);
      writer.line(`${lead} (${this.expressions.print(condition)}) {`);
      this.body(body, chain);
      lead = '} else if';
    }
    if (otherwise.length > 0) {
      writer.line('} else {');
      this.body(otherwise, chain);
    }
    writer.line('}');
  }

  private switch(choice: SwitchStatement): void {
    const { selector, cases } = choice;
    const { writer, expressions } = this;
    writer.braced(`switch (${expressions.print(selector)})`, () => {
      for (const { values, spellings, isDefault, body } of cases) {
        const labels = values.map((value, index) => this.caseLabel(selector.type, value, spellings?.[index] ?? null));
        if (isDefault) labels.push('default:');
        for (const label of labels.slice(0, -1)) writer.line(label);
        writer.line(`${labels.at(-1)} {`);
        this.body(fallsThrough(body) ? [...body, makeJump('break', NOWHERE)] : body, choice);
        writer.line('}');
      }
    });
  }

  /** Not every driver takes a named constant here, so the name goes in a comment, in ASCII. */
  private caseLabel(type: Type, value: number, spelling: Spelling | null): string {
    const comment = spelling?.name ? ` /* ${spelling.name.replace(/\W/gu, '_')} */` : '';
    return `case ${this.expressions.constants.literal(type, value, spelling)}${comment}:`;
  }

  private loop(loop: LoopStatement): void {
    const { writer } = this;
    const { initializer, condition, body, continuing, breakIf } = loop;
    if (runsOnce(loop)) {
      writer.line('do {');
      this.body(body, loop);
      writer.line('} while (false);');
      return;
    }
    if (breakIf !== null || continuing.length > 1) throw new Error('a continuing block reached the printer');
    const fitsHeader = initializer.length === 1 && (initializer[0].kind === 'var' || initializer[0].kind === 'store');
    if (!fitsHeader && initializer.length > 0) {
      this.statements(initializer);
      this.mark(loop);
    }
    const scope = this.namer.openScope();
    const start = fitsHeader ? this.simple(initializer[0]) : '';
    const test = condition === null ? '' : this.expressions.print(condition);
    const update = continuing.length === 0 ? '' : this.simple(continuing[0]);
    const header = start === '' && update === '' ? `while (${test || 'true'})` : `for (${start}; ${test}; ${update})`;
    writer.line(`${this.loopAttributes(loop)}${header} {`);
    this.body(body, loop);
    writer.line('}');
    if (!this.leaksLoopVariables()) this.namer.closeScope(scope);
  }
}
