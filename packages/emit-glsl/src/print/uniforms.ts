/** Declares what the host binds or sets. The stages of a program share these names, so each starts with its stage. */
import type { TranslationUnit } from '@wgslc/c-printer';
import { type HostValue, type Stage, type TextureType, U32, type Variable } from '@wgslc/wgsl-ir';
import type { BlockLayouts } from '../block-layout.ts';
import { isComparing, type PlacedResource } from '../resources.ts';
import { ALL_IMAGE_FORMATS, BEYOND_WEBGL, COMPUTE_LEVEL, CUBE_ARRAYS } from '../versions.ts';
import { PREFIXES, type TypePrinter } from './types.ts';

const STAGE_PREFIXES: Readonly<Record<Stage, string>> = { vertex: 'vs', fragment: 'fs', compute: 'cs' };
const DIMENSIONS = { '1d': '2D', '2d': '2D', '2d_array': '2DArray', '3d': '3D', cube: 'Cube', cube_array: 'CubeArray' };
const FORMAT_ENDINGS = { unorm: '', snorm: '_snorm', uint: 'ui', sint: 'i', float: 'f' };
const ES_FORMATS = /^(rgba(8|16|32)u?i|rgba(16|32)f|rgba8(_snorm)?|r32(f|u?i))$/;

/** OpenGL keeps the order of channels in memory to itself, so `bgra8unorm` is `rgba8`. */
function imageFormat(format: string): string {
  if (format === 'rg11b10ufloat') return 'r11f_g11f_b10f';
  return format
    .replace('bgra', 'rgba')
    .replace('10a2', '10_a2')
    .replace(/[us]norm|[us]int|float/, (ending) => FORMAT_ENDINGS[ending as keyof typeof FORMAT_ENDINGS]);
}

export class Uniforms {
  /** The name by which the host finds each resource. */
  readonly resourceNames = new Map<PlacedResource, string>();
  /** How each member of a buffer's structure is reached. */
  readonly blockMembers = new Map<Variable, readonly string[]>();
  readonly hostValues: HostValue[] = [];
  private readonly unit: TranslationUnit;
  private readonly types: TypePrinter;
  private readonly prefix: string;
  private readonly pairs = new Map<Variable, PlacedResource[]>();

  constructor(unit: TranslationUnit, types: TypePrinter, stage: Stage) {
    this.unit = unit;
    this.types = types;
    this.prefix = STAGE_PREFIXES[stage];
  }

  /** With no sampler, any pair of the texture will do, except a shadow sampler for fetching texels. */
  pair(texture: Variable, sampler: Variable | null, fetches: boolean): string {
    const fits = (pair: PlacedResource): boolean =>
      sampler === null ? !(fetches && isComparing(pair.sampler)) : pair.sampler === sampler;
    return this.resourceNames.get(this.pairs.get(texture)?.find(fits) as PlacedResource) as string;
  }

  /** A plain uniform, which is declared the first time that it is asked for, and is 0 until the host sets it. */
  hostValue(kind: HostValue['kind'], texture: Variable | null = null): string {
    const point = texture?.binding;
    const known = this.hostValues.find(
      (value) => value.kind === kind && value.group === point?.group && value.binding === point?.binding,
    );
    if (known !== undefined) return known.nativeName as string;
    const nativeName = this.nameOf(texture?.name, kind.replace('-', '_'));
    this.hostValues.push({ kind, offset: this.hostValues.length * U32.size, ...point, nativeName });
    this.unit.declarations.lines([`uniform uint ${nativeName};`, '']);
    return nativeName;
  }

  /** With `isCoherent`, other invocations see what is written after a barrier. */
  declareBlock(resource: PlacedResource, layouts: BlockLayouts, isCoherent: boolean): void {
    const { unit, types } = this;
    const { variable } = resource;
    const { type, space, access } = variable;
    if (space === 'storage') types.language.require(COMPUTE_LEVEL, 'a storage buffer');
    const instance = unit.namer.permanent(variable.name);
    const lines: string[] = [];
    if (type.kind === 'struct') {
      const namer = types.memberNamer(type);
      const names = type.members.map(({ name }) => namer.permanent(name));
      for (const [index, words] of (layouts.paddingOf(variable) as number[]).entries()) {
        for (let word = 0; word < words; word++) lines.push(`uint ${namer.permanent('padding')};`);
        lines.push(`${types.declarator(type.members[index].type, names[index])};`);
      }
      this.blockMembers.set(
        variable,
        names.map((name) => `${instance}.${name}`),
      );
    } else {
      lines.push(`${types.declarator(type, 'data')};`);
      unit.names.set(variable, `${instance}.data`);
    }
    const name = this.nameOf(variable.name, 'block');
    const memory = access === 'read' ? 'readonly ' : isCoherent ? 'coherent ' : '';
    const header =
      space === 'storage'
        ? `${this.layout(resource, 'std430')}${memory}buffer`
        : `${this.layout(resource, 'std140')}uniform`;
    unit.declarations.braced(`${header} ${name}`, () => unit.declarations.lines(lines), `} ${instance};`);
    unit.declarations.line('');
    this.resourceNames.set(resource, name);
  }

  declareTexture(resource: PlacedResource, isCoherent: boolean): void {
    const { variable, sampler } = resource;
    const type = variable.type as TextureType;
    const { language } = this.types;
    if (type.isMultisampled) language.require(BEYOND_WEBGL, 'a multisampled texture');
    if (type.dimension === 'cube_array') language.require(CUBE_ARRAYS, 'a cube array');
    const isImage = type.textureClass === 'storage';
    const qualifiers = isImage ? this.imageQualifiers(resource, type, isCoherent) : this.layout(resource);
    const shape = `${DIMENSIONS[type.dimension]}${type.isMultisampled ? 'MS' : ''}${isComparing(sampler) ? 'Shadow' : ''}`;
    const prefix = PREFIXES[type.element.name] ?? language.refuse(`the type \`${type.name}\``);
    const name = this.nameOf(variable.name, sampler?.name);
    this.unit.declarations.lines([
      `${qualifiers}uniform highp ${prefix}${isImage ? 'image' : 'sampler'}${shape} ${name};`,
      '',
    ]);
    this.pairs.set(variable, [...(this.pairs.get(variable) ?? []), resource]);
    this.resourceNames.set(resource, name);
  }

  private imageQualifiers(
    resource: PlacedResource,
    { name, format, access }: TextureType,
    isCoherent: boolean,
  ): string {
    const { language } = this.types;
    const spelled = imageFormat(format as string);
    const isInEs = ES_FORMATS.test(spelled) && (access !== 'read_write' || spelled.startsWith('r32'));
    if (isInEs) language.require(COMPUTE_LEVEL, 'a storage texture');
    else
      language.require(
        ALL_IMAGE_FORMATS,
        access === 'read_write'
          ? `reading and writing one \`${format}\` texture`
          : `a storage texture of format \`${format}\``,
      );
    if (access !== 'read' && access !== 'write' && access !== 'read_write') language.refuse(`the type \`${name}\``);
    return `${this.layout(resource, spelled)}${access === 'read_write' ? (isCoherent ? 'coherent ' : '') : `${access}only `}`;
  }

  /** With a space after it, if there is any. */
  private layout({ slot }: PlacedResource, ...qualifiers: string[]): string {
    if (this.types.language.has(COMPUTE_LEVEL)) qualifiers.push(`binding = ${slot}`);
    return qualifiers.length === 0 ? '' : `layout(${qualifiers.join(', ')}) `;
  }

  private nameOf(...parts: (string | undefined)[]): string {
    return this.unit.namer.permanent([this.prefix, ...parts].filter((part) => part !== undefined).join('_'));
  }
}
