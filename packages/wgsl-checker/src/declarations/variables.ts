/** Where a variable lives, and the variables of the module. */
import { type BindingPoint, type Expression, INVALID, isHandle, makeUse, newVariable, type Type } from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import type { Context } from '../context.ts';
import { requireEarly } from '../expressions/early-values.ts';
import { checkStoreType, type Memory, readSpaceAndAccess } from '../types/address-space.ts';
import { hasFaultyAttribute, integerArgument, readAttributes } from './attributes.ts';
import { checkTypeAndInitializer } from './values.ts';

type Declaration = ast.VariableDeclaration;

/** `undefined` where `var` has no template list, and `null` after an error. */
export function readVariableMemory(context: Context, { templateArgs }: Declaration): Memory | null | undefined {
  if (templateArgs === null) return undefined;
  if (templateArgs.length > 2) {
    context.error('invalid-template-list', templateArgs[2], '`var` takes an address space and at most an access mode');
    return null;
  }
  return templateArgs.length === 0 ? null : readSpaceAndAccess(context, templateArgs[0], templateArgs[1]);
}

function checkGlobalMemory(
  context: Context,
  source: Declaration,
  written: Memory | undefined,
  type: Type,
): Memory | null {
  if (written === undefined && isHandle(type)) return { space: 'handle', access: 'read' };
  if (written === undefined || written.space === 'function') {
    const notes = [{ message: 'write `var<private>`, `var<workgroup>`, `var<uniform>` or `var<storage>`' }];
    const fault = written === undefined ? 'needs an address space' : 'cannot be in the `function` address space';
    context.error('invalid-address-space', source.name, `a variable at module scope ${fault}`, notes);
    return null;
  }
  return checkStoreType(context, type, written, source.type ?? source.name) ? written : null;
}

function readBinding(context: Context, source: Declaration, { space }: Memory): BindingPoint | null {
  const isResource = space === 'handle' || space === 'uniform' || space === 'storage';
  const attributes = readAttributes(
    context,
    source.attributes,
    isResource ? 'a resource variable' : 'this declaration',
  );
  if (!isResource) return null;
  const group = integerArgument(context, attributes.get('group'), 0);
  const binding = integerArgument(context, attributes.get('binding'), 0);
  if (!(attributes.has('group') && attributes.has('binding')) && !hasFaultyAttribute(source.attributes, attributes)) {
    context.error(
      'invalid-binding',
      source.name,
      `the resource \`${source.name.text}\` needs both \`@group\` and \`@binding\``,
    );
  }
  return group === null || binding === null ? null : { group, binding };
}

export function checkGlobal(context: Context, source: Declaration): Expression | null {
  const { name } = source;
  const written = readVariableMemory(context, source);
  const { type, value } = checkTypeAndInitializer(context, source);
  const memory = written === null || type === INVALID ? null : checkGlobalMemory(context, source, written, type);
  if (memory === null) return null;
  const binding = readBinding(context, source, memory);
  if (value !== null && memory.space !== 'private') {
    context.error(
      'invalid-declaration',
      value,
      `a \`${memory.space}\` variable cannot have an initializer; only a \`private\` one can`,
    );
    return null;
  }
  const initializer = value && requireEarly(context, value, 'override', `the initializer of \`${name.text}\``);
  const { space, access } = memory;
  const variable = newVariable('global', name.text, type, name, { space, access, binding, initializer });
  context.globals.push(variable);
  return makeUse(variable, name);
}
