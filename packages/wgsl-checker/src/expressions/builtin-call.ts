import type { Note, Span } from '@wgslc/source';
import {
  type Builtin,
  describeOverload,
  type Expression,
  F32,
  I32,
  makeBuiltinCall,
  makeConvert,
  mapList,
  rankOverloads,
  resolveOverload,
  rootOf,
  scalarOrVector,
  U32,
  withName,
} from '@wgslc/wgsl-ir';
import { recordAccess } from '../analysis/aliasing.ts';
import { restrictStages } from '../analysis/stage-rules.ts';
import { type Context, isInvalid } from '../context.ts';
import { requireAny } from '../wgpu/switches.ts';
import { requireEarly } from './early-values.ts';
import { convertTo, fold, suggestConversion } from './values.ts';

const MOST_OVERLOADS_SHOWN = 3;

export function listTypes(args: readonly Expression[]): string {
  return args.map((argument) => argument.type.name).join(', ');
}

/** For the first argument whose conversion alone would make the call fit. Floats are tried first, as they lose least. */
function conversionThatFits(context: Context, builtin: Builtin, args: readonly Expression[]): Note[] {
  for (const scalar of [F32, I32, U32]) {
    for (const [position, argument] of args.entries()) {
      if (argument.type.width === 0 || argument.type.isAbstract) continue;
      const wanted = scalarOrVector(scalar, argument.type.width);
      if (resolveOverload(builtin, args.with(position, makeConvert(wanted, argument, argument))) !== null)
        return suggestConversion(context, argument, wanted);
    }
  }
  return [];
}

function reportNoOverload(context: Context, builtin: Builtin, args: readonly Expression[], at: Span): Expression {
  const ranked = rankOverloads(
    builtin,
    args.map((argument) => argument.type),
  );
  const lead = ranked.length === 1 ? 'it is declared as' : 'a near overload is';
  const notes = ranked
    .slice(0, MOST_OVERLOADS_SHOWN)
    .map((overload): Note => ({ message: `${lead} \`${describeOverload(overload, context.dialect)}\`` }));
  notes.push(...conversionThatFits(context, builtin, args));
  return context.fail('no-matching-overload', at, `no overload fits \`${builtin.name}(${listTypes(args)})\``, notes);
}

function recordPointerUse(context: Context, { name, memory }: Builtin, place: Expression): void {
  if (memory === undefined) return;
  const root = rootOf(place);
  if (root.access === 'read')
    context.error('invalid-argument', place, `\`${name}\` needs \`${root.name}\` to be declared \`read_write\``);
  if (!name.startsWith('atomicStore')) recordAccess(context, root, 'reads');
  if (memory === 'writes' && name !== 'workgroupUniformLoad') recordAccess(context, root, 'writes');
}

export function checkBuiltinCall(
  context: Context,
  builtin: Builtin,
  given: readonly Expression[],
  at: Span,
): Expression {
  if (builtin.needs !== undefined) requireAny(context, builtin.needs, at, `\`${builtin.name}\``);
  // wgpu lets the vertex stage write to storage, also atomically.
  const isAllowedAnywhere = context.dialect === 'wgpu' && builtin.collective === undefined;
  if (builtin.stages !== undefined && !isAllowedAnywhere)
    restrictStages(context, builtin.stages, `\`${builtin.name}\``, at);
  if (given.some(isInvalid)) return context.invalid(at);
  const resolution = resolveOverload(builtin, given);
  if (resolution === null) return reportNoOverload(context, builtin, given, at);
  const { overload, parameterTypes, resultType } = resolution;
  const args = mapList(given, (argument, position) => {
    const { name } = overload.parameters[position];
    const converted = convertTo(context, argument, parameterTypes[position]);
    if (!builtin.constantParameters?.includes(name)) return converted;
    const early = requireEarly(context, converted, 'const', `\`${name}\` of \`${builtin.name}\``);
    // Some drivers take only a literal here.
    return early.kind === 'constant' ? withName(early, null) : early;
  });
  if (args.some(isInvalid)) return context.invalid(at);
  if (args.length > 0 && args[0].kind === 'address') recordPointerUse(context, builtin, args[0]);
  if (builtin.collective === 'derivative' || builtin.collective === 'subgroup') {
    context.filters.recordCall(
      at.start,
      builtin.collective === 'subgroup' ? 'subgroup_uniformity' : 'derivative_uniformity',
    );
  }
  const type = resultType.kind === 'array' ? context.types.array(resultType.element, resultType.count) : resultType;
  return fold(context, makeBuiltinCall(type, overload, args, at));
}
