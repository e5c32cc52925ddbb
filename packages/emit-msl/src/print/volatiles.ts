import type { TranslationUnit } from '@wgslc/c-printer';

/** The volatile reads that workarounds ask for. Each is declared the first time that it is used. */
export class VolatilePrinter {
  private zeroName: string | null = null;
  private readonly copyNames = new Map<string, string>();

  constructor(private readonly unit: TranslationUnit) {}

  zero(): string {
    if (this.zeroName === null) {
      this.zeroName = this.unit.namer.permanent('wgsl_volatile_zero');
      this.unit.declarations.lines([`static volatile constexpr constant uint ${this.zeroName} = 0u;`, '']);
    }
    return this.zeroName;
  }

  copy(type: string, value: string): string {
    let name = this.copyNames.get(type);
    if (name === undefined) {
      const { declarations, namer } = this.unit;
      name = namer.permanent(`wgsl_volatile_${type}`);
      declarations.braced(`static ${type} ${name}(${type} value)`, () =>
        declarations.lines([`volatile ${type} copy = value;`, 'return copy;']),
      );
      declarations.line('');
      this.copyNames.set(type, name);
    }
    return `${name}(${value})`;
  }
}
