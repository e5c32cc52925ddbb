/** Writes the statements that compute an expression, and gives the operand that holds it. */
import {
  type Binary,
  COLLECTIVE,
  type Construct,
  type Expression,
  partType,
  type ScalarType,
  type Swizzle,
} from '@wgslc/wgsl-ir';
import { callBuiltin } from './builtins/index.ts';
import { callFunction } from './calls.ts';
import { indexInto, viewInto } from './indexing.ts';
import { load, store } from './memory.ts';
import { type Address, type Atoms, isSmall, literalsOf, type Operand, partOf, registerOf } from './operand.ts';
import { applyBinary, applyBitcast } from './operators.ts';
import { checkFinite } from './probes.ts';
import { convertScalar, unaryScalar } from './scalars.ts';
import type { Scope } from './scope.ts';

/** Atoms for a small value, and an address for a large one. */
export function evaluate(scope: Scope, expression: Expression): Operand {
  const operand = locate(scope, expression);
  return isSmall(expression.type) ? load(scope, operand, expression.type, expression) : operand;
}

export function atomsOf(scope: Scope, expression: Expression): Atoms {
  return evaluate(scope, expression) as Atoms;
}

export function atomOf(scope: Scope, expression: Expression): string {
  return atomsOf(scope, expression)[0];
}

/** Like `evaluate`, but what lies in memory is not read yet, so that only the part which is used need be. */
export function locate(scope: Scope, expression: Expression): Operand {
  switch (expression.kind) {
    case 'constant': {
      const { type, value } = expression;
      return isSmall(type) ? literalsOf(value, type) : scope.unit.constant(type, value);
    }
    case 'variable':
      return scope.operands.get(expression.variable) ?? scope.unit.outer(expression.variable);
    case 'load':
    case 'address':
      return locate(scope, expression.operand);
    case 'member':
      return partOf(locate(scope, expression.base), expression.base.type, expression.memberIndex);
    case 'index':
      return indexInto(scope, expression, locate(scope, expression.base), atomOf(scope, expression.index));
    case 'swizzle':
      return swizzle(scope, expression);
    case 'view': {
      const { base, offset, size } = expression;
      const buffer = locate(scope, base) as Address;
      return viewInto(scope, expression, buffer, atomOf(scope, offset), size && atomOf(scope, size));
    }
    case 'construct':
      return construct(scope, expression);
    case 'call': {
      const args = expression.args.map((argument) => evaluate(scope, argument));
      return callFunction(scope, expression.callee, args, expression);
    }
    default:
      return compute(scope, expression);
  }
}

function swizzle(scope: Scope, expression: Swizzle): Operand {
  const { base, components, type } = expression;
  const vector = locate(scope, base);
  const parts = components.map((component) => partOf(vector, base.type, component));
  if (parts.length === 1) return parts[0];
  return parts.flatMap((part) => load(scope, part, type.scalar as ScalarType, expression));
}

function construct(scope: Scope, expression: Construct): Operand {
  const { type, args } = expression;
  if (isSmall(type)) {
    const atoms = args.flatMap((argument) => atomsOf(scope, argument));
    return atoms.length === 1 ? new Array<string>(type.scalarCount).fill(atoms[0]) : atoms;
  }
  const whole = scope.unit.reserve(type.size);
  for (const [index, argument] of args.entries()) {
    const part = partOf(whole, type, index) as Address;
    scope.code.scoped(() => store(scope, part, evaluate(scope, argument), partType(type, index), argument));
  }
  return whole;
}

function shortCircuit(scope: Scope, { operator, left, right }: Binary): Atoms {
  const { code, unit } = scope;
  const result = code.define('b', atomOf(scope, left));
  const isUndecided = operator === '&&' ? result : `!${result}`;
  const decide = (): void => code.assign(result, atomOf(scope, right));
  if ((right.traits & COLLECTIVE) === 0) code.block(`if (${isUndecided})`, decide);
  else {
    const end = unit.waitingPoint();
    code.line(`if (!${isUndecided}) waiting[lane] = ${end};`);
    code.forGroup('');
    decide();
    code.forGroup(`lanes.wake(${end});`);
  }
  return [result];
}

function compute(scope: Scope, expression: Expression): Operand {
  if (expression.kind === 'binary' && (expression.operator === '&&' || expression.operator === '||'))
    return shortCircuit(scope, expression);
  const operands = expression.args.map((argument) => evaluate(scope, argument));
  const result = apply(scope, expression, operands);
  if (isSmall(expression.type)) checkFinite(scope, expression, operands, result as Atoms);
  return result;
}

function apply(scope: Scope, expression: Expression, operands: readonly Operand[]): Operand {
  const [first, second] = operands as readonly Atoms[];
  const scalar = expression.type.scalar as ScalarType;
  const define = (value: string): string => scope.code.define(registerOf(scalar), value);
  switch (expression.kind) {
    case 'unary':
      return first.map((atom) => define(unaryScalar(scalar, expression.operator, atom)));
    case 'binary':
      return applyBinary(scope, expression, first, second);
    case 'convert':
      return first.map((atom) => define(convertScalar(expression.operand.type.scalar as ScalarType, scalar, atom)));
    case 'bitcast':
      return applyBitcast(scope, expression, first);
    case 'builtin':
      return callBuiltin(scope, expression, operands);
    default:
      throw new Error(`a specialized program holds an expression of the kind \`${expression.kind}\``);
  }
}
