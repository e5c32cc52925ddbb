import type {
  ArrayType,
  AtomicType,
  MatrixType,
  RayTracingType,
  ScalarType,
  StructType,
  TextureType,
  Type,
  VectorType,
} from '@wgslc/wgsl-ir';
import type { TranslationUnit } from './unit.ts';

export interface StructDeclaration {
  readonly name: string;
  readonly memberNames: readonly string[];
  /** What stands between the braces. */
  readonly lines: readonly string[];
}

export function innermostElement(type: Type): Type {
  return type.kind === 'array' ? innermostElement(type.element) : type;
}

/** Spells types. A structure is declared, after those inside it, the first time that it is named. */
export abstract class CTypePrinter {
  protected readonly unit: TranslationUnit;
  private readonly names = new Map<Type, string>();
  private readonly memberNames = new Map<StructType, readonly string[]>();

  constructor(unit: TranslationUnit) {
    this.unit = unit;
  }

  /** As a cast or a constructor takes it. */
  name(type: Type): string {
    let name = this.names.get(type);
    if (name === undefined) {
      name = this.spell(type);
      this.names.set(type, name);
    }
    return name;
  }

  /** A name with its type, as a declaration has them. */
  declarator(type: Type, name: string): string {
    return `${this.name(type)} ${name}`;
  }

  memberName(struct: StructType, index: number): string {
    if (!this.memberNames.has(struct)) this.name(struct);
    return (this.memberNames.get(struct) as readonly string[])[index];
  }

  protected abstract scalar(type: ScalarType): string;
  protected abstract array(type: ArrayType): string;
  protected abstract atomic(type: AtomicType): string;
  protected abstract texture(type: TextureType): string;
  protected abstract sampler(type: Type): string;
  /** Chooses the names of a structure and its members. It names the members' types, which declares them first. */
  protected abstract struct(type: StructType): StructDeclaration;

  protected rayTracing({ name }: RayTracingType): string {
    throw new Error(`the type ${name} reached the printer`);
  }

  protected vector({ element, count }: VectorType): string {
    return `${this.name(element)}${count}`;
  }

  protected matrix({ scalar, count, element }: MatrixType): string {
    return `${this.name(scalar)}${count}x${element.count}`;
  }

  private spell(type: Type): string {
    switch (type.kind) {
      case 'scalar':
        return this.scalar(type);
      case 'vector':
        return this.vector(type);
      case 'matrix':
        return this.matrix(type);
      case 'array':
        return this.array(type);
      case 'struct':
        return this.declare(type);
      case 'atomic':
        return this.atomic(type);
      case 'texture':
        return this.texture(type);
      case 'sampler':
        return this.sampler(type);
      case 'acceleration-structure':
      case 'ray-query':
        return this.rayTracing(type);
      case 'void':
        return 'void';
      default:
        throw new Error(`the type ${type.name} reached the printer`);
    }
  }

  private declare(struct: StructType): string {
    const { name, memberNames, lines } = this.struct(struct);
    this.memberNames.set(struct, memberNames);
    this.unit.declareBlock(`struct ${name}`, lines);
    return name;
  }
}
