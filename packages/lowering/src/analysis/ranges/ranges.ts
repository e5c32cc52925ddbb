/** Bounds on the values of integer expressions, so that guards which can never act are left out. */
import {
  type BuiltinCall,
  type Construct,
  componentsOf,
  type Expression,
  isInteger,
  isWide,
  rootOf,
  U32_MAX,
  type Variable,
} from '@wgslc/wgsl-ir';
import { VOLATILE_ZERO } from '../../workarounds/volatile.ts';
import { Facts, type Known } from './facts.ts';
import {
  between,
  either,
  exactRange,
  fitsType,
  isExtent,
  isUnknown,
  type Range,
  rangeOfType,
  spanning,
} from './range.ts';

/** In place of a component's index. */
const ALL = -1;

/** The variable whose own runtime-sized array this is. A view of a buffer has a length of its own. */
export function ownerOf(array: Expression): Variable | null {
  return (array.kind === 'member' ? array.base : array).kind === 'variable' ? rootOf(array) : null;
}

/** Whether it is the scalar constant 0. */
export function isZero(expression: Expression): boolean {
  return expression.kind === 'constant' && expression.value === 0;
}

function extentRange(resource: Variable | null, axis: number): Range | null {
  return resource === null || axis === ALL ? null : between(0, U32_MAX, { resource, axis });
}

function pick(choose: (first: number, second: number) => number, left: Range, right: Range): Range {
  return between(choose(left.low, right.low), choose(left.high, right.high));
}

/** Answers for one point of one function. `RangeRewriter` keeps the facts up to date as it walks. */
export class Ranges {
  readonly facts = new Facts();

  /** The expression must be an integer scalar or vector. */
  of(expression: Expression, component = ALL): Range {
    const { type } = expression;
    if (isWide(type))
      return expression.kind === 'constant' ? spanning(componentsOf(expression.value).map(Number)) : rangeOfType(type);
    const range = this.infer(expression, type.kind === 'scalar' ? 0 : component);
    return range !== null && fitsType(range, type) ? range : rangeOfType(type);
  }

  ofEach(expression: Expression): Known {
    const ranges: Range[] = [];
    for (let component = 0; component < expression.type.width; component++) ranges.push(this.of(expression, component));
    return ranges.every(isUnknown) ? undefined : ranges;
  }

  /** Whether an index or a coordinate was tested against the size of this very resource. */
  isInside(index: Expression, resource: Variable | null): boolean {
    const isBelow = ({ low, below }: Range, axis: number): boolean => low >= 0 && isExtent(below, resource, axis);
    return this.ofEach(index)?.every(isBelow) ?? false;
  }

  private infer(expression: Expression, component: number): Range | null {
    switch (expression.kind) {
      case 'constant': {
        const { value } = expression;
        if (typeof value === 'number') return between(value, value);
        const values = value as readonly number[];
        return component === ALL ? spanning(values) : between(values[component], values[component]);
      }
      case 'variable': {
        const known = this.facts.get(expression.variable);
        if (known === undefined) return null;
        return component === ALL ? known.reduce(either) : known[component];
      }
      case 'load':
        return this.infer(expression.operand, component);
      case 'swizzle':
        return this.infer(expression.base, component === ALL ? ALL : expression.components[component]);
      case 'convert':
        if (expression.operand.type.family === 'bool') return between(0, 1);
        return isInteger(expression.operand.type) ? this.of(expression.operand, component) : null;
      case 'construct':
        return this.inferPart(expression, component);
      case 'binary':
        return exactRange(
          expression.operator,
          this.of(expression.left, component),
          this.of(expression.right, component),
        );
      case 'builtin':
        return this.inferBuiltin(expression, component);
      case 'intrinsic':
        return expression.name === VOLATILE_ZERO ? between(0, 0) : null;
      default:
        return null;
    }
  }

  private inferPart({ args }: Construct, component: number): Range {
    if (component === ALL) return args.map((part) => this.of(part)).reduce(either);
    let rest = component;
    for (const part of args) {
      if (rest < part.type.width) return this.of(part, rest);
      rest -= part.type.width;
    }
    // One scalar fills the vector.
    return this.of(args[0]);
  }

  private inferBuiltin({ overload, args }: BuiltinCall, component: number): Range | null {
    const [first, second, third] = args;
    switch (overload.builtin.name) {
      case 'min':
        return pick(Math.min, this.of(first, component), this.of(second, component));
      case 'max':
        return pick(Math.max, this.of(first, component), this.of(second, component));
      case 'clamp': {
        const raised = pick(Math.max, this.of(first, component), this.of(second, component));
        return pick(Math.min, raised, this.of(third, component));
      }
      case 'select':
        return either(this.of(first, component), this.of(second, component));
      case 'arrayLength':
        return extentRange(ownerOf(first.args[0]), 0);
      case 'textureDimensions': {
        const isFirstLevel = second === undefined || isZero(second);
        return isFirstLevel && first.kind === 'variable' ? extentRange(first.variable, component) : null;
      }
      default:
        return null;
    }
  }
}
