/**
 * Views may see the same bytes as different types, and a C++ optimizer assumes that such accesses never overlap. So a
 * buffer that can be written is reached one scalar at a time, through types with clang's `may_alias`. The attribute
 * on a larger type would not do: it is lost wherever a method, such as an array's `operator[]`, returns a reference.
 */
import { addressByBytes, advance, type ByteAccess, inlineArguments, type Pass } from '@wgslc/lowering';
import {
  type Builder,
  type Expression,
  IRREGULAR_VIEWS,
  isHandle,
  rootOf,
  type ScalarType,
  type Type,
  UNGUARDED_INDICES,
  type Variable,
  withOperands,
} from '@wgslc/wgsl-ir';

export function isPunned({ type, access }: Variable): boolean {
  return type.kind === 'buffer' && access !== 'read';
}

export function isInPunnedBuffer(place: Expression): boolean {
  return !isHandle(place.type) && isPunned(rootOf(place));
}

function scalarPlaces(b: Builder, buffer: Expression, offset: Expression, type: Type): Expression[] {
  const scalar = type.scalar as ScalarType;
  return Array.from({ length: type.width }, (_, index) =>
    b.view(scalar, buffer, advance(b, offset, index * scalar.size)),
  );
}

const SCALAR_ACCESS: ByteAccess = {
  repeatsOperands: true,
  applies: isPunned,
  load(b, buffer, offset, type) {
    const parts = scalarPlaces(b, buffer, offset, type).map((place) => b.value(place));
    return parts.length === 1 ? parts[0] : b.construct(type, ...parts);
  },
  store(b, buffer, offset, value) {
    for (const [index, place] of scalarPlaces(b, buffer, offset, value.type).entries())
      b.store(place, value.type.width === 1 ? value : b.swizzle(value, index));
  },
  operate(b, call, buffer, offset, rest) {
    const place = b.view(call.args[0].args[0].type, buffer, offset);
    return withOperands(call, [b.address(place), ...rest]);
  },
};

/** The first is for the pointers that the helpers of earlier rules take. */
export const ADDRESS_PUNNED_BUFFERS: readonly Pass[] = [
  inlineArguments('inline-helper-pointers', isInPunnedBuffer),
  // Pointers into other memory may stay, and so may stores to several components there.
  {
    ...addressByBytes('address-punned-buffers', () => SCALAR_ACCESS),
    needsRemoved: [UNGUARDED_INDICES, IRREGULAR_VIEWS],
  },
];
