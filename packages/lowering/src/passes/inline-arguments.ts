/**
 * Gets rid of chosen pointer and handle parameters, by copying a function for each shape of argument. In the copy,
 * the parameter becomes the access path itself: a global is named directly, a caller's variable is passed whole, and
 * each index is passed as a value.
 */
import {
  type Block,
  CALLS,
  type Call,
  CopyBudget,
  type Expression,
  type Form,
  type FunctionIR,
  isHandle,
  isPlace,
  makeAddress,
  makeCall,
  makeUse,
  needsItsVariable,
  newVariable,
  type Program,
  RESOURCE_PARAMETERS,
  Rewriter,
  relinkFunctions,
  spanIn,
  TOO_MANY_COPIES,
  type Variable,
  withOperands,
  withSpan,
} from '@wgslc/wgsl-ir';
import type { Pass } from '../pass.ts';

/** Decides for one argument, given as the place that it points to or as the texture or sampler. */
export type ArgumentFilter = (argument: Expression) => boolean;

interface Job {
  readonly fn: FunctionIR;
  readonly body: Block;
  readonly replacements: ReadonlyMap<Variable, Expression>;
}

/** One call after the rewrite. Calls with the same `key` share a copy of the callee, which takes `parameters`. */
class CallShape {
  key = '';
  readonly parameters: Variable[] = [];
  readonly args: Expression[] = [];
  readonly replacements = new Map<Variable, Expression>();
}

class ArgumentSubstituter extends Rewriter {
  private readonly program: Program;
  private readonly filter: ArgumentFilter;
  private readonly jobs: Job[] = [];
  private readonly copies = new Map<FunctionIR, Map<string, FunctionIR>>();
  private readonly ids = new Map<object, number>();
  private replacements: ReadonlyMap<Variable, Expression> = new Map();
  private readonly budget = new CopyBudget();

  constructor(program: Program, filter: ArgumentFilter) {
    super();
    this.program = program;
    this.filter = filter;
  }

  /** Returns the function at which the limit on copies was passed, if it was. */
  run(): FunctionIR | null {
    for (const { function: fn } of this.program.entryPoints)
      this.jobs.push({ fn, body: fn.body, replacements: new Map() });
    for (const { fn, body, replacements } of this.jobs) {
      this.replacements = replacements;
      this.traits = replacements.size === 0 ? CALLS : 0;
      fn.body = this.block(body);
      if (this.budget.isSpent) return fn;
    }
    return null;
  }

  protected override expression(expression: Expression): Expression {
    if (expression.kind === 'variable') {
      const replacement = this.replacements.get(expression.variable);
      return replacement === undefined ? expression : withSpan(replacement, expression);
    }
    const rewritten = this.operands(expression);
    return rewritten.kind === 'call' ? this.redirect(rewritten) : rewritten;
  }

  private idOf(thing: object): number {
    if (!this.ids.has(thing)) this.ids.set(thing, this.ids.size);
    return this.ids.get(thing) as number;
  }

  /** Rebuilds an access path for the copy's body. Its indices, and its root unless that is a global, become parameters. */
  private detach(path: Expression, original: Variable, shape: CallShape): Expression {
    const pass = (parameter: Variable, argument: Expression): Expression => {
      shape.key += `${this.idOf(argument.type)},`;
      shape.parameters.push(parameter);
      shape.args.push(argument);
      return makeUse(parameter, original);
    };
    if (!isPlace(path) && !isHandle(path.type))
      return pass(newVariable('parameter', `${original.name}_index`, path.type, original), path);
    if (path.kind === 'variable') {
      const { variable } = path;
      if (variable.kind !== 'global') {
        const kind = isPlace(path) ? 'pointer' : 'parameter';
        const parameter = newVariable(kind, original.name, variable.type, original, {
          space: variable.space,
          access: variable.access,
        });
        return pass(parameter, kind === 'pointer' ? makeAddress(path, this.program.types) : path);
      }
      shape.key += `@${this.idOf(variable)},`;
      return path;
    }
    shape.key += `${path.kind}:${path.kind === 'member' ? path.memberIndex : this.idOf(path.type)}:${path.args.length},`;
    return withOperands(
      path,
      path.args.map((operand) => this.detach(operand, original, shape)),
    );
  }

  private redirect(call: Call): Expression {
    const { callee } = call;
    const shape = new CallShape();
    for (const [position, argument] of call.args.entries()) {
      const parameter = callee.parameters[position];
      const path = argument.kind === 'address' ? argument.operand : argument;
      if ((argument.kind === 'address' || isHandle(argument.type)) && (needsItsVariable(path) || this.filter(path))) {
        shape.replacements.set(parameter, this.detach(path, parameter, shape));
      } else {
        shape.parameters.push(parameter);
        shape.args.push(argument);
      }
      shape.key += ';';
    }
    const copies = this.copies.get(callee) ?? new Map<string, FunctionIR>();
    this.copies.set(callee, copies);
    let copy = copies.get(shape.key);
    if (copy === undefined) {
      copy = { ...callee, parameters: shape.parameters };
      if (copies.size > 0) this.budget.spendOn(callee);
      copies.set(shape.key, copy);
      this.jobs.push({ fn: copy, body: callee.body, replacements: shape.replacements });
    }
    return makeCall(copy, shape.args, call);
  }
}

/** It takes what `filter` picks, and always what no target can pass. `alsoRemoves` are the forms that the filter covers. */
export function inlineArguments(name: string, filter: ArgumentFilter, alsoRemoves: readonly Form[] = []): Pass {
  return {
    name,
    needsRemoved: [],
    removes: [RESOURCE_PARAMETERS, ...alsoRemoves],
    run(program, context) {
      const takesAny = (fn: FunctionIR): boolean =>
        fn.parameters.some(({ kind, type }) => kind === 'pointer' || isHandle(type));
      if (!program.functions.some(takesAny)) return true;
      const overflow = new ArgumentSubstituter(program, filter).run();
      if (overflow === null) {
        relinkFunctions(program);
        return true;
      }
      const message = `pointers, textures or the parts of copied structures are passed in so many ways that ${TOO_MANY_COPIES}`;
      context.error('limit-exceeded', spanIn(overflow), message);
      return false;
    },
  };
}
