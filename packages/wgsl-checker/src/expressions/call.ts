/** Finds out what a call calls, and checks calls of the author's own functions. */

import {
  BOOL,
  BUILTINS,
  type Builtin,
  type Expression,
  makeAddress,
  makeCall,
  makeConstant,
  makeView,
  mapList,
  type PointerType,
  rootOf,
  TEMPLATED_FUNCTIONS,
  type Type,
  U32,
  wgpuBuiltins,
} from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import { checkAliasing } from '../analysis/aliasing.ts';
import { inheritStageConflicts } from '../analysis/stage-rules.ts';
import { type Context, countOf, isInvalid } from '../context.ts';
import { isDebugFunction, PREDECLARED_TYPES, TYPE_GENERATORS } from '../names/predeclared.ts';
import { lookUp, rejectTemplateList, reportWrongName } from '../names/resolve-name.ts';
import type { FunctionInfo, NameSymbol } from '../names/symbol.ts';
import { resolveNamedType } from '../types/resolve-type.ts';
import { isWgpuType } from '../wgpu/names.ts';
import { requireWgpu } from '../wgpu/switches.ts';
import { checkBuiltinCall } from './builtin-call.ts';
import { construct, constructInferred } from './constructors.ts';
import { checkValue } from './expression.ts';
import { checkTemplatedCall, requireViewExtent } from './reinterpretation.ts';
import { coerce } from './values.ts';

function reportUnusedResult(context: Context, call: ast.Call): void {
  const fix = { at: { start: call.start, end: call.start }, text: '_ = ' };
  context.error('unused-result', call, `the result of \`${call.callee.name}\` must be used`, [
    { message: 'to ignore it, write `_ = ` before the call', fix },
  ]);
}

/** The result has the type `VOID` where the function returns nothing. */
export function checkCall(context: Context, call: ast.Call, isStatement: boolean): Expression {
  const symbol = lookUp(context, call.callee);
  const args = mapList(call.args, (argument) => checkValue(context, argument));
  const result = applyCallee(context, call, symbol, args);
  if (isStatement && !isInvalid(result) && !mayStandAlone(result, symbol)) reportUnusedResult(context, call);
  return result;
}

function mayStandAlone(result: Expression, symbol: NameSymbol | undefined): boolean {
  if (symbol !== undefined) return symbol.function?.mustUse === false;
  if (result.kind !== 'builtin') return false;
  return result.overload.result === null || result.overload.builtin.mayIgnoreResult === true;
}

function applyBuiltin(context: Context, call: ast.Call, builtin: Builtin, args: Expression[]): Expression {
  if (rejectTemplateList(context, call.callee)) return context.invalid(call);
  if (args.length > 0 || builtin.name !== 'subgroupBallot') return checkBuiltinCall(context, builtin, args, call);
  requireWgpu(context, 'wgpu', call, '`subgroupBallot` with no argument');
  return checkBuiltinCall(context, builtin, [makeConstant(BOOL, true, call)], call);
}

function applyCallee(context: Context, call: ast.Call, symbol: NameSymbol | undefined, args: Expression[]): Expression {
  const { callee } = call;
  const { name } = callee;
  if (symbol === undefined) {
    const builtin = BUILTINS.get(name);
    if (builtin !== undefined) return applyBuiltin(context, call, builtin, args);
    const generator = TYPE_GENERATORS.get(name);
    const canInfer = generator?.kind === 'vector' || generator?.kind === 'matrix' || generator?.kind === 'array';
    if (canInfer && callee.templateArgs === null) return constructInferred(context, generator, args, call);
    if (generator !== undefined || PREDECLARED_TYPES.has(name)) {
      return construct(context, resolveNamedType(context, callee, symbol), args, call);
    }
    if (Object.hasOwn(TEMPLATED_FUNCTIONS, name)) return checkTemplatedCall(context, call, args);
    if (isWgpuType(name)) return construct(context, resolveNamedType(context, callee, symbol), args, call);
    const ofWgpu = wgpuBuiltins().get(name);
    if (ofWgpu !== undefined) return applyBuiltin(context, call, ofWgpu, args);
    if (context.hasDebugging && isDebugFunction(name))
      return context.fail(
        'invalid-call',
        call,
        `\`${name}\` has no value, and must be a statement of its own in a block`,
      );
  } else if (symbol.kind === 'struct' || symbol.kind === 'alias') {
    return construct(context, resolveNamedType(context, callee, symbol), args, call);
  } else if (symbol.kind === 'function') {
    const isUsable = symbol.function !== null && !rejectTemplateList(context, callee);
    return isUsable ? checkFunctionCall(context, symbol.function as FunctionInfo, args, call) : context.invalid(call);
  }
  reportWrongName(context, callee, 'function');
  return context.invalid(call);
}

/** Whether a pointer to a buffer may be passed as one to a smaller or runtime-sized buffer. */
function shortensBuffer(from: Type, to: Type): to is PointerType {
  if (from.kind !== 'pointer' || to.kind !== 'pointer' || from.space !== to.space || from.access !== to.access)
    return false;
  if (from.element.kind !== 'buffer' || to.element.kind !== 'buffer' || from.element.footprint === 'runtime')
    return false;
  if (to.element.footprint === 'runtime') return true;
  return (
    from.element.footprint === 'creation' && to.element.footprint === 'creation' && to.element.size < from.element.size
  );
}

function checkArgument(context: Context, callee: FunctionInfo, position: number, argument: Expression): Expression {
  const parameter = callee.ir.parameters[position];
  const type = callee.parameterTypes[position];
  if (argument.kind === 'address' && (argument.type === type || shortensBuffer(argument.type, type))) {
    const place = argument.operand;
    if (place.type !== rootOf(place).type) {
      context.requireExtension(
        'unrestricted_pointer_parameters',
        argument,
        'passing a pointer to a part of a variable',
      );
    }
    const extent = callee.viewExtents?.get(parameter);
    if (extent !== undefined) requireViewExtent(context, place, extent, argument);
    if (argument.type === type) return argument;
    return makeAddress(makeView(parameter.type, 1, [place, makeConstant(U32, 0, argument)], argument), context.types);
  }
  return argument.type === type
    ? argument
    : coerce(context, argument, type, `\`${parameter.name}\` of \`${callee.ir.name}\``);
}

function checkFunctionCall(context: Context, callee: FunctionInfo, given: Expression[], call: ast.Call): Expression {
  const { ir } = callee;
  const caller = context.function;
  const declaredHere = [{ message: 'it is declared here', at: ir }];
  if (caller === null) return context.fail('not-constant', call, `\`${ir.name}\` can be called only inside a function`);
  if (callee.stage !== null)
    return context.fail('invalid-call', call, `\`${ir.name}\` is an entry point, which cannot be called`, declaredHere);
  if (context.tests.has(ir))
    return context.fail('invalid-call', call, `\`${ir.name}\` is a test, which cannot be called`, declaredHere);
  if (given.length !== ir.parameters.length) {
    const message = `\`${ir.name}\` takes ${countOf(ir.parameters.length, 'argument')}, but is given ${given.length}`;
    return context.fail('invalid-call', call, message, declaredHere);
  }
  const args = mapList(given, (argument, position) => checkArgument(context, callee, position, argument));
  if (args.some(isInvalid)) return context.invalid(call);
  caller.callees.add(callee);
  inheritStageConflicts(caller, callee, call);
  checkAliasing(context, callee, args);
  const result = makeCall(ir, args, call);
  return isInvalid(result) ? context.invalid(call) : result;
}
