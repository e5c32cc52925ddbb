import { quote } from '@wgslc/source';
import { type Directive, DirectiveError, nagaOilError } from './directive-lines.ts';
import type { MacroTable } from './macros.ts';
import { isName, wordsOf } from './words.ts';

interface Branch {
  readonly opening: Directive;
  isActive: boolean;
  /** No later branch of this `#if` can be active. */
  isDecided: boolean;
  hasElse: boolean;
}

const OPENING = ['if', 'ifdef', 'ifndef'];
const CONTINUING = ['elif', 'elifdef', 'elifndef', 'else'];
export const BRANCH_DIRECTIVES = [...OPENING, ...CONTINUING, 'endif'];

export function onlyName({ name, rest }: Directive): string {
  const [word, extra] = wordsOf(rest);
  if (word === undefined || !isName(word.text)) throw new DirectiveError(`\`#${name}\` needs a name`);
  if (extra !== undefined) throw new DirectiveError(`\`#${name}\` takes one name, but ${quote(extra.text)} follows it`);
  return word.text;
}

/** The `#if`s that are open in one file. */
export class Branches {
  private readonly open: Branch[] = [];
  private readonly macros: MacroTable;
  private readonly evaluate: (directive: Directive) => boolean;

  constructor(macros: MacroTable, evaluate: (directive: Directive) => boolean) {
    this.macros = macros;
    this.evaluate = evaluate;
  }

  get isActive(): boolean {
    return this.open.at(-1)?.isActive ?? true;
  }

  get unclosed(): Directive | undefined {
    return this.open.at(-1)?.opening;
  }

  follow(directive: Directive): void {
    const { name } = directive;
    if (OPENING.includes(name))
      this.open.push({ opening: directive, isActive: false, isDecided: !this.isActive, hasElse: false });
    const branch = name === 'endif' ? this.open.pop() : this.open.at(-1);
    if (branch === undefined) throw new DirectiveError(`this \`#${name}\` has no \`#if\` before it in its file`);
    if (name === 'endif') return;
    if (branch.hasElse) throw new DirectiveError(`\`#${name}\` cannot come after \`#else\``);
    branch.isActive = false;
    if (name === 'else') refuseConditionOnElse(directive);
    branch.hasElse = name === 'else';
    if (branch.isDecided) return;
    // After a faulty condition, no branch is read.
    branch.isDecided = true;
    branch.isActive = this.holds(directive);
    branch.isDecided = branch.isActive;
  }

  private holds(directive: Directive): boolean {
    const { name } = directive;
    if (name === 'else') return true;
    if (!name.endsWith('def')) return this.evaluate(directive);
    return this.macros.isDefined(onlyName(directive)) !== name.endsWith('ndef');
  }
}

function refuseConditionOnElse({ rest }: Directive): void {
  const [word] = wordsOf(rest);
  if (word === undefined) return;
  if (word.text === 'ifdef' || word.text === 'ifndef') throw nagaOilError(`\`#else ${word.text}\``);
  throw new DirectiveError('`#else` takes no condition', [{ message: 'for a further condition, write `#elif`' }]);
}
