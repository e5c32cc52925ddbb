/** Members, swizzles and indices. */

import { didYouMean, type Note } from '@wgslc/source';
import {
  ABSTRACT_INT,
  type Expression,
  I32,
  I64,
  INVALID,
  isIndexable,
  makeConstant,
  makeConvert,
  makeIndex,
  makeMember,
  makeSwizzle,
  U32,
  U64,
  type VectorType,
} from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import { type Context, isInvalid } from '../context.ts';
import { isIntegerScalar } from '../declarations/attributes.ts';
import { checkExpression, checkValue } from './expression.ts';
import { concretize, convertTo, fold } from './values.ts';

/** An access through a pointer reaches the place that it points to. */
function checkBase(context: Context, source: ast.Member | ast.Index): Expression {
  const base = checkExpression(context, source.base);
  if (base.kind !== 'address') return base;
  context.requireExtension('pointer_composite_access', source, 'access through a pointer without `*`');
  return base.operand;
}

function readSwizzle(context: Context, name: ast.Name, vector: VectorType): number[] | null {
  const { text } = name;
  const letters = 'xyzw'.includes(text[0]) ? 'xyzw' : 'rgba';
  const components: number[] = [];
  for (let position = 0; position < text.length; position++) components.push(letters.indexOf(text[position]));
  if (text.length <= 4 && components.every((component) => component >= 0 && component < vector.count))
    return components;
  let fault = `its components are \`${'xyzw'.slice(0, vector.count)}\`, or \`${'rgba'.slice(0, vector.count)}\``;
  if (/^[xyzwrgba]+$/.test(text) && components.includes(-1)) fault = 'a swizzle cannot mix `xyzw` with `rgba`';
  else if (text.length > 4 && !components.includes(-1)) fault = 'a swizzle has at most four letters';
  context.error('unknown-member', name, `\`${vector.name}\` has no \`${text}\``, [{ message: fault }]);
  return null;
}

export function checkMember(context: Context, source: ast.Member): Expression {
  const base = checkBase(context, source);
  const { type } = base;
  const name = source.member;
  if (type === INVALID || name.text === '') return context.invalid(source);
  if (type.kind === 'vector') {
    const components = readSwizzle(context, name, type);
    return components === null ? context.invalid(source) : fold(context, makeSwizzle(base, components, source));
  }
  if (type.kind !== 'struct') {
    const notes =
      type.kind === 'array' && name.text === 'length'
        ? [{ message: 'a runtime-sized array has `arrayLength(&…)`' }]
        : [];
    return context.fail('unknown-member', name, `\`${type.name}\` has no members`, notes);
  }
  const index = type.memberIndices.get(name.text);
  if (index === undefined) {
    const notes = (): Note[] => didYouMean(name.text, type.memberIndices.keys(), name);
    return context.fail('unknown-member', name, `\`${type.name}\` has no member \`${name.text}\``, notes);
  }
  const member = type.members[index];
  context.observer?.resolvedMember(name, type, member);
  return member.type === INVALID ? context.invalid(source) : fold(context, makeMember(base, index, source));
}

/** No array has 2³² elements. A constant keeps its value, so that one out of range is reported. */
function narrowIndex(index: Expression): Expression {
  return index.kind === 'constant' ? makeConstant(ABSTRACT_INT, index.value, index) : makeConvert(U32, index, index);
}

export function checkIndex(context: Context, source: ast.Index): Expression {
  let base = checkBase(context, source);
  let index = checkValue(context, source.index);
  if (index.type === I64 || index.type === U64) index = narrowIndex(index);
  if (index.type === ABSTRACT_INT) index = convertTo(context, index, I32);
  if (index.kind !== 'constant') base = concretize(context, base);
  if (isInvalid(base)) return base;
  if (!isIndexable(base.type)) return context.fail('type-mismatch', source, `\`${base.type.name}\` cannot be indexed`);
  return isIntegerScalar(context, index, 'an index')
    ? fold(context, makeIndex(base, index, source))
    : context.invalid(source);
}
