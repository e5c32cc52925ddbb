/** What is known before a shader runs: constants, overrides and assertions. */
import {
  BOOL,
  type Expression,
  F64,
  INVALID,
  isComposite,
  isWide,
  makeOverrideUse,
  type Type,
  withName,
} from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import { type Context, isInvalid } from '../context.ts';
import { addOverride, checkEarlyValue, requireEarly } from '../expressions/early-values.ts';
import { checkValue } from '../expressions/expression.ts';
import { coerce, concretize } from '../expressions/values.ts';
import { resolveType } from '../types/resolve-type.ts';
import { integerArgument, readAttributes } from './attributes.ts';

type Declaration = ast.VariableDeclaration;

const LARGEST_OVERRIDE_ID = 65535;

/** The declared or inferred type, and the initializer converted to it. Only a `const` may stay abstract. */
export function checkTypeAndInitializer(
  context: Context,
  source: Declaration,
): { type: Type; value: Expression | null } {
  const declared = source.type === null ? null : resolveType(context, source.type);
  const written = source.initializer === null ? null : checkValue(context, source.initializer);
  if (written === null) {
    if (declared === null && source.name.text !== '') {
      context.error('invalid-declaration', source.name, `\`${source.name.text}\` needs a type or an initializer`);
    }
    return { type: declared ?? INVALID, value: null };
  }
  if (declared === null) {
    const value = source.kind === 'const' ? written : concretize(context, written);
    return { type: value.type, value };
  }
  const value =
    written.type === declared
      ? written
      : coerce(context, written, declared, `the initializer of \`${source.name.text}\``);
  return { type: declared, value };
}

export function checkConst(context: Context, source: Declaration): Expression | null {
  const { value } = checkTypeAndInitializer(context, source);
  if (value === null) return null;
  const constant = requireEarly(context, value, 'const', `the initializer of \`const ${source.name.text}\``);
  if (constant.kind !== 'constant' || isInvalid(constant)) return null;
  if (isComposite(constant.value) && !context.constantNames.has(constant.value)) {
    context.constantNames.set(constant.value, source.name.text);
  }
  return constant.type.width > 0 ? withName(constant, source.name.text) : constant;
}

export function checkConstAssert(context: Context, source: ast.ConstAssert): void {
  const what = 'the condition of `const_assert`';
  const condition = coerce(context, checkEarlyValue(context, source.condition, 'const', what), BOOL, what);
  if (!isInvalid(condition) && condition.kind === 'constant' && condition.value === false) {
    context.error('assertion-failed', source.condition, 'this assertion is false');
  }
}

export function checkOverride(context: Context, source: Declaration): Expression | null {
  const { name } = source;
  const idAttribute = readAttributes(context, source.attributes, 'an override').get('id');
  const id = integerArgument(context, idAttribute, 0);
  const { type, value } = checkTypeAndInitializer(context, source);
  if (type === INVALID) return null;
  if (type.kind !== 'scalar') {
    context.error('invalid-declaration', source.type ?? name, `an override must be a scalar, not \`${type.name}\``);
    return null;
  }
  if (isWide(type) && type !== F64) {
    const message = `an override cannot be \`${type.name}\`, since hosts give its value as a double`;
    context.error('invalid-declaration', source.type ?? name, message);
    return null;
  }
  const initializer = value && requireEarly(context, value, 'override', `the initializer of \`override ${name.text}\``);
  const override = addOverride(context, {
    name: name.text,
    type,
    id,
    initializer,
    isDeclared: true,
    start: name.start,
    end: name.end,
  });
  if (idAttribute && id !== null) {
    const earlier = context.overridesById.get(id);
    if (id > LARGEST_OVERRIDE_ID) {
      context.error('invalid-attribute', idAttribute, `\`@id\` is ${id}, but must be at most ${LARGEST_OVERRIDE_ID}`);
    } else if (earlier !== undefined) {
      context.error('invalid-attribute', idAttribute, `\`@id(${id})\` is used twice`, [
        { message: `\`${earlier.name}\` has it too`, at: earlier },
      ]);
    }
    context.overridesById.set(id, override);
  }
  return makeOverrideUse(override, name);
}
