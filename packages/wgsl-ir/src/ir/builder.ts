import type { Span } from '@wgslc/source';
import type { Builtin } from '../builtins/builtin.ts';
import { resolveOverload } from '../builtins/resolve-overload.ts';
import { BUILTINS } from '../builtins/table/index.ts';
import { mapList } from '../lists.ts';
import { scalarOrVector, U32, VOID, withScalar } from '../types/numeric.ts';
import { isInteger, type ScalarType, type StructType, type Type } from '../types/type.ts';
import type { TypeTable } from '../types/type-table.ts';
import { tryEvaluate } from '../values/evaluate.ts';
import { type Scalar, scalarOf } from '../values/value.ts';
import { type BinaryOperator, type Expression, isPlace, type UnaryOperator } from './expression.ts';
import {
  callTraits,
  makeAddress,
  makeBinary,
  makeBitcast,
  makeBuiltinCall,
  makeCall,
  makeConstant,
  makeConstruct,
  makeConvert,
  makeIndex,
  makeIntrinsic,
  makeLoad,
  makeMember,
  makeSwizzle,
  makeUnary,
  makeUse,
  makeView,
} from './make-expression.ts';
import { makeEvaluate, makeIf, makeJump, makeLet, makeLoop, makeReturn, makeStore, makeVar } from './make-statement.ts';
import { type FunctionIR, NOWHERE, newVariable, type Variable } from './module.ts';
import { binaryResultType } from './operator-types.ts';
import { makeFolded } from './spelling.ts';
import { type Block, blockTraits, EMPTY_BLOCK, type Statement } from './statement.ts';

/** A plain number stands for a constant of the other operand's type. */
export type Operand = Expression | number;

/** Whether repeating an expression costs nothing worth a name. */
export function isCheap(expression: Expression): boolean {
  const { kind } = expression;
  if (kind === 'constant' || kind === 'variable') return true;
  return (
    (kind === 'load' || kind === 'member' || kind === 'swizzle' || kind === 'convert') && isCheap(expression.args[0])
  );
}

/**
 * Writes IR for lowering. It works out types and folds constants. Statements go to the block being built, and
 * everything made gets the span `at`.
 */
export class Builder {
  readonly types: TypeTable;
  at: Span = NOWHERE;
  protected out: Statement[] = [];
  private helpers: Map<string, FunctionIR> | null = null;
  private keys: Map<object, number> | null = null;

  constructor(types: TypeTable) {
    this.types = types;
  }

  /** A scalar, or a vector with the value in every component. */
  constant(type: Type, value: Scalar): Expression {
    const exact = scalarOf(type.scalar as ScalarType, value);
    return makeConstant(type, type.kind === 'vector' ? new Array(type.count).fill(exact) : exact, this.at);
  }

  u32(value: number): Expression {
    return makeConstant(U32, value, this.at);
  }

  vector(scalar: ScalarType, values: readonly number[]): Expression {
    return makeConstant(scalarOrVector(scalar, values.length), values, this.at);
  }

  use(variable: Variable): Expression {
    return makeUse(variable, this.at);
  }

  /** Loads a place, and leaves a value alone. */
  value(expression: Expression): Expression {
    return isPlace(expression) ? this.finish(makeLoad(expression, this.at)) : expression;
  }

  address(place: Expression): Expression {
    return makeAddress(place, this.types, this.at);
  }

  member(base: Expression, member: number | string): Expression {
    const index = typeof member === 'number' ? member : ((base.type as StructType).memberIndices.get(member) as number);
    if (base.kind === 'construct') return base.args[index];
    return base.kind === 'load'
      ? this.value(this.member(base.operand, index))
      : this.fold(makeMember(base, index, this.at));
  }

  index(base: Expression, index: Operand): Expression {
    if (base.kind === 'load') return this.value(this.index(base.operand, index));
    return this.fold(makeIndex(base, typeof index === 'number' ? this.u32(index) : index, this.at));
  }

  swizzle(base: Expression, ...components: number[]): Expression {
    return this.fold(makeSwizzle(base, components, this.at));
  }

  view(type: Type, buffer: Expression, offset: Expression): Expression {
    return this.finish(makeView(type, type.align, [buffer, offset], this.at));
  }

  unary(operator: UnaryOperator, operand: Expression): Expression {
    return this.fold(makeUnary(operator, operand, this.at));
  }

  binary(leftOperand: Operand, operator: BinaryOperator, rightOperand: Operand): Expression {
    const left =
      typeof leftOperand === 'number' ? this.constant((rightOperand as Expression).type, leftOperand) : leftOperand;
    const numberType = operator === '<<' || operator === '>>' ? withScalar(left.type, U32) : left.type;
    const right = typeof rightOperand === 'number' ? this.constant(numberType, rightOperand) : rightOperand;
    const type = binaryResultType(operator, left.type, right.type);
    if (type === null) throw new Error(`lowering wrote ${left.type.name} ${operator} ${right.type.name}`);
    return this.fold(makeBinary(type, operator, left, right, this.at));
  }

  construct(type: Type, ...parts: Expression[]): Expression {
    return this.fold(makeConstruct(type, parts, this.at));
  }

  /** Widens a scalar to a vector; anything already that wide is left alone. */
  splat(value: Expression, width: number): Expression {
    return value.type.width === width
      ? value
      : this.construct(scalarOrVector(value.type.scalar as ScalarType, width), value);
  }

  /** Changes the scalar type. Going between integers of one size keeps the bits, so a round trip cancels out. */
  convert(value: Expression, scalar: ScalarType): Expression {
    const type = withScalar(value.type, scalar);
    if (value.type === type) return value;
    const isRoundTrip =
      value.kind === 'convert' &&
      value.operand.type === type &&
      isInteger(type) &&
      isInteger(value.type) &&
      type.size === value.type.size;
    return isRoundTrip ? value.operand : this.fold(makeConvert(type, value, this.at));
  }

  bitcast(value: Expression, type: Type): Expression {
    return value.type === type ? value : this.fold(makeBitcast(type, value, this.at));
  }

  /** A number among the operands takes the type of the first expression. */
  builtin(name: string, ...operands: Operand[]): Expression {
    const model = operands.find((operand) => typeof operand !== 'number') as Expression;
    const args = mapList(operands, (operand) =>
      typeof operand === 'number' ? this.constant(model.type, operand) : operand,
    );
    const resolution = resolveOverload(BUILTINS.get(name) as Builtin, args);
    if (resolution === null) throw new Error(`lowering wrote ${name}(${args.map(({ type }) => type.name).join(', ')})`);
    return this.fold(makeBuiltinCall(resolution.resultType, resolution.overload, args, this.at));
  }

  /** `traits` are what the operation reads and writes beyond its operands. */
  intrinsic(type: Type, name: string, args: readonly Expression[], traits = 0): Expression {
    return this.finish(makeIntrinsic(type, name, args, traits, this.at));
  }

  /**
   * Calls a function that is written once for each name and list of argument types. `write` gets one operand for
   * each named parameter, a place where the argument is an address, and returns the result if there is one.
   * What follows a `#` in the name tells helpers apart, and is not shown.
   */
  helper(
    name: string,
    args: Readonly<Record<string, Expression>>,
    write: (...parameters: Expression[]) => Expression | null,
  ): Expression {
    const given = Object.values(args);
    let key = name;
    for (const { type } of given) key += ` ${this.keyOf(type)}`;
    this.helpers ??= new Map();
    let fn = this.helpers.get(key);
    if (fn === undefined) {
      fn = this.writeHelper(name, args, write);
      this.helpers.set(key, fn);
    }
    return makeCall(fn, given, this.at);
  }

  /** Like `helper`, but written in place where all arguments are cheap to repeat. `write` must add no statement. */
  inlineOrHelper(
    name: string,
    args: Readonly<Record<string, Expression>>,
    write: (...parameters: Expression[]) => Expression,
  ): Expression {
    const given = Object.values(args);
    return given.every(isCheap) ? write(...given) : this.helper(name, args, write);
  }

  /** The statements that `write` adds. */
  block(write: () => void): Block {
    const outer = this.out;
    const block: Statement[] = [];
    this.out = block;
    write();
    this.out = outer;
    return block;
  }

  add(statement: Statement): void {
    this.out.push(statement);
  }

  let(name: string, value: Expression): Expression {
    const variable = newVariable('let', name, value.type, this.at);
    this.add(makeLet(variable, value, this.at));
    return this.use(variable);
  }

  /** Returns the variable's place. */
  var(name: string, type: Type, value: Expression | null = null): Expression {
    const variable = newVariable('local', name, type, this.at);
    this.add(makeVar(variable, value, this.at));
    return this.use(variable);
  }

  store(target: Expression, value: Expression): void {
    this.add(makeStore(target, value, this.at));
  }

  evaluate(value: Expression): void {
    this.add(makeEvaluate(value, this.at));
  }

  if(condition: Expression, writeBody: () => void, writeOtherwise?: () => void): void {
    const body = this.block(writeBody);
    this.add(makeIf(condition, body, writeOtherwise === undefined ? EMPTY_BLOCK : this.block(writeOtherwise), this.at));
  }

  jump(kind: 'break' | 'continue' | 'discard'): void {
    this.add(makeJump(kind, this.at));
  }

  return(value: Expression | null = null): void {
    this.add(makeReturn(value, this.at));
  }

  /** A loop over `first`, `first + step` and so on, below `end`. */
  countUp(first: Expression, end: number, step: number, writeBody: (index: Expression) => void): void {
    const counter = newVariable('local', 'i', U32, this.at);
    const place = this.use(counter);
    const index = makeLoad(place);
    const initializer = [makeVar(counter, first, this.at)];
    const body = this.block(() => writeBody(index));
    const continuing = [makeStore(place, this.binary(index, '+', step), this.at)];
    this.add(
      makeLoop({ initializer, condition: this.binary(index, '<', end), body, continuing, breakIf: null }, this.at),
    );
  }

  /** A number for the identity of an object. Structures of different modules may share a name, but never a key. */
  keyOf(thing: object): number {
    this.keys ??= new Map();
    const key = this.keys.get(thing) ?? this.keys.size;
    if (key === this.keys.size) this.keys.set(thing, key);
    return key;
  }

  /** Every expression that the builder makes passes through here. */
  protected finish(expression: Expression): Expression {
    return expression;
  }

  private fold(expression: Expression): Expression {
    const value = tryEvaluate(expression);
    return value === null ? this.finish(expression) : makeFolded(expression, value);
  }

  private writeHelper(
    name: string,
    args: Readonly<Record<string, Expression>>,
    write: (...parameters: Expression[]) => Expression | null,
  ): FunctionIR {
    const callSite = this.at;
    this.at = NOWHERE;
    const parameters = mapList(Object.entries(args), ([parameter, { type }]) =>
      type.kind === 'pointer'
        ? newVariable('pointer', parameter, type.element, NOWHERE, type)
        : newVariable('parameter', parameter, type, NOWHERE),
    );
    let returnType: Type = VOID;
    const body = this.block(() => {
      const result = write(...mapList(parameters, (parameter) => this.use(parameter)));
      if (result === null) return;
      returnType = result.type;
      this.return(result);
    });
    this.at = callSite;
    const traits = callTraits(parameters, blockTraits(body));
    const shown = name.includes('#') ? name.slice(0, name.indexOf('#')) : name;
    return { name: `wgsl_${shown}`, file: null, parameters, returnType, body, traits, start: 0, end: 0 };
  }
}
