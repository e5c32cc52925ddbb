/** Whether the type of an expression follows from its operands. */
import { resolveOverload } from '../builtins/resolve-overload.ts';
import { type BuiltinCall, type Expression, rootOf, type Unary } from '../ir/expression.ts';
import { binaryResultType } from '../ir/operator-types.ts';
import { isIndexable, isInteger, partCount, partType } from '../types/type.ts';

function fitsOverload(call: BuiltinCall): boolean {
  // Sampling a float texture that the layout made a depth texture has overloads which WGSL lacks.
  if (call.args.some(({ type }) => type.kind === 'texture' && type.textureClass === 'depth')) return true;
  const resolution = resolveOverload(call.overload.builtin, call.args);
  return resolution?.overload === call.overload && resolution.resultType.name === call.type.name;
}

function fitsConstructor({ type, args }: Expression): boolean {
  if (type.kind !== 'vector')
    return args.length === partCount(type) && args.every((part, index) => part.type === partType(type, index));
  const total = args.reduce((sum, part) => sum + part.type.width, 0);
  return args.every((part) => part.type.scalar === type.scalar) && (total === 1 || total === type.count);
}

function fitsUnary({ operator, type, operand }: Unary): boolean {
  if (type !== operand.type || type.width === 0) return false;
  if (operator === '~') return isInteger(type);
  return operator === '!' ? type.family === 'bool' : type.family === 'float' || type.family === 'sint';
}

export function isWellTyped(expression: Expression): boolean {
  const { type, args } = expression;
  switch (expression.kind) {
    case 'override':
      return false;
    case 'variable':
      return type === expression.variable.type;
    case 'load':
      return type === args[0].type && type.isConstructible;
    case 'address':
      return type.kind === 'pointer' && type.element === args[0].type && type.space === rootOf(expression).space;
    case 'member':
      return type === partType(args[0].type, expression.memberIndex);
    case 'index':
      return (
        isIndexable(args[0].type) &&
        type === args[0].type.element &&
        args[1].type.width === 1 &&
        isInteger(args[1].type)
      );
    case 'swizzle':
      return (
        args[0].type.kind === 'vector' &&
        type.scalar === args[0].type.scalar &&
        type.width === expression.components.length &&
        expression.components.every((component) => component < args[0].type.width)
      );
    case 'view':
      return args[0].type.kind === 'buffer';
    case 'unary':
      return fitsUnary(expression);
    case 'binary':
      return type === binaryResultType(expression.operator, args[0].type, args[1].type);
    case 'construct':
      return fitsConstructor(expression);
    case 'convert':
      return type.kind === args[0].type.kind && type.scalarCount === args[0].type.scalarCount;
    case 'bitcast':
      return type.size === args[0].type.size;
    case 'builtin':
      return fitsOverload(expression);
    default:
      return true;
  }
}
