/** Expands macros by the rules of C: arguments first, then the result again, but no macro inside itself. */
import { type FileSpan, LIMITS } from '@wgslc/source';
import { type Budget, FatalLinkError } from '../limits.ts';
import { DirectiveError } from './directive-lines.ts';
import { type Macro, type MacroTable, REST_PARAMETER } from './macros.ts';
import { type Expansions, type Word, type WordReader, wordsOf } from './words.ts';

/** The words still to be read: those that expansion made, then the text after the use. */
class Input {
  private readonly pending: Word[];
  private readonly following: WordReader | null;

  constructor(words: readonly Word[], following: WordReader | null) {
    this.pending = words.toReversed();
    this.following = following;
  }

  nextPending(): Word | undefined {
    return this.pending.pop();
  }

  next(): Word | undefined {
    return this.pending.pop() ?? this.following?.next();
  }

  peek(): Word | undefined {
    return this.pending.at(-1) ?? this.following?.peek();
  }

  putBack(words: readonly Word[]): void {
    const after = this.pending.pop();
    if (after !== undefined) this.pending.push(atEdge(after));
    for (let index = words.length - 1; index >= 0; index--) this.pending.push(words[index]);
  }
}

/** A word that must stay as it is, because it names a macro that it came from. */
interface FrozenWord extends Word {
  readonly isFrozen: true;
}

function atEdge(word: Word): Word {
  return word.gap === 'none' ? { ...word, gap: 'edge' } : word;
}

function isMadeBy(name: string, expansions: Expansions | null): boolean {
  for (let each = expansions; each !== null; each = each.outer) if (each.name === name) return true;
  return false;
}

export class Expander {
  /** The macros that named themselves, each with its first such use. */
  readonly selfReferences = new Map<string, FileSpan>();
  private readonly macros: MacroTable;
  private readonly budget: Budget;
  private at: () => FileSpan;
  private nesting = 0;

  constructor(macros: MacroTable, budget: Budget) {
    this.macros = macros;
    this.budget = budget;
    this.at = () => {
      throw new Error('no expansion is under way');
    };
  }

  /** The arguments of a macro at the end of `words` are taken from `following`. */
  expand(words: readonly Word[], following: WordReader | null, at: () => FileSpan): Word[] {
    this.at = at;
    this.nesting = 0;
    return this.expandAll(new Input(words, following));
  }

  private expandAll(input: Input): Word[] {
    const output: Word[] = [];
    for (let word = input.nextPending(); word !== undefined; word = input.nextPending()) {
      const macro = 'isFrozen' in word ? undefined : this.macros.get(word.text);
      if (macro === undefined || (macro.parameters !== null && input.peek()?.text !== '(')) {
        output.push(word);
      } else if (isMadeBy(macro.name, word.madeBy)) {
        if (!this.selfReferences.has(macro.name)) this.selfReferences.set(macro.name, this.at());
        output.push({ ...word, isFrozen: true } as FrozenWord);
      } else {
        const args = macro.parameters === null ? [] : this.readArguments(macro, input);
        input.putBack(this.substitute(macro, args, word));
      }
    }
    return output;
  }

  private readArguments({ name, parameters, at }: Macro, input: Input): Word[][] {
    const wanted = parameters as readonly string[];
    const takesRest = wanted.at(-1) === REST_PARAMETER;
    const notes = [{ message: 'it is defined here', at }];
    const args: Word[][] = [[]];
    input.next();
    for (let depth = 0; ; ) {
      const word = input.next();
      if (word === undefined)
        throw new DirectiveError(`the arguments of the macro \`${name}\` lack their \`)\``, notes);
      if (word.text === '#')
        throw new DirectiveError(`a directive cannot stand in the arguments of \`${name}\``, notes);
      this.budget.spend(1, 0, this.at);
      if (word.text === '(') depth++;
      if (word.text === ')' && depth-- === 0) break;
      if (word.text === ',' && depth === 0 && !(takesRest && args.length === wanted.length)) args.push([]);
      else args[args.length - 1].push(word);
    }
    // A call in WGSL may end in a comma, and formatters add one.
    if (args.length === wanted.length + 1 && args.length > 1 && args[wanted.length].length === 0) args.pop();
    if (wanted.length === 0 && args.length === 1 && args[0].length === 0) return [];
    if (takesRest && args.length === wanted.length - 1) args.push([]);
    if (args.length === wanted.length) return args;
    const count = `${wanted.length} argument${wanted.length === 1 ? '' : 's'}`;
    throw new DirectiveError(`the macro \`${name}\` takes ${count}, but has ${args.length}`, notes);
  }

  private substitute({ name, parameters, body }: Macro, args: readonly Word[][], use: Word): Word[] {
    const madeBy = { name, depth: (use.madeBy?.depth ?? 0) + 1, outer: use.madeBy };
    if (madeBy.depth + this.nesting > LIMITS.macroDepth)
      throw new FatalLinkError(
        `macros expand inside one another more than ${LIMITS.macroDepth} levels deep`,
        this.at(),
      );
    const expandedArgs = new Map<number, Word[]>();
    const output: Word[] = [];
    let gap: Word['gap'] | null = atEdge(use).gap;
    let isLeftEmpty = false;
    for (const [index, word] of body.entries()) {
      if (word.text === '##') continue;
      const position = parameters?.indexOf(word.text) ?? -1;
      const isPasted = body[index - 1]?.text === '##';
      const isRaw = isPasted || body[index + 1]?.text === '##';
      if (position >= 0 && !isRaw && !expandedArgs.has(position))
        expandedArgs.set(position, this.expandArgument(args[position]));
      let words = position < 0 ? [word] : isRaw ? args[position] : (expandedArgs.get(position) as Word[]);
      const isEmpty = words.length === 0;
      if (isPasted && !isLeftEmpty && !isEmpty)
        words = [...this.paste(output.pop() as Word, words[0]), ...words.slice(1)];
      else if (position >= 0) gap ??= atEdge(word).gap;
      for (const each of words) {
        this.budget.spend(1, each.text.length, this.at);
        output.push({ ...each, gap: gap ?? each.gap, madeBy });
        gap = null;
      }
      if (position >= 0 && body[index + 1]?.gap === 'none') gap ??= isRaw && !isPasted ? null : 'edge';
      isLeftEmpty = isEmpty && (isLeftEmpty || !isPasted);
    }
    this.budget.spend(1 + body.length - Math.min(body.length, output.length), 0, this.at);
    return output;
  }

  private expandArgument(words: readonly Word[]): Word[] {
    this.nesting++;
    const expanded = this.expandAll(new Input(words, null));
    this.nesting--;
    return expanded;
  }

  private paste(left: Word, right: Word): Word[] {
    const spelling = ({ text }: Word): string => this.macros.literal(text) ?? text;
    const [first, ...rest] = wordsOf(spelling(left) + spelling(right));
    return first === undefined ? [] : [{ ...first, gap: left.gap }, ...rest];
  }
}
