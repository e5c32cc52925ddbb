import { BINDING_SIZE, VOLATILE_ZERO } from '@wgslc/lowering';
import {
  type Binary,
  type BuiltinCall,
  type Call,
  componentsOf,
  type Expression,
  evaluate,
  F32,
  type IndexableType,
  type Intrinsic,
  isInteger,
  makeConstant,
  mapScalars,
  minimumSize,
  type ScalarType,
  type Value,
  type Variable,
  type View,
  withOperands,
} from '@wgslc/wgsl-ir';
import { Integers } from './integers.ts';
import { elementCount, type Location, load, partAt, store } from './memory.ts';
import { type Semantics, Trap } from './semantics.ts';

/** Hears each value as it is computed. */
export type Observer = (expression: Expression, value: Value) => void;

const ATOMIC_OPERATORS: Readonly<Record<string, '+' | '&' | '|'>> = { atomicAdd: '+', atomicAnd: '&', atomicOr: '|' };

/** WGSL has no recursion, so each variable needs only one value or location at a time. */
export abstract class ExpressionInterpreter {
  protected readonly semantics: Semantics;
  protected readonly values = new Map<Variable, Value>();
  protected readonly locations = new Map<Variable, Location>();
  private readonly integers: Integers;
  private readonly observer: Observer | undefined;

  constructor(semantics: Semantics, observer: Observer | undefined) {
    this.semantics = semantics;
    this.integers = new Integers(semantics);
    this.observer = observer;
  }

  protected abstract call(call: Call): Value;
  protected abstract locateGlobal(variable: Variable): Location;

  protected value(expression: Expression): Value {
    const value = this.compute(expression);
    this.observer?.(expression, value);
    return value;
  }

  /** For a place or its address. */
  protected locate(place: Expression): Location {
    switch (place.kind) {
      case 'variable':
        return this.locations.get(place.variable) ?? this.locateGlobal(place.variable);
      case 'member':
        return partAt(this.locate(place.base), place.base.type, place.memberIndex);
      case 'swizzle':
        return partAt(this.locate(place.base), place.base.type, place.components[0]);
      case 'index': {
        const base = this.locate(place.base);
        const type = place.base.type as IndexableType;
        return partAt(base, type, this.index(place.index, elementCount(type, base)));
      }
      case 'view':
        return this.view(place);
      default:
        return this.locate(place.args[0]);
    }
  }

  private compute(expression: Expression): Value {
    const { type, args } = expression;
    switch (expression.kind) {
      case 'constant':
        return expression.value;
      case 'variable':
        return this.values.get(expression.variable) as Value;
      case 'load':
        return this.load(expression.operand);
      case 'index': {
        const parts = this.value(expression.base) as readonly Value[];
        return parts[this.index(expression.index, parts.length)];
      }
      case 'binary':
        return this.binary(expression);
      case 'call':
        return this.call(expression);
      case 'builtin':
        return this.builtin(expression);
      case 'intrinsic':
        return this.intrinsic(expression);
      default:
        break;
    }
    if (expression.kind === 'unary' && expression.operator === '-' && isInteger(type))
      return mapScalars([this.value(args[0])], (value: number) => this.integers.binary('-', type, 0, value));
    if (expression.kind === 'convert' && args[0].type.scalar === F32 && isInteger(type))
      return mapScalars([this.value(args[0])], (value: number) => this.integers.truncate(type, value));
    return this.asConstant(expression);
  }

  /** What is the same before and at run time is left to the compiler's evaluator. */
  private asConstant(expression: Expression): Value {
    const operands = expression.args.map((operand) => makeConstant(operand.type, this.value(operand), operand));
    return evaluate(withOperands(expression, operands));
  }

  private load(place: Expression): Value {
    if (place.kind !== 'swizzle' || place.components.length === 1) return load(this.locate(place), place.type);
    const vector = this.load(place.base) as readonly Value[];
    return place.components.map((component) => vector[component]);
  }

  private index(expression: Expression, count: number): number {
    const index = this.value(expression) as number;
    if (index >= 0 && index < count) return index;
    return this.stray(count - 1, `the index ${index} is outside 0 to ${count - 1}`);
  }

  private stray(clamped: number, fault: string): number {
    if (this.semantics.strayAccess === 'traps') throw new Trap(fault);
    return clamped;
  }

  private view({ type, base, offset, size, alignment }: View): Location {
    const { bytes, start, end } = this.locate(base);
    if (type.kind === 'buffer') return { bytes, start, end: type.count > 0 ? start + type.count : end };
    const least = minimumSize(type);
    const room = end - start;
    let first = (this.value(offset) as number) >>> 0;
    if (first > room - least) first = this.stray(room - least, `a view starts at ${first} of ${room} bytes`);
    first -= first % alignment;
    let length = size === undefined ? room - first : (this.value(size) as number) >>> 0;
    if (length > room - first) length = this.stray(room - first, `a view of ${length} bytes is too long`);
    if (length < least) length = this.stray(least, `a view of ${length} bytes is too short`);
    return { bytes, start: start + first, end: start + first + length };
  }

  private binary(binary: Binary): Value {
    const { operator, type, left, right } = binary;
    if (operator === '&&') return this.value(left) && this.value(right);
    if (operator === '||') return this.value(left) || this.value(right);
    if (!isInteger(type)) return this.asConstant(binary);
    return mapScalars([this.value(left), this.value(right)], (first: number, second: number) =>
      this.integers.binary(operator, type, first, second),
    );
  }

  private builtin(call: BuiltinCall): Value {
    const { name, evaluate, collective } = call.overload.builtin;
    if (evaluate !== undefined) {
      const operands = call.args.map((operand) => this.value(operand));
      if (this.semantics.isCareless) trapUndefinedCall(call, operands);
      const isOfField = name === 'extractBits' || name === 'insertBits';
      return evaluate(isOfField ? withFieldInWord(operands) : operands, call.args[0].type.scalar as ScalarType);
    }
    if (collective === 'barrier' && call.args.length === 0) return 0;
    return this.memoryOperation(name, call.args);
  }

  private intrinsic({ name, args }: Intrinsic): Value {
    if (name === VOLATILE_ZERO) return 0;
    return this.memoryOperation(name === BINDING_SIZE ? 'bufferLength' : name, args);
  }

  private memoryOperation(name: string, [address, operand]: readonly Expression[]): Value {
    if (address?.kind !== 'address') throw new Error(`the interpreter has no ${name}`);
    const { type } = address.operand;
    const location = this.locate(address);
    if (name === 'bufferLength') return location.end - location.start;
    if (name === 'arrayLength') return elementCount(type as IndexableType, location);
    const old = load(location, type);
    if (name === 'atomicStore') store(location, type, this.value(operand));
    else if (name in ATOMIC_OPERATORS) {
      const result = this.integers.binary(
        ATOMIC_OPERATORS[name],
        operand.type,
        old as number,
        this.value(operand) as number,
      );
      store(location, type, result);
    } else if (name !== 'atomicLoad' && name !== 'workgroupUniformLoad') {
      throw new Error(`the interpreter has no ${name}`);
    }
    return old;
  }
}

/** At run time a bit field is cut off at the end of the word. */
function withFieldInWord(operands: readonly Value[]): Value[] {
  const [offset, count] = operands.slice(-2) as number[];
  const start = Math.min(offset, 32);
  return [...operands.slice(0, -2), start, Math.min(count, 32 - start)];
}

/** The arguments for which WGSL defines a result, and Metal and SPIR-V do not. */
function trapUndefinedCall({ overload }: BuiltinCall, operands: readonly Value[]): void {
  const { name } = overload.builtin;
  if (name === 'extractBits' || name === 'insertBits') {
    const [offset, count] = operands.slice(-2) as number[];
    if (offset + count > 32) throw new Trap(`${count} bits from bit ${offset} leave the word`);
  } else if (name === 'clamp') {
    const crossings = mapScalars(operands.slice(1), (low: number, high: number) => low > high);
    if (componentsOf(crossings).includes(true)) throw new Trap('the bounds of a clamp cross');
  }
}
