/**
 * A *form* is something that a program may hold until a pass removes it. Passes and printers declare the forms that
 * they need removed and those that they remove. The program records what has been removed so far, and the validator
 * looks for any that are still there.
 */
import type { Type } from '../types/type.ts';
import { type Expression, RUNTIME, rootOf, WRITES } from './expression.ts';
import type { IOAttributes, Variable } from './module.ts';
import type { Program, ProgramEntry } from './program.ts';
import type { LoopStatement, Statement } from './statement.ts';
import { walk } from './walk.ts';

/** Each test says whether a node is of the form. A form without tests only puts passes in order. */
export interface Form {
  /** In the plural, for messages. */
  readonly name: string;
  readonly entryPoint?: (entry: ProgramEntry) => boolean;
  readonly parameter?: (parameter: Variable) => boolean;
  readonly statement?: (statement: Statement) => boolean;
  readonly expression?: (expression: Expression) => boolean;
}

/** Throws unless earlier passes have removed all the forms. It reads only the record, so every compile can afford it. */
export function requireRemoved({ removedForms }: Program, forms: readonly Form[], who: string): void {
  for (const form of forms)
    if (!removedForms.has(form)) throw new Error(`${who} needs ${form.name} removed, but no pass before it does that`);
}

export function callsOfBuiltins(...names: readonly string[]): Form {
  return {
    name: `calls of ${names.join(' or ')}`,
    expression: (node) => node.kind === 'builtin' && names.includes(node.overload.builtin.name),
  };
}

export function isLinearIndex(io: IOAttributes | null): boolean {
  return io?.builtin === 'global_invocation_index' || io?.builtin === 'workgroup_index';
}

export const UNFLATTENED_ENTRY_POINTS: Form = {
  name: 'entry points with results, structures or linear indices',
  entryPoint: ({ function: { returnType, parameters } }) =>
    returnType.kind !== 'void' || parameters.some(({ type, io }) => type.kind === 'struct' || isLinearIndex(io)),
};

export function isExternalTexture(type: Type): boolean {
  return type.kind === 'texture' && type.textureClass === 'external';
}

export const EXTERNAL_TEXTURES: Form = { name: 'external textures', expression: ({ type }) => isExternalTexture(type) };

/** What no target can pass: buffers and runtime-sized arrays, whose length is their variable's, and external textures. */
export function needsItsVariable({ type }: Expression | Variable): boolean {
  return type.footprint === 'runtime' || type.kind === 'buffer' || isExternalTexture(type);
}

export const RESOURCE_PARAMETERS: Form = {
  name: 'parameters for buffers, runtime-sized arrays or external textures',
  parameter: needsItsVariable,
};

export function isInvocationMemory({ space }: Variable): boolean {
  return space === 'function' || space === 'private';
}

export const SHARED_MEMORY_POINTERS: Form = {
  name: 'pointer parameters outside the function and private address spaces',
  parameter: (parameter) => parameter.kind === 'pointer' && !isInvocationMemory(parameter),
};

function swizzleTarget(statement: Statement): Expression | null {
  if (statement.kind !== 'store') return null;
  const { target } = statement;
  return target.kind === 'swizzle' && target.components.length > 1 ? target : null;
}

export const SWIZZLE_STORES: Form = {
  name: 'stores to several components',
  statement: (statement) => swizzleTarget(statement) !== null,
};

export function isInStorageOrBuffer(place: Expression): boolean {
  const { space, type } = rootOf(place);
  return space === 'storage' || type.kind === 'buffer';
}

export const BUFFER_SWIZZLE_STORES: Form = {
  name: 'stores to several components in a buffer',
  statement: (statement) => {
    const target = swizzleTarget(statement);
    return target !== null && isInStorageOrBuffer(target);
  },
};

export const VIEWS: Form = { name: 'buffer views', expression: ({ kind }) => kind === 'view' };

export const IRREGULAR_VIEWS: Form = {
  name: 'views of views, with signed offsets or without their sizes',
  expression: (node) =>
    node.kind === 'view' &&
    (node.base.kind !== 'variable' ||
      node.offset.type.family === 'sint' ||
      (node.type.footprint === 'runtime' && node.size === undefined)),
};

export const ARRAY_LENGTHS: Form = callsOfBuiltins('arrayLength');
export const BUFFER_LENGTHS: Form = callsOfBuiltins('bufferLength');
export const TEXTURE_QUERY_CALLS: Form = callsOfBuiltins(
  'textureDimensions',
  'textureNumLayers',
  'textureNumLevels',
  'textureNumSamples',
);

/** No walk can tell that an index is in range, so the tests of this guard run the code instead. */
export const UNGUARDED_INDICES: Form = { name: 'indices that the bounds guard has not seen' };

export const ELSE_IF_PRELUDES: Form = {
  name: 'statements before the condition of an else-if',
  statement: (statement) => statement.kind === 'if' && statement.branches.some(({ prelude }) => prelude.length > 0),
};

/** Whether the continuing part can stand in the header of a `for`. */
export function hasPlainUpdate({ body, continuing, breakIf }: LoopStatement): boolean {
  if (breakIf !== null || continuing.length > 1) return false;
  if (continuing.length === 0) return true;
  if (continuing[0].kind !== 'store' && continuing[0].kind !== 'evaluate') return false;
  // Where a buffer is reached by its bytes, the result of a call is named before it is stored, which takes two statements.
  if (
    continuing[0].kind === 'store' &&
    continuing[0].value.traits & WRITES &&
    isInStorageOrBuffer(continuing[0].target)
  )
    return false;
  const declared = new Set(
    body.map((statement) => (statement.kind === 'let' || statement.kind === 'var' ? statement.variable : null)),
  );
  let seesBody = false;
  walk(continuing, {
    traits: RUNTIME,
    expression: (node) => {
      seesBody ||= node.kind === 'variable' && declared.has(node.variable);
    },
  });
  return !seesBody;
}

/** Whether a loop is only a body and `break if true`, which C writes `do … while (false)`. */
export function runsOnce({ initializer, condition, continuing, breakIf }: LoopStatement): boolean {
  const isBare = initializer.length === 0 && condition === null && continuing.length === 0;
  return isBare && breakIf?.kind === 'constant' && breakIf.value === true;
}

export const CONTINUING_BLOCKS: Form = {
  name: 'continuing blocks that do not fit the header of a for loop',
  statement: (statement) => statement.kind === 'loop' && !hasPlainUpdate(statement) && !runsOnce(statement),
};
