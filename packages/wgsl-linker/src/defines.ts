export type DefineValue = boolean | number | string;
export type Defines = Readonly<Record<string, DefineValue | undefined>>;

const LITERAL =
  /^(?:true|false|-?(?:0[xX][\da-fA-F]+[iu]?|(?:0|[1-9]\d*)[iufh]?|(?:\d+\.\d*|\.\d+)(?:[eE][+-]?\d+)?[fh]?|\d+[eE][+-]?\d+[fh]?))$/;
const FALSE_LITERAL = /^(?:false|-?(?:0[xX])?[0.]+(?:[eE][+-]?\d+)?[iufh]?)$/;

/** Whether a define or a macro with this text makes a condition hold. */
export function isTruthy(text: string): boolean {
  return !FALSE_LITERAL.test(text);
}

function spell(value: true | number | string): string {
  if (typeof value === 'string') return value.trim();
  // A whole number beyond an abstract integer's exact range has to be a float.
  if (typeof value === 'number' && Number.isInteger(value) && !Number.isSafeInteger(value))
    return value.toExponential();
  return String(value);
}

/**
 * The defines of one variant. One whose value is a literal is put in when names are resolved, so it gives way to a
 * declaration and needs no new parse. Any other text is a macro.
 */
export class DefineTable {
  readonly literals = new Map<string, string>();
  readonly macros = new Map<string, string>();

  constructor(defines: Defines = {}) {
    for (const [name, value] of Object.entries(defines)) {
      if (value === undefined || value === false) continue;
      const text = spell(value);
      (LITERAL.test(text) ? this.literals : this.macros).set(name, text);
    }
  }

  textOf(name: string): string | undefined {
    return this.literals.get(name) ?? this.macros.get(name);
  }

  holds(name: string): boolean {
    const text = this.textOf(name);
    return text !== undefined && isTruthy(text);
  }

  get names(): string[] {
    return [...this.literals.keys(), ...this.macros.keys()];
  }
}

/** A quick test that may also be true of a longer word or a comment. */
export function mentionsAny(text: string, defines: ReadonlyMap<string, string>): boolean {
  for (const name of defines.keys()) if (text.includes(name)) return true;
  return false;
}
