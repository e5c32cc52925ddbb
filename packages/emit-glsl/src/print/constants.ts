import { CConstantPrinter, type CodeWriter } from '@wgslc/c-printer';
import { isAggregate, partCount, partType, type Scalar, spellFloat, type Type, zeroValue } from '@wgslc/wgsl-ir';
import { type TypePrinter, WRAPPED } from './types.ts';

const MOST_SCALARS_SPELLED = 32;

/** GLSL has no short way to write a zero array or structure, so a large one comes from a function. */
export function hasComputedZero(type: Type): boolean {
  return isAggregate(type) && type.scalarCount > MOST_SCALARS_SPELLED;
}

export class ConstantPrinter extends CConstantPrinter<TypePrinter> {
  protected readonly splatsScalars = true;
  private readonly zeroFunctions = new Map<Type, string>();

  zero(type: Type): string {
    if (type.kind === 'matrix') return `${this.types.name(type)}(0.0)`;
    if (!hasComputedZero(type)) return this.literal(type, zeroValue(type));
    const name = this.zeroFunctions.get(type) ?? this.declareZeroFunction(type);
    this.zeroFunctions.set(type, name);
    return `${name}()`;
  }

  aggregate(type: Type, parts: readonly string[]): string {
    const wrapper = this.types.elementWrapper(type);
    return `${this.types.name(type)}(${(wrapper === null ? parts : parts.map((part) => `${wrapper}(${part})`)).join(', ')})`;
  }

  protected hasShortZero(type: Type): boolean {
    return type.kind === 'matrix';
  }

  protected override scalar(type: Type, value: Scalar): string {
    // This refuses a type that GLSL lacks.
    this.types.name(type);
    return type.family === 'float' ? spellFloat(value as number) : super.scalar(type, value);
  }

  protected declare(writer: CodeWriter, type: Type, name: string, literal: string): string {
    writer.line(`const ${this.types.declarator(type, name)} = ${literal};`);
    return name;
  }

  private declareZeroFunction(type: Type): string {
    const { types } = this;
    const { namer, declarations } = this.unit;
    const zeros = Array.from({ length: type.kind === 'array' ? 1 : partCount(type) }, (_, index) =>
      this.zero(partType(type, index)),
    );
    const name = namer.permanent(`zero_${types.word(type)}`);
    const scope = namer.openScope();
    const [result, index] = [namer.local('zeros'), namer.local('i')];
    const element = `${result}[${index}]${types.elementWrapper(type) === null ? '' : `.${WRAPPED}`}`;
    const body =
      type.kind === 'array'
        ? [
            `${types.declarator(type, result)};`,
            `for (int ${index} = 0; ${index} < ${type.count}; ${index}++) ${element} = ${zeros[0]};`,
            `return ${result};`,
          ]
        : [`return ${this.aggregate(type, zeros)};`];
    declarations.braced(`${types.name(type)} ${name}()`, () => declarations.lines(body));
    declarations.line('');
    namer.closeScope(scope);
    return name;
  }
}
