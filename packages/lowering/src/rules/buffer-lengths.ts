/**
 * Gives buffer views one plain form, and works out `arrayLength` and `bufferLength`. Where a length depends on the
 * binding, it comes from the intrinsic `bindingSize`, whose operand is the address of the variable and whose result is
 * in bytes.
 */
import {
  ARRAY_LENGTHS,
  BUFFER_LENGTHS,
  type BuiltinCall,
  type Expression,
  guardsBuffers,
  IRREGULAR_VIEWS,
  makeView,
  minimumSize,
  RESOURCE_PARAMETERS,
  rootOf,
  trailingArray,
  U32,
  type View,
} from '@wgslc/wgsl-ir';
import { isZero } from '../analysis/ranges/ranges.ts';
import type { Rule, RuleBuilder } from '../local-rewrites.ts';

export const BINDING_SIZE = 'bindingSize';

function byteSize(b: RuleBuilder, place: Expression): Expression {
  if (place.type.footprint === 'creation') return b.u32(place.type.size);
  if (place.kind !== 'view') return b.intrinsic(U32, BINDING_SIZE, [b.address(place)]);
  return place.size ?? byteSize(b, place.base);
}

function minus(b: RuleBuilder, left: Expression, right: Expression): Expression {
  return isZero(right) ? left : b.binary(left, '-', right);
}

/** Afterwards a view lies directly on its variable, its offset is a valid `u32`, and it has a size if its type needs one. */
function normalizeView(view: View, b: RuleBuilder): Expression | null {
  const { type, base, alignment } = view;
  if (type.kind === 'buffer') return null;
  const available = byteSize(b, base);
  const least = b.u32(minimumSize(type));
  const isGuarded = rootOf(base).space === 'workgroup' ? b.guards.bounds : guardsBuffers(b.guards);
  let offset = b.convert(view.offset, U32);
  if (isGuarded && !isZero(offset))
    offset = b.builtin('min', offset, b.binary(b.builtin('max', available, least), '-', least));
  offset = b.binary(offset, '&', ~(alignment - 1) >>> 0);
  const args = [b.use(rootOf(base)), offset];
  if (type.footprint === 'runtime') {
    const rest = minus(b, available, offset);
    const asked = view.size === undefined ? rest : b.convert(view.size, U32);
    args.push(isGuarded ? b.builtin('max', asked === rest ? rest : b.builtin('min', asked, rest), least) : asked);
  }
  return b.finish(makeView(type, alignment, args, view));
}

export const NORMALIZE_VIEWS: Rule = {
  needsRemoved: [RESOURCE_PARAMETERS],
  removes: [IRREGULAR_VIEWS],
  expressions: { view: normalizeView },
};

/** With `keepsNative`, only the lengths of views are worked out: the target measures a variable's own array. */
export function computeLengths(keepsNative: boolean): Rule {
  const arrayLength = (call: BuiltinCall, b: RuleBuilder): Expression | null => {
    const array = call.args[0].args[0];
    const whole = array.kind === 'member' ? array.base : array;
    if (keepsNative && whole.kind !== 'view') return null;
    const { offset, array: type } = trailingArray(whole.type) as NonNullable<ReturnType<typeof trailingArray>>;
    return b.binary(minus(b, byteSize(b, whole), b.u32(offset)), '/', type.stride);
  };
  return {
    needsRemoved: [RESOURCE_PARAMETERS, IRREGULAR_VIEWS],
    removes: keepsNative ? [BUFFER_LENGTHS] : [BUFFER_LENGTHS, ARRAY_LENGTHS],
    builtins: { arrayLength, bufferLength: (call, b) => byteSize(b, call.args[0].args[0]) },
  };
}
