import { CTypePrinter, Namer, type StructDeclaration, type TranslationUnit } from '@wgslc/c-printer';
import type {
  ArrayType,
  AtomicType,
  MatrixType,
  ScalarType,
  StructType,
  TextureType,
  Type,
  VectorType,
} from '@wgslc/wgsl-ir';
import { COMPUTE_LEVEL, type Language } from '../versions.ts';
import { isReservedInGlsl } from './reserved-names.ts';

const SCALARS: Readonly<Record<string, string>> = { bool: 'bool', i32: 'int', u32: 'uint', f32: 'float' };

/** What stands before `vec`, `sampler` or `image` for each scalar type. */
export const PREFIXES: Readonly<Record<string, string>> = { bool: 'b', i32: 'i', u32: 'u', f32: '' };

/** The member of a structure that only wraps an array. */
export const WRAPPED = 'elements';

export class TypePrinter extends CTypePrinter {
  readonly language: Language;
  private readonly wrappers = new Map<Type, string>();

  constructor(unit: TranslationUnit, language: Language) {
    super(unit);
    this.language = language;
  }

  /** The bounds of an array go after the name, which old drivers are surer of. */
  override declarator(type: Type, name: string): string {
    const spelled = this.name(type);
    if (type.kind !== 'array') return `${spelled} ${name}`;
    const bounds = spelled.indexOf('[');
    return `${spelled.slice(0, bounds)} ${name}${spelled.slice(bounds)}`;
  }

  /** Where there are no arrays of arrays, each inner one lies in a structure. `null` for any other array. */
  elementWrapper(type: Type): string | null {
    if (type.kind !== 'array' || type.element.kind !== 'array' || this.language.has(COMPUTE_LEVEL)) return null;
    let name = this.wrappers.get(type.element);
    if (name === undefined) {
      const member = this.declarator(type.element, WRAPPED);
      name = this.unit.namer.permanent(`array_${this.word(type.element)}`);
      this.unit.declareBlock(`struct ${name}`, [`${member};`]);
      this.wrappers.set(type.element, name);
    }
    return name;
  }

  /** The type as a part of a name. */
  word(type: Type): string {
    return this.name(type).replaceAll('[', '_').replaceAll(']', '');
  }

  /** Names the members of a structure or block, which hide no type that they use. */
  memberNamer({ members }: StructType): Namer {
    const used = new Set(
      members.map(({ type }) => (type.kind === 'array' ? this.name(type).split('[')[0] : this.name(type))),
    );
    return new Namer((word) => used.has(word) || isReservedInGlsl(word));
  }

  protected scalar({ name }: ScalarType): string {
    return SCALARS[name] ?? this.language.refuse(`the type \`${name}\``);
  }

  protected override vector({ element, count }: VectorType): string {
    this.name(element);
    return `${PREFIXES[element.name]}vec${count}`;
  }

  protected override matrix({ scalar, count, element }: MatrixType): string {
    this.name(scalar);
    return count === element.count ? `mat${count}` : `mat${count}x${element.count}`;
  }

  protected array(type: ArrayType): string {
    const bound = `[${type.footprint === 'runtime' ? '' : type.count}]`;
    const element = this.elementWrapper(type) ?? this.name(type.element);
    return element.includes('[') ? element.replace('[', `${bound}[`) : `${element}${bound}`;
  }

  protected atomic({ name, element }: AtomicType): string {
    const isWord = element.name === 'i32' || element.name === 'u32';
    return isWord ? this.name(element) : this.language.refuse(`the type \`${name}\``);
  }

  /** Textures and samplers are declared in pairs, and never named as values. */
  protected texture({ name }: TextureType): string {
    return this.language.refuse(`a value of type \`${name}\``);
  }

  protected sampler({ name }: Type): string {
    return this.language.refuse(`a value of type \`${name}\``);
  }

  protected struct(struct: StructType): StructDeclaration {
    const namer = this.memberNamer(struct);
    const name = this.unit.namer.permanent(struct.name);
    const memberNames = struct.members.map((member) => namer.permanent(member.name));
    const lines = struct.members.map(({ type }, index) => `${this.declarator(type, memberNames[index])};`);
    return { name, memberNames, lines };
  }
}
