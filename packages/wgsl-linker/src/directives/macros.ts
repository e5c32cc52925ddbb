import { type FileSpan, quote } from '@wgslc/source';
import type { DefineTable } from '../defines.ts';
import { DirectiveError } from './directive-lines.ts';
import { isName, textOf, type Word, wordsOf } from './words.ts';

export const REST_PARAMETER = '__VA_ARGS__';

export interface Macro {
  readonly name: string;
  /** `null` for a macro that takes no arguments. */
  readonly parameters: readonly string[] | null;
  readonly body: readonly Word[];
  /** `null` for a define of the options. */
  readonly at: FileSpan | null;
}

function readParameters(words: Word[]): string[] {
  const closing = words.findIndex(({ text }) => text === ')');
  const list = words.splice(0, closing + 1).slice(1, -1);
  const parameters = list.filter((_, index) => index % 2 === 0).map(({ text }) => text);
  if (parameters.at(-1) === '...') parameters[parameters.length - 1] = REST_PARAMETER;
  const isList = list.every(({ text }, index) => index % 2 === 0 || text === ',') && list.at(-1)?.text !== ',';
  if (closing < 0 || !isList || !parameters.every(isName))
    throw new DirectiveError("a macro's parameters must be names between `(` and `)`, separated by `,`");
  if (new Set(parameters).size < parameters.length) throw new DirectiveError('two parameters have the same name');
  return parameters;
}

/** Reads what follows `#define`. */
export function readMacro(definition: string, at: FileSpan): Macro {
  const [name, ...body] = wordsOf(definition);
  if (name === undefined || !isName(name.text) || name.text === 'defined')
    throw new DirectiveError(`\`#define\` needs a name${name === undefined ? '' : `, not ${quote(name.text)}`}`);
  const parameters = body[0]?.text === '(' && body[0].gap === 'none' ? readParameters(body) : null;
  if (body[0]?.text === '##' || body.at(-1)?.text === '##') throw new DirectiveError('`##` needs a word on each side');
  if (body.some(({ text }) => text === '#'))
    throw new DirectiveError('`#` in a macro would make a string, and WGSL has none');
  return { name: name.text, parameters, body, at };
}

function isSame(first: Macro, second: Macro): boolean {
  return textOf(first.body) === textOf(second.body) && String(first.parameters) === String(second.parameters);
}

/** The macros of one module as its directives change them, starting from the defines of the options. */
export class MacroTable {
  /** Goes up with every change, so that equal versions mean equal macros. */
  version = 0;
  private readonly macros = new Map<string, Macro>();
  private readonly literals: Map<string, string>;
  private readonly undefinedNames = new Set<string>();

  constructor(defines: DefineTable) {
    this.literals = new Map(defines.literals);
    for (const [name, text] of defines.macros)
      this.macros.set(name, { name, parameters: null, body: wordsOf(text), at: null });
  }

  get(name: string): Macro | undefined {
    return this.macros.get(name);
  }

  /** The value of a define that is a literal. It is no macro, but `#if` and `##` see it. */
  literal(name: string): string | undefined {
    return this.literals.get(name);
  }

  isDefined(name: string): boolean {
    return this.macros.has(name) || this.literals.has(name);
  }

  wasUndefined(name: string): boolean {
    return this.undefinedNames.has(name);
  }

  /** A define of the options wins, so a file's `#define` serves as its default. Returns a different macro that is replaced. */
  define(macro: Macro): Macro | undefined {
    const earlier = this.macros.get(macro.name);
    if (this.literals.has(macro.name) || earlier?.at === null) return undefined;
    if (earlier !== undefined && isSame(earlier, macro)) return undefined;
    this.macros.set(macro.name, macro);
    this.version++;
    return earlier;
  }

  undefine(name: string): void {
    if (!this.macros.delete(name) && !this.literals.delete(name)) return;
    this.undefinedNames.add(name);
    this.version++;
  }
}
