import type { Override } from '../ir/module.ts';
import { newTexture, type TextureShape, texelChannelType } from './handles.ts';
import { concreteScalar, scalarConvertsTo, withScalar } from './numeric.ts';
import { splitResult } from './struct.ts';
import {
  type Access,
  type AddressSpace,
  type ArrayType,
  type AtomicType,
  type BindingArrayType,
  type BufferType,
  type Footprint,
  newType,
  type PointerType,
  roundUp,
  type ScalarType,
  type TextureType,
  type Type,
  type VectorType,
} from './type.ts';

/** A number, the override that gives it, or `null` for a size that the binding decides. */
export type Count = number | Override | null;

type Key = string | Count;

function describeCount(count: Count): { count: number; countOverride: Override | null; footprint: Footprint } {
  if (typeof count === 'number') return { count, countOverride: null, footprint: 'creation' };
  return { count: 0, countOverride: count, footprint: count === null ? 'runtime' : 'pipeline' };
}

function spellCount(count: number | Override): string {
  return typeof count === 'number' ? String(count) : count.name;
}

/** It is no memory of its own, so it has no size, and an unknown count does not make its footprint `runtime`. */
function newBindingArray(element: Type, count: Count): BindingArrayType {
  return newType<BindingArrayType>({
    kind: 'binding-array',
    ...describeCount(count ?? 0),
    name: `binding_array<${element.name}${count === null ? '' : `, ${spellCount(count)}`}>`,
    element,
    hasAtomic: element.hasAtomic,
  });
}

/**
 * Interns the types that are built from others. A pipeline's table falls back on those of its modules, so that
 * specializing never changes a checked module.
 */
export class TypeTable {
  private readonly parents: readonly TypeTable[];
  private readonly derived = new Map<Type | string, Map<Key, Type>>();

  constructor(parents: readonly TypeTable[] = []) {
    this.parents = parents;
  }

  array(element: Type, count: Count): ArrayType {
    return this.intern(element, count, () => {
      const sizing = describeCount(count);
      const stride = roundUp(element.align, element.size);
      return newType<ArrayType>({
        kind: 'array',
        count: sizing.count,
        countOverride: sizing.countOverride,
        footprint: sizing.footprint,
        name: count === null ? `array<${element.name}>` : `array<${element.name}, ${spellCount(count)}>`,
        element,
        stride,
        size: stride * Math.max(sizing.count, 1),
        align: element.align,
        scalar: element.scalar,
        isAbstract: element.isAbstract,
        isConstructible: element.isConstructible && sizing.footprint === 'creation',
        isHostShareable: element.isHostShareable && sizing.footprint !== 'pipeline',
        hasAtomic: element.hasAtomic,
        hasArray: true,
        hasPadding: element.hasPadding || stride > element.size,
        depth: element.depth + 1,
        scalarCount: element.scalarCount * sizing.count,
      });
    });
  }

  bindingArray(element: Type, count: Count): BindingArrayType {
    const whole = this.intern(element, 'binding-array', () => newBindingArray(element, null));
    return count === null ? whole : this.intern(whole, count, () => newBindingArray(element, count));
  }

  buffer(count: Count): BufferType {
    return this.intern('buffer', count, () => {
      const sizing = describeCount(count);
      return newType<BufferType>({
        kind: 'buffer',
        ...sizing,
        name: count === null ? 'buffer' : `buffer<${spellCount(count)}>`,
        size: sizing.count,
        isHostShareable: sizing.footprint !== 'pipeline',
      });
    });
  }

  atomic(element: ScalarType | VectorType): AtomicType {
    return this.intern(element, 'atomic', () =>
      newType<AtomicType>({
        kind: 'atomic',
        name: `atomic<${element.name}>`,
        element,
        size: element.size,
        align: element.align,
        isHostShareable: true,
        hasAtomic: true,
        scalarCount: element.scalarCount,
      }),
    );
  }

  pointer(space: AddressSpace, element: Type, access: Access): PointerType {
    return this.intern(element, space === 'storage' ? access : space, () => {
      const name = `ptr<${space}, ${element.name}${space === 'storage' ? `, ${access}` : ''}>`;
      return newType<PointerType>({ kind: 'pointer', name, element, space, access });
    });
  }

  storageTexture(shape: TextureShape, format: string, access: Access): TextureType {
    return this.intern(shape.generator, `${format} ${access}`, () =>
      newTexture(shape, texelChannelType(format), format, access),
    );
  }

  /** The type of the same shape around another scalar type. `type.scalar` must be set. */
  withLeaf(type: Type, scalar: ScalarType): Type {
    if (type.kind === 'array') return this.array(this.withLeaf(type.element, scalar), type.count);
    if (type.kind !== 'struct') return withScalar(type, scalar);
    return splitResult(type.resultOf as 'frexp' | 'modf', scalar, type.members[0].type.width);
  }

  concrete(type: Type): Type {
    return type.isAbstract ? this.withLeaf(type, concreteScalar(type.scalar as ScalarType)) : type;
  }

  /** Whether a value of one type is accepted where the other is wanted. */
  convertsTo(from: Type, to: Type): boolean {
    if (from === to) return true;
    if (!from.isAbstract || from.scalar === null || to.scalar === null) return false;
    return scalarConvertsTo(from.scalar, to.scalar) && this.withLeaf(from, to.scalar) === to;
  }

  private find(base: Type | string, key: Key): Type | undefined {
    const own = this.derived.get(base)?.get(key);
    if (own !== undefined) return own;
    for (const parent of this.parents) {
      const inherited = parent.find(base, key);
      if (inherited !== undefined) return inherited;
    }
    return undefined;
  }

  private intern<Made extends Type>(base: Type | string, key: Key, make: () => Made): Made {
    const known = this.find(base, key);
    if (known !== undefined) return known as Made;
    const made = make();
    const siblings = this.derived.get(base);
    if (siblings === undefined) this.derived.set(base, new Map([[key, made]]));
    else siblings.set(key, made);
    return made;
  }
}
