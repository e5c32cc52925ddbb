import { Namer, type TranslationUnit } from '@wgslc/c-printer';
import { isHandle } from '@wgslc/wgsl-ir';
import type { Argument, ArgumentBuffer } from '../argument-buffers.ts';
import { isPassedAsPointer, type TypePrinter } from './types.ts';

export interface PrintedArgumentBuffer {
  readonly parameter: string;
  /** Gives each resource the name and type that it has as a parameter of its own. */
  readonly prologue: readonly string[];
}

export class ArgumentBufferPrinter {
  /** By their members, so that entry points share a structure where they can. */
  private readonly structs = new Map<string, string>();

  constructor(
    private readonly unit: TranslationUnit,
    private readonly types: TypePrinter,
  ) {}

  print({ group, members }: ArgumentBuffer, slot: number): PrintedArgumentBuffer {
    const { unit, types } = this;
    const memberTypes = members.map((member) => this.memberType(member));
    // A global's name is free of all types already. One for an unused member must not take it, or hide a type.
    const names = members.map(({ variable }) => variable && unit.names.get(variable));
    const taken = new Set([...names, ...memberTypes.flatMap((type) => type.split(/\W+/))]);
    const spares = new Namer((word) => taken.has(word));
    const lines = members.map(
      ({ binding, id }, index) =>
        `${memberTypes[index]} ${names[index] ?? spares.permanent(`unused_${binding}`)} [[id(${id})]];`,
    );
    const struct = this.declare(group, lines);
    const instance = unit.namer.local(`group_${group}`);
    const prologue = members.flatMap(({ variable }, index) => {
      if (variable === undefined) return [];
      const isCopied = isHandle(variable.type) || isPassedAsPointer(variable.type);
      return `${types.referenceName(variable, '&')} ${names[index]} = ${isCopied ? '' : '*'}${instance}.${names[index]};`;
    });
    return { parameter: `constant ${struct}& ${instance} [[buffer(${slot})]]`, prologue };
  }

  /** An unused member only keeps the place of those after it. */
  private memberType({ variable, kind, count }: Argument): string {
    if (variable !== undefined) return this.types.referenceName(variable, '*');
    const { library } = this.types;
    const element =
      kind === 'buffer'
        ? 'const device uchar*'
        : kind === 'sampler'
          ? library.use(kind)
          : `${library.use('texture2d')}<float>`;
    return count === 1 ? element : `${library.use('array')}<${element}, ${count}>`;
  }

  private declare(group: number, lines: readonly string[]): string {
    const key = `${group} ${lines.join('')}`;
    let name = this.structs.get(key);
    if (name === undefined) {
      name = this.unit.namer.permanent(`Group${group}`);
      this.unit.declareBlock(`struct ${name}`, lines);
      this.structs.set(key, name);
    }
    return name;
  }
}
