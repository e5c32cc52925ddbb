import { type Call, type Construct, type Expression, isHandle, rootOf } from '@wgslc/wgsl-ir';
import { Op } from '../binary/opcodes.ts';
import { copyInMemory, writeLoad, writePart, writeSwizzle } from './access.ts';
import { writeBuiltin } from './builtins/index.ts';
import { writeConversion } from './conversions.ts';
import type { FunctionWriter } from './function-writer.ts';
import { splat, writeBinary, writeUnary } from './operators.ts';

export function writeExpression(w: FunctionWriter, expression: Expression): number {
  switch (expression.kind) {
    case 'load':
      return writeLoad(w, expression);
    case 'constant':
      return w.constants.id(expression.type, expression.value);
    case 'variable':
      return w.idOf(expression.variable);
    case 'binary':
      return writeBinary(w, expression);
    case 'swizzle':
      return writeSwizzle(w, expression);
    case 'member':
    case 'index':
      return writePart(w, expression);
    case 'builtin':
      return writeBuiltin(w, expression.overload.builtin.name, expression);
    case 'intrinsic':
      return writeBuiltin(w, expression.name, expression);
    case 'construct':
      return writeConstruct(w, expression);
    case 'call':
      return writeCall(w, expression);
    case 'unary':
      return writeUnary(w, expression);
    case 'convert':
      return writeConversion(w, w.value(expression.operand), expression.operand.type, expression.type);
    case 'bitcast':
      if (expression.type === expression.operand.type) return w.value(expression.operand);
      return w.unary(Op.Bitcast, expression.type, w.value(expression.operand));
    default:
      throw new Error(`a ${expression.kind} was not lowered`);
  }
}

function writeConstruct(w: FunctionWriter, { type, args }: Construct): number {
  if (type.kind === 'vector' && args.length === 1) return splat(w, args[0], type);
  return w.instruction(Op.CompositeConstruct, type, w.values(args));
}

function writeCall(w: FunctionWriter, { type, callee, args }: Call): number {
  const operands = [w.calleeId(callee)];
  for (const argument of args) {
    const isVariable = argument.kind === 'address' || isHandle(argument.type);
    if (isVariable) operands.push(w.idOf(rootOf(argument)));
    else operands.push(w.program.passesCopyByPointer(argument.type) ? copyInMemory(w, argument) : w.value(argument));
  }
  return w.instruction(Op.FunctionCall, type, operands);
}
