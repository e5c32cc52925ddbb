import { CTypePrinter, innermostElement, Namer, type StructDeclaration, type TranslationUnit } from '@wgslc/c-printer';
import {
  type AddressSpace,
  type ArrayType,
  type AtomicType,
  type BindingArrayType,
  isHandle,
  type MatrixType,
  type RayTracingType,
  type ScalarName,
  type ScalarType,
  type StructType,
  type TextureType,
  type Type,
  U64,
  type Variable,
  variableWithType,
} from '@wgslc/wgsl-ir';
import { isPackedVariable, type MemoryLayouts } from '../memory-layout.ts';
import { rayTracingName } from '../wgpu/ray-queries.ts';
import { Library } from './library.ts';
import { isReservedInMetal } from './reserved-names.ts';

const SCALARS: Partial<Record<ScalarName, string>> = {
  bool: 'bool',
  i32: 'int',
  u32: 'uint',
  f32: 'float',
  f16: 'half',
  i64: 'long',
  u64: 'ulong',
};

const SPACES: Readonly<Record<AddressSpace, string>> = {
  function: 'thread',
  private: 'thread',
  handle: 'thread',
  workgroup: 'threadgroup',
  storage: 'device',
  uniform: 'constant',
  immediate: 'constant',
};

export function addressSpaceOf({ space, access }: Pick<Variable, 'space' | 'access'>): string {
  return space === 'storage' && access === 'read' ? 'const device' : SPACES[space];
}

/** Whether memory has no fixed size or type, so that no reference can name it. */
export function isPassedAsPointer(type: Type): boolean {
  return (
    type.kind === 'buffer' || type.kind === 'binding-array' || (type.kind === 'array' && type.footprint === 'runtime')
  );
}

export class TypePrinter extends CTypePrinter {
  readonly layouts: MemoryLayouts;
  readonly library = new Library();
  private readonly elementNames = new Map<string, string>();
  private readonly aliasingNames = new Map<Type, string>();

  constructor(unit: TranslationUnit, layouts: MemoryLayouts) {
    super(unit);
    this.layouts = layouts;
  }

  packedName(type: Type): string {
    return this.library.use(`packed_${this.name(type)}`);
  }

  /** A spelling of a scalar type whose accesses the optimizer takes to overlap those of any other type. */
  aliasingName(scalar: Type): string {
    let name = this.aliasingNames.get(scalar);
    if (name === undefined) {
      name = this.unit.namer.permanent(`aliasing_${this.name(scalar)}`);
      this.unit.declarations.lines([`typedef ${this.name(scalar)} __attribute__((__may_alias__)) ${name};`, '']);
      this.aliasingNames.set(scalar, name);
    }
    return name;
  }

  /** The type of a resource or a pointer parameter. `sigil` follows memory that has a fixed size and type. */
  referenceName(variable: Variable, sigil: '&' | '*'): string {
    const { type } = variable;
    if (type.kind === 'binding-array') return `constant ${this.elementName(variable, type)}*`;
    if (isHandle(type)) return this.name(type);
    const space = addressSpaceOf(variable);
    if (type.kind === 'buffer') return `${space} uchar*`;
    if (isPassedAsPointer(type)) return `${space} ${this.name((type as ArrayType).element)}*`;
    return `${space} ${isPackedVariable(variable) ? this.packedName(type) : this.name(type)}${sigil}`;
  }

  /** The structure for one resource of a binding array. Metal lets no pointer point at a bare texture or pointer. */
  private elementName(variable: Variable, { element }: BindingArrayType): string {
    const lines = [`${this.referenceName(variableWithType(variable, element), '*')} resource;`];
    if (element.footprint === 'runtime') lines.push('uint size;');
    let name = this.elementNames.get(lines[0]);
    if (name === undefined) {
      name = this.unit.namer.permanent(`${variable.name}_element`);
      this.unit.declareBlock(`struct ${name}`, lines);
      this.elementNames.set(lines[0], name);
    }
    return name;
  }

  protected override rayTracing({ kind }: RayTracingType): string {
    if (kind === 'acceleration-structure') return rayTracingName('instance_acceleration_structure');
    return `${rayTracingName('intersection_query')}<${['instancing', 'triangle_data'].map(rayTracingName).join(', ')}>`;
  }

  protected scalar({ name }: ScalarType): string {
    return SCALARS[name] as string;
  }

  protected override matrix(type: MatrixType): string {
    return this.library.use(super.matrix(type));
  }

  protected array({ element, count }: ArrayType): string {
    return `${this.library.use('array')}<${this.name(element)}, ${count}>`;
  }

  protected atomic({ element }: AtomicType): string {
    return this.library.use(element.size === U64.size ? 'atomic_ulong' : `atomic_${this.name(element)}`);
  }

  protected texture({ textureClass, dimension, isMultisampled, element, access }: TextureType): string {
    const family = `${textureClass === 'depth' ? 'depth' : 'texture'}${dimension}${isMultisampled ? '_ms' : ''}`;
    const mode =
      textureClass === 'storage'
        ? `, ${this.library.use('access')}::${access === 'atomic' ? 'read_write' : access}`
        : '';
    return `${this.library.use(family)}<${SCALARS[element.name]}${mode}>`;
  }

  protected sampler(): string {
    return this.library.use('sampler');
  }

  protected struct(struct: StructType): StructDeclaration {
    const layout = this.layouts.of(struct);
    // A member would hide a type of the same name from the other members.
    const memberTypes = new Set(struct.members.map(({ type }) => this.name(innermostElement(type))));
    const namer = new Namer((word) => memberTypes.has(word) || isReservedInMetal(word));
    const names = struct.members.map((member) => namer.permanent(member.name));
    const lines: string[] = [];
    const fill = (bytes: number): unknown =>
      bytes > 0 && lines.push(`${this.library.use('array')}<char, ${bytes}> ${namer.permanent('padding')};`);
    for (const [index, { type }] of struct.members.entries()) {
      const { isPacked, gap } = layout.members[index];
      fill(gap);
      if (type.kind === 'array' && type.footprint === 'runtime')
        lines.push(`${this.name(type.element)} ${names[index]}[1];`);
      else lines.push(`${isPacked ? this.packedName(type) : this.name(type)} ${names[index]};`);
    }
    fill(layout.tailGap);
    return { name: this.unit.namer.permanent(struct.name), memberNames: names, lines };
  }
}
