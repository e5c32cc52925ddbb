import {
  blockTraits,
  callTraits,
  EMPTY_BLOCK,
  type FunctionIR,
  fallsThrough,
  INVALID,
  type IOAttributes,
  isHandle,
  makeAddress,
  makeUse,
  mapList,
  newVariable,
  type Stage,
  type Statement,
  type Type,
  type Variable,
  VOID,
} from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import type { Context } from '../context.ts';
import { declare } from '../names/resolve-name.ts';
import { newSymbol } from '../names/scopes.ts';
import type { FunctionInfo, NameSymbol } from '../names/symbol.ts';
import { checkStatements, withAttributes } from '../statements/statement.ts';
import { resolveType } from '../types/resolve-type.ts';
import { readEarlyDepthTest } from '../wgpu/early-depth-test.ts';
import { type Attributes, readAttributes } from './attributes.ts';
import { checkEntryHeader, type EntryHeader, readStage } from './entry-point.ts';
import { readIOAttributes } from './io-attributes.ts';

function readIO(
  context: Context,
  attributes: readonly ast.Attribute[],
  stage: Stage | null,
  type: Type,
): IOAttributes | null {
  const site =
    stage === null ? 'a parameter or result of an ordinary function' : 'a parameter or result of an entry point';
  return readIOAttributes(context, readAttributes(context, attributes, site), type);
}

/** What to do instead of passing a type, or `null` if it can be passed. */
function adviceOnParameter(type: Type): string | null {
  const { kind } = type.kind === 'pointer' ? type.element : type;
  if (kind === 'ray-query') return 'use a query in the function that declares it';
  if (kind === 'binding-array') return 'pass one element of it';
  const isPassable = type.isConstructible || isHandle(type) || type.kind === 'pointer' || type === INVALID;
  return isPassable ? null : 'pass a pointer to it instead';
}

function checkParameter(context: Context, source: ast.TypedName, stage: Stage | null): Variable {
  const { name } = source;
  let type = resolveType(context, source.type);
  const advice = context.faultyStructs.has(type) ? null : adviceOnParameter(type);
  if (advice !== null) {
    const notes = [{ message: advice }];
    context.error('invalid-declaration', source.type, `a parameter cannot have the type \`${type.name}\``, notes);
    type = INVALID;
  }
  const io = readIO(context, source.attributes, stage, type);
  if (type.kind !== 'pointer') return newVariable('parameter', name.text, type, name, { io });
  if (type.space !== 'function' && type.space !== 'private') {
    context.requireExtension(
      'unrestricted_pointer_parameters',
      source.type,
      `a pointer parameter into \`${type.space}\``,
    );
  }
  return newVariable('pointer', name.text, type.element, name, { space: type.space, access: type.access, io });
}

function checkReturnType(context: Context, source: ast.FunctionDeclaration, attributes: Attributes): Type {
  if (source.returnType === null) {
    const mustUse = attributes.get('must_use');
    if (mustUse) context.error('misplaced-attribute', mustUse, '`@must_use` needs a function that returns a value');
    return VOID;
  }
  const type = resolveType(context, source.returnType);
  if (type.isConstructible || type === INVALID || context.faultyStructs.has(type)) return type;
  context.error('invalid-declaration', source.returnType, `a function cannot return \`${type.name}\``);
  return INVALID;
}

function declareParameters(context: Context, source: ast.FunctionDeclaration, parameters: readonly Variable[]): void {
  for (const [position, variable] of parameters.entries()) {
    const symbol = newSymbol('parameter', source.parameters[position]);
    const use = makeUse(variable, variable);
    symbol.expression = variable.kind === 'pointer' ? makeAddress(use, context.types) : use;
    symbol.type = symbol.expression.type;
    declare(context, symbol, source.body);
  }
}

function checkBody(context: Context, source: ast.FunctionDeclaration, info: FunctionInfo): void {
  const { ir } = info;
  const body: Statement[] = [];
  context.function = info;
  context.scopes.enter();
  declareParameters(context, source, ir.parameters);
  withAttributes(context, source.body.attributes, () => checkStatements(context, source.body, body));
  context.scopes.leave();
  if (ir.returnType !== VOID && info.isSound && fallsThrough(body)) {
    const closingBrace = { start: source.body.end - 1, end: source.body.end };
    const notes = [{ message: 'the return type is declared here', at: source.returnType }];
    context.error('missing-return', closingBrace, `\`${ir.name}\` can reach its end without returning a value`, notes);
  }
  context.function = null;
  ir.body = body;
  ir.traits = callTraits(ir.parameters, blockTraits(body));
}

function noteTest(context: Context, source: ast.FunctionDeclaration, { ir, stage }: FunctionInfo): void {
  context.tests.add(ir);
  context.unshipped.push({ start: source.start, end: source.end, kept: null });
  if (stage === 'compute' || (stage === null && ir.parameters.length === 0 && ir.returnType === VOID)) return;
  const notes = [{ message: 'with a `@workgroup_size`, it may take the built-in values of a compute stage' }];
  const fault = stage === null ? 'cannot have parameters or a result' : `cannot be a ${stage} entry point`;
  context.error('invalid-declaration', ir, `the test \`${ir.name}\` ${fault}`, notes);
}

/** Returns the header of an entry point that has no fault in it. */
export function checkFunction(
  context: Context,
  source: ast.FunctionDeclaration,
  symbol: NameSymbol,
): EntryHeader | null {
  const { name } = source;
  const errorsBefore = context.reporter.errorCount;
  const outerFilters = context.filters.current;
  const attributes = readAttributes(context, source.attributes, 'a function');
  const stage = readStage(context, source, attributes);
  const parameters = mapList(source.parameters, (parameter) => checkParameter(context, parameter, stage));
  const returnType = checkReturnType(context, source, attributes);
  const returnIO = readIO(context, source.returnAttributes, stage, returnType);
  const { file } = context;
  const ir: FunctionIR = {
    name: name.text,
    file,
    parameters,
    returnType,
    body: EMPTY_BLOCK,
    traits: 0,
    start: name.start,
    end: name.end,
  };
  const depthAttribute = attributes.get('early_depth_test');
  const earlyDepthTest = depthAttribute ? readEarlyDepthTest(context, depthAttribute, stage) : null;
  const isHeaderSound = source.broken !== 'header' && context.reporter.errorCount === errorsBefore;
  const header =
    stage === null
      ? null
      : checkEntryHeader(context, source, { ir, stage, attributes, returnIO, isHeaderSound, earlyDepthTest });
  const info: FunctionInfo = {
    ir,
    stage,
    mustUse: attributes.has('must_use'),
    parameterTypes: mapList(parameters, ({ kind, type, space, access }) =>
      kind === 'pointer' ? context.types.pointer(space, type, access) : type,
    ),
    callees: new Set(),
    reads: new Set(),
    writes: new Set(),
    globalUses: null,
    viewExtents: null,
    stageConflicts: { vertex: null, fragment: null, compute: null },
    unreachable: [],
    isSound: source.broken === null && returnType !== INVALID,
  };
  if (attributes.has('test')) noteTest(context, source, info);
  checkBody(context, source, info);
  context.filters.current = outerFilters;
  context.functions.set(ir, info);
  if (info.unreachable.length > 0) context.unreachable.set(ir, info.unreachable.flat());
  symbol.type = returnType;
  // Calls cannot be judged against parameters that a syntax error may have lost.
  if (source.broken !== 'header') symbol.function = info;
  return header;
}
