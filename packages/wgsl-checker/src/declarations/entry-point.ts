/** The header of an entry point: its stage, its sizes, and its inputs and outputs. */

import type { Span } from '@wgslc/source';
import {
  ABSTRACT_INT,
  BUILTIN_VALUES,
  commonScalar,
  concreteScalar,
  type EntryPoint,
  type Expression,
  type FunctionIR,
  INVALID,
  type IOAttributes,
  isInteger,
  mapList,
  type ScalarType,
  type Stage,
  type StageValue,
  type Type,
  VOID,
} from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import { type Context, isInvalid } from '../context.ts';
import { checkEarlyValue } from '../expressions/early-values.ts';
import { coerce } from '../expressions/values.ts';
import { type EarlyDepthTest, withDepthPromise } from '../wgpu/early-depth-test.ts';
import { type Attributes, hasFaultyAttribute, isIntegerScalar, isPowerOfTwo } from './attributes.ts';

export interface EntryHeader extends Omit<EntryPoint, 'functions' | 'globals' | 'overrides' | 'unreachable' | 'wgpu'> {
  readonly earlyDepthTest: EarlyDepthTest | null;
}

interface Signature {
  readonly ir: FunctionIR;
  readonly stage: Stage;
  readonly attributes: Attributes;
  readonly returnIO: IOAttributes | null;
  readonly isHeaderSound: boolean;
  readonly earlyDepthTest: EarlyDepthTest | null;
}

type Direction = 'input' | 'output';

const STAGES: readonly Stage[] = ['vertex', 'fragment', 'compute'];

export function readStage(context: Context, source: ast.FunctionDeclaration, attributes: Attributes): Stage | null {
  if (attributes.size === 0) return null;
  const isGroupTest = attributes.has('test') && attributes.has('workgroup_size');
  const [stage = null, second] = STAGES.filter(
    (candidate) => attributes.has(candidate) || (isGroupTest && candidate === 'compute'),
  );
  if (second !== undefined) {
    context.error(
      'invalid-entry-point',
      source.name,
      `\`${source.name.text}\` cannot be both \`@${stage}\` and \`@${second}\``,
    );
  } else if (stage !== 'compute' && !hasFaultyAttribute(source.attributes, attributes)) {
    for (const attribute of [attributes.get('workgroup_size'), attributes.get('subgroup_size')]) {
      if (attribute)
        context.error('misplaced-attribute', attribute, `\`@${attribute.name.text}\` needs \`@compute\` beside it`);
    }
  }
  return stage;
}

/** The arguments of `@workgroup_size` or `@subgroup_size`: positive, and all of one type. */
function checkSizes(context: Context, attribute: ast.Attribute): Expression[] {
  const what = `an argument of \`@${attribute.name.text}\``;
  const sizes = mapList(attribute.args as readonly ast.Expression[], (argument) =>
    checkEarlyValue(context, argument, 'override', what),
  );
  if (!sizes.every((size) => isIntegerScalar(context, size, what))) return [];
  const type = sizes.reduce((common, size) => commonScalar(common, size.type as ScalarType) ?? common, ABSTRACT_INT);
  return mapList(sizes, (written) => {
    const size = coerce(context, written, concreteScalar(type), what);
    if (size.kind !== 'constant' || isInvalid(size) || (size.value as number) > 0) return size;
    return context.fail('invalid-attribute', size, `${what} must be at least 1, but is ${size.value}`);
  });
}

/** Whether the size divides the workgroup's is a rule of the pipeline, even where both are constant. */
function checkSubgroupSize(context: Context, attribute: ast.Attribute): Expression | null {
  context.requireExtension('subgroup_size_control', attribute, '`@subgroup_size`');
  const [size = null] = checkSizes(context, attribute);
  if (size?.kind === 'constant' && !isInvalid(size) && !isPowerOfTwo(size.value as number))
    context.error('invalid-attribute', size, `a subgroup size must be a power of two, but is ${size.value}`);
  return size;
}

/** Adds a parameter or result to the list, or its members if it is a structure. */
function flatten(
  context: Context,
  name: string,
  type: Type,
  io: IOAttributes | null,
  at: Span,
  into: StageValue[],
): void {
  if (io !== null) {
    into.push({ name, type, io, start: at.start, end: at.end });
    return;
  }
  if (type.kind !== 'struct') {
    context.error('invalid-stage-io', at, 'an input or output of an entry point needs `@location` or `@builtin`');
    return;
  }
  for (const member of type.members) {
    if (member.io !== null) {
      into.push({ name: member.name, type: member.type, io: member.io, start: member.start, end: member.end });
      continue;
    }
    const fault = member.type.kind === 'struct' ? 'cannot be a structure' : 'needs `@location` or `@builtin`';
    const notes = [{ message: `\`${type.name}\` is an input or output of an entry point here`, at }];
    context.error('invalid-stage-io', member, `the member \`${member.name}\` ${fault}`, notes);
  }
}

function findFault({ io, type }: StageValue, stage: Stage, direction: Direction): string | null {
  if (io.builtin !== null) {
    if (io.location !== null) return 'one value cannot have both `@location` and `@builtin`';
    const { inputOf, outputOf } = BUILTIN_VALUES[io.builtin];
    const isAllowed = (direction === 'input' ? inputOf : outputOf)?.includes(stage);
    return isAllowed ? null : `\`@builtin(${io.builtin})\` is not an ${direction} of the ${stage} stage`;
  }
  if (stage === 'compute') return 'a compute entry point takes only built-in values';
  const isBetweenStages = stage === (direction === 'output' ? 'vertex' : 'fragment');
  if (io.blendSource !== null && (stage !== 'fragment' || direction === 'input'))
    return '`@blend_src` is only for fragment outputs';
  if (isBetweenStages && isInteger(type) && io.interpolation?.type !== 'flat') {
    return 'an integer that passes between stages needs `@interpolate(flat)`';
  }
  return null;
}

function checkValues(
  context: Context,
  values: readonly StageValue[],
  { stage, ir }: Signature,
  direction: Direction,
): void {
  const seen = new Map<string | number, StageValue>();
  for (const value of values) {
    const { builtin, location, blendSource } = value.io;
    const place = builtin ?? (location as number);
    const key = blendSource === null ? place : `${place} ${blendSource}`;
    const earlier = seen.get(key);
    const fault = findFault(value, stage, direction);
    if (fault !== null) {
      context.error('invalid-stage-io', value, fault, [{ message: `it is an ${direction} of \`${ir.name}\``, at: ir }]);
    } else if (earlier !== undefined) {
      const slot = builtin === null ? `@location(${location})` : `@builtin(${builtin})`;
      const notes = [{ message: 'the other is here', at: earlier }];
      context.error('invalid-stage-io', value, `\`${ir.name}\` has two ${direction}s with \`${slot}\``, notes);
    }
    seen.set(key, value);
  }
}

function checkInterface(
  context: Context,
  source: ast.FunctionDeclaration,
  signature: Signature,
): Pick<EntryHeader, 'inputs' | 'outputs'> {
  const { ir, stage, returnIO } = signature;
  const inputs: StageValue[] = [];
  const outputs: StageValue[] = [];
  const types = [ir.returnType, ...mapList(ir.parameters, (parameter) => parameter.type)];
  if (!signature.isHeaderSound || types.some((type) => type === INVALID || context.faultyStructs.has(type)))
    return { inputs, outputs };
  const errorsBefore = context.reporter.errorCount;
  for (const parameter of ir.parameters) {
    if (parameter.kind === 'pointer')
      context.error('invalid-stage-io', parameter, 'an entry point cannot take a pointer');
    else flatten(context, parameter.name, parameter.type, parameter.io, parameter, inputs);
  }
  if (source.returnType !== null && ir.returnType !== VOID) {
    if (stage === 'compute')
      context.error('invalid-entry-point', source.returnType, 'a compute entry point returns nothing');
    else flatten(context, returnIO?.builtin ?? 'value', ir.returnType, returnIO, source.returnType, outputs);
  }
  checkValues(context, inputs, signature, 'input');
  checkValues(context, outputs, signature, 'output');
  if (
    stage === 'vertex' &&
    context.reporter.errorCount === errorsBefore &&
    !outputs.some(({ io }) => io.builtin === 'position')
  ) {
    context.error(
      'invalid-entry-point',
      source.returnType ?? ir,
      'a vertex entry point must return `@builtin(position)`',
    );
  }
  return { inputs, outputs: withDepthPromise(outputs, signature.earlyDepthTest) };
}

export function checkEntryHeader(context: Context, source: ast.FunctionDeclaration, signature: Signature): EntryHeader {
  const { ir, stage, attributes } = signature;
  const workgroupAttribute = stage === 'compute' ? attributes.get('workgroup_size') : null;
  const subgroupAttribute = stage === 'compute' ? attributes.get('subgroup_size') : null;
  if (workgroupAttribute === undefined && signature.isHeaderSound) {
    const notes = [{ message: 'for example `@workgroup_size(64)`' }];
    context.error('invalid-entry-point', ir, 'a compute entry point needs `@workgroup_size`', notes);
  }
  const workgroupSize = workgroupAttribute ? checkSizes(context, workgroupAttribute) : null;
  return {
    name: ir.name,
    stage,
    function: ir,
    earlyDepthTest: signature.earlyDepthTest,
    workgroupSize,
    subgroupSize: subgroupAttribute ? checkSubgroupSize(context, subgroupAttribute) : null,
    ...checkInterface(context, source, signature),
  };
}
