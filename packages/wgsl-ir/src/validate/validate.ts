/** Checks the invariants of a program's IR. Tests run it after every pass; a compile never pays for it. */
import { type Expression, isPlace, rootOf, WRITES } from '../ir/expression.ts';
import type { Form } from '../ir/forms.ts';
import type { FunctionIR, Variable } from '../ir/module.ts';
import type { Program, ProgramEntry } from '../ir/program.ts';
import {
  type Block,
  blockExits,
  EXIT_BREAK,
  EXIT_CONTINUE,
  EXIT_NEXT,
  fallsThrough,
  type IfStatement,
  type LoopStatement,
  type Statement,
  type SwitchStatement,
} from '../ir/statement.ts';
import { BOOL, VOID } from '../types/numeric.ts';
import { isInteger, type Type } from '../types/type.ts';
import { hasExpressionTraits, hasFunctionTraits, hasStatementTraits } from './traits.ts';
import { isWellTyped } from './types.ts';

/** Whether the operand at a position names memory rather than giving a value. */
function wantsPlace(parent: Expression, position: number): boolean {
  return position === 0 && (isPlace(parent) || parent.kind === 'load' || parent.kind === 'address');
}

class FunctionValidator {
  private readonly fn: FunctionIR;
  private readonly entry: ProgramEntry | undefined;
  private readonly earlier: ReadonlySet<FunctionIR>;
  private readonly removedForms: readonly Form[];
  private readonly inScope: Set<Variable>;

  constructor(
    fn: FunctionIR,
    entry: ProgramEntry | undefined,
    earlier: ReadonlySet<FunctionIR>,
    removedForms: readonly Form[],
  ) {
    this.fn = fn;
    this.entry = entry;
    this.earlier = earlier;
    this.removedForms = removedForms;
    this.inScope = new Set([...fn.parameters, ...(entry?.outputVariables ?? [])]);
  }

  run(): void {
    const { fn, entry } = this;
    this.demand((blockExits(fn.body) & (EXIT_BREAK | EXIT_CONTINUE)) === 0, 'a jump has no target');
    if (entry === undefined) this.demand(hasFunctionTraits(fn), 'the function lacks a trait of its body');
    else this.refuseRemoved((form) => form.entryPoint?.(entry));
    this.refuseRemoved((form) => fn.parameters.some((parameter) => form.parameter?.(parameter)));
    this.block(fn.body);
  }

  private demand(holds: boolean, fault: string): void {
    if (!holds) throw new Error(`invalid IR in ${this.fn.name}: ${fault}`);
  }

  private refuseRemoved(isOfForm: (form: Form) => boolean | undefined): void {
    const form = this.removedForms.find(isOfForm);
    if (form !== undefined) this.demand(false, `${form.name} should have been removed`);
  }

  /** `checkRest` runs while the block's declarations are still in scope. */
  private block(block: Block, checkRest?: () => void): void {
    this.demand(
      block.every((statement, index) => index === block.length - 1 || fallsThrough([statement])),
      'a statement is unreachable',
    );
    for (const statement of block) this.statement(statement);
    checkRest?.();
    this.endScope(block);
  }

  private endScope(block: Block): void {
    for (const statement of block)
      if (statement.kind === 'let' || statement.kind === 'var') this.inScope.delete(statement.variable);
  }

  private expression(expression: Expression): void {
    const { kind, type } = expression;
    this.demand(
      isWellTyped(expression) && !type.isAbstract && type.footprint !== 'pipeline',
      `a ${kind} of ${type.name} is ill-typed`,
    );
    this.demand(hasExpressionTraits(expression), `a ${kind} lacks a trait`);
    this.refuseRemoved((form) => form.expression?.(expression));
    if (kind === 'variable') {
      const { variable } = expression;
      this.demand(variable.kind === 'global' || this.inScope.has(variable), `${variable.name} is not in scope`);
    } else if (kind === 'call') {
      const { parameters, name, returnType } = expression.callee;
      const given = expression.args.map((argument) =>
        argument.kind === 'address' ? argument.operand.type : argument.type,
      );
      this.demand(this.earlier.has(expression.callee), `${name} is not listed before its caller`);
      const fits =
        given.length === parameters.length &&
        parameters.every((parameter, position) => parameter.type === given[position]);
      this.demand(fits && type === returnType, `a call does not fit ${name}`);
    }
    for (const [position, operand] of expression.args.entries()) {
      this.demand(isPlace(operand) === wantsPlace(expression, position), `a ${kind} confuses a place and a value`);
      this.demand((operand.traits & WRITES) === 0, `an operand of a ${kind} writes memory`);
      this.expression(operand);
    }
  }

  private value(value: Expression | null, type: Type | null, mayWrite: boolean): void {
    if (value === null) return;
    this.demand(
      !isPlace(value) && (type === null || value.type === type),
      `${value.type.name} is given for ${type?.name}`,
    );
    this.demand(mayWrite || (value.traits & WRITES) === 0, 'a condition writes memory');
    this.expression(value);
  }

  private statement(statement: Statement): void {
    this.demand(hasStatementTraits(statement), `a ${statement.kind} has the wrong traits or exits`);
    this.refuseRemoved((form) => form.statement?.(statement));
    switch (statement.kind) {
      case 'let':
      case 'var':
        this.value(statement.value, statement.variable.type, true);
        this.demand(!this.inScope.has(statement.variable), `${statement.variable.name} is declared twice`);
        this.inScope.add(statement.variable);
        break;
      case 'store':
        this.demand(
          isPlace(statement.target) && rootOf(statement.target).access !== 'read',
          'a store has no writable target',
        );
        this.expression(statement.target);
        this.value(statement.value, statement.target.type, true);
        break;
      case 'evaluate':
        this.value(statement.value, null, true);
        break;
      case 'return':
        this.demand((statement.value === null) === (this.fn.returnType === VOID), 'a return does not fit the function');
        this.value(statement.value, this.fn.returnType, true);
        break;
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
        this.block(statement.body);
        break;
      default:
        break;
    }
  }

  /** What a prelude declares is in scope for the rest of the chain. */
  private ifChain({ branches, otherwise }: IfStatement): void {
    this.demand(branches[0].prelude.length === 0, 'the first branch has a prelude');
    for (const { prelude, condition, body } of branches) {
      for (const step of prelude) this.statement(step);
      this.value(condition, BOOL, false);
      this.block(body);
    }
    this.block(otherwise);
    for (const { prelude } of branches) this.endScope(prelude);
  }

  private switch({ selector, cases }: SwitchStatement): void {
    const values = cases.flatMap((clause) => clause.values);
    this.value(selector, null, false);
    this.demand(selector.type.kind === 'scalar' && isInteger(selector.type), 'a selector is no integer');
    this.demand(cases.filter((clause) => clause.isDefault).length === 1, 'a switch needs one default');
    this.demand(new Set(values).size === values.length, 'a switch has a value twice');
    for (const { body } of cases) this.block(body);
  }

  private loop({ initializer, condition, body, continuing, breakIf }: LoopStatement): void {
    this.demand((blockExits(continuing) & ~EXIT_NEXT) === 0, 'a jump leaves a continuing block');
    this.block(initializer, () => {
      this.value(condition, BOOL, false);
      this.block(body, () => this.block(continuing, () => this.value(breakIf, BOOL, false)));
    });
  }
}

/** Throws at the first fault. */
export function validateProgram(program: Program): void {
  const earlier = new Set<FunctionIR>();
  const entries = new Map(program.entryPoints.map((entry) => [entry.function, entry]));
  const removedForms = [...program.removedForms];
  for (const fn of program.functions) {
    new FunctionValidator(fn, entries.get(fn), earlier, removedForms).run();
    earlier.add(fn);
  }
  for (const { name, function: fn } of program.entryPoints)
    if (!earlier.has(fn)) throw new Error(`invalid IR: the entry point ${name} is not among the functions`);
}
