import {
  type Block,
  BOOL,
  blockTraits,
  CALLS,
  type Call,
  DECIDED,
  EMPTY_BLOCK,
  type Expression,
  type FunctionIR,
  fallsThrough,
  type IndexAccess,
  makeAddress,
  makeCall,
  makeConstant,
  makeIndex,
  makeUse,
  mapList,
  OVERRIDDEN,
  type Statement,
  type Type,
  type TypeTable,
  U32,
  USES_GLOBAL,
  USES_HANDLE,
  type Variable,
  withSpan,
} from '@wgslc/wgsl-ir';
import { appendLiveParts } from './dead-branches.ts';
import { adaptToDepth, readsDepthAsFloat, withoutTexel } from './depth-textures.ts';
import { Folder, type OverrideValues } from './fold.ts';

/** What specializing one function needs from the pipeline around it. */
export interface Surroundings {
  readonly types: TypeTable;
  readonly overrides: OverrideValues;
  /** The globals that differ from the module's own. */
  readonly changedGlobals: ReadonlyMap<Variable, Variable>;
  copyFor(callee: FunctionIR, argumentTypes: readonly Type[]): FunctionIR;
}

/** Fills in the body of one copy of a function. */
export class FunctionSpecializer extends Folder {
  private readonly surroundings: Surroundings;
  private readonly subgroupSize: number | null;
  /** Parameters whose type changed, and values that turned out to be constant. */
  private replacements: Map<Variable, Expression> | null = null;

  /**
   * Local flags that were just given a constant, and cannot have changed since. A `&&` or `||` that calls a function
   * with effects is such a flag and an `if`.
   */
  private knownFlags: Map<Variable, Expression> | null = null;

  /** `subgroupSize` is set for an entry point that takes the built-in value, where that is known. */
  constructor(surroundings: Surroundings, subgroupSize: number | null) {
    super(surroundings.overrides);
    this.surroundings = surroundings;
    this.subgroupSize = subgroupSize;
  }

  /** `unreachable` is what the checker left out of the function. It is folded only for its errors. */
  run(original: FunctionIR, copy: FunctionIR, unreachable: Block = EMPTY_BLOCK): void {
    for (const [position, parameter] of original.parameters.entries()) {
      const changed = copy.parameters[position];
      if (changed !== parameter) this.replace(parameter, makeUse(changed, changed));
    }
    // A use of a `let` has no trait to find it by, so a function that may gain constants is walked whole.
    if (this.subgroupSize === null && ((blockTraits(original.body) | blockTraits(unreachable)) & OVERRIDDEN) === 0) {
      const hasChanges = this.surroundings.changedGlobals.size > 0;
      this.traits = CALLS | DECIDED | (hasChanges ? USES_GLOBAL | USES_HANDLE : 0);
    }
    copy.body = this.block(original.body);
    if (unreachable.length > 0) this.block(unreachable);
  }

  /** What follows a branch that now always leaves is dropped, but its override-expressions must still be valid. */
  override block(block: Block): Block {
    if (this.traits !== 0 && (blockTraits(block) & this.traits) === 0) return block;
    const live: Statement[] = [];
    const dead: Statement[] = [];
    const outerFlags = this.knownFlags;
    this.knownFlags = null;
    for (const statement of block) {
      const out = fallsThrough(live) ? live : dead;
      if (this.traits === 0 || (statement.traits & this.traits) !== 0) this.statement(statement, out);
      else out.push(statement);
    }
    this.knownFlags = outerFlags;
    return live.length === block.length && live.every((kept, position) => kept === block[position]) ? block : live;
  }

  protected override statement(statement: Statement, out: Statement[]): void {
    if (!readsBeforeWriting(statement)) this.knownFlags = null;
    const rewritten = this.parts(statement);
    const lengthBefore = out.length;
    const becameConstant = rewritten !== statement && rewritten.kind === 'let' && rewritten.value.kind === 'constant';
    if (becameConstant && this.traits === 0 && rewritten.value.type.width > 0)
      this.replace(rewritten.variable, rewritten.value);
    else appendLiveParts(rewritten, out);
    if (rewritten !== statement && rewritten.kind === 'var' && rewritten.value?.kind === 'constant') {
      if (this.traits === 0 && rewritten.value.type === BOOL) {
        this.knownFlags ??= new Map();
        this.knownFlags.set(rewritten.variable, rewritten.value);
      }
    } else if (out.length > lengthBefore) {
      this.knownFlags = null;
    }
  }

  protected override expression(expression: Expression): Expression {
    if (this.subgroupSize !== null && isSubgroupSize(expression))
      return makeConstant(U32, this.subgroupSize, expression);
    if (this.knownFlags !== null && expression.kind === 'load' && expression.operand.kind === 'variable') {
      const flag = this.knownFlags.get(expression.operand.variable);
      if (flag !== undefined) return withSpan(flag, expression);
    }
    if (expression.kind === 'variable') {
      const global = this.surroundings.changedGlobals.get(expression.variable);
      const replacement =
        global === undefined ? this.replacements?.get(expression.variable) : useInPlaceOf(expression, global);
      return replacement === undefined ? expression : withSpan(replacement, expression);
    }
    if (expression.kind === 'index' && expression.base.type.kind === 'binding-array') return this.element(expression);
    const rewritten = super.expression(expression);
    // A short circuit may give back one of its operands, which is finished already.
    if (rewritten.kind !== expression.kind) return rewritten;
    if (rewritten.kind === 'call') return this.redirect(rewritten);
    if (rewritten === expression) return expression;
    if (rewritten.kind === 'swizzle') return withoutTexel(rewritten);
    if (rewritten.kind === 'address') return makeAddress(rewritten.operand, this.surroundings.types, rewritten);
    return rewritten.kind === 'builtin' && readsDepthAsFloat(rewritten)
      ? adaptToDepth(rewritten, this.surroundings.types)
      : rewritten;
  }

  private replace(variable: Variable, replacement: Expression): void {
    this.replacements ??= new Map();
    this.replacements.set(variable, replacement);
  }

  /** The layout may have given the array another element type or length, or made it a single resource. */
  private element(access: IndexAccess): Expression {
    const array = this.rewrite(access.base);
    const index = this.rewrite(access.index);
    if (array.type.kind !== 'binding-array') return array;
    return this.fold(access, makeIndex(array, index, access));
  }

  private redirect(call: Call): Expression {
    const argumentTypes = mapList(call.args, (argument) =>
      argument.kind === 'address' ? argument.operand.type : argument.type,
    );
    return makeCall(this.surroundings.copyFor(call.callee, argumentTypes), call.args, call);
  }
}

function useInPlaceOf(original: Expression, global: Variable): Expression {
  const use = makeUse(global, original);
  const becameArray = global.type.kind === 'binding-array' && original.type.kind !== 'binding-array';
  return becameArray ? makeIndex(use, makeConstant(U32, 0, original), original) : use;
}

/** Whether the statement's own expressions, not counting its blocks, all run before it writes anything. */
function readsBeforeWriting(statement: Statement): boolean {
  if (statement.kind === 'if') return statement.branches.every(({ prelude }) => prelude.length === 0);
  return statement.kind === 'var';
}

function isSubgroupSize(expression: Expression): boolean {
  if (expression.kind === 'variable') return expression.variable.io?.builtin === 'subgroup_size';
  if (expression.kind !== 'member' || expression.base.kind !== 'variable') return false;
  const { type, kind } = expression.base.variable;
  return (
    kind === 'parameter' &&
    type.kind === 'struct' &&
    type.members[expression.memberIndex].io?.builtin === 'subgroup_size'
  );
}
