/**
 * Reads the tokens that lead up to a cursor. The tree cannot say what may come next in a construct that is only half
 * there, but its open brackets and its last few words can.
 */

import { TYPE_GENERATORS } from '@wgslc/wgsl-checker';
import { TEMPLATED_FUNCTIONS } from '@wgslc/wgsl-ir';
import type { SourceToken } from '@wgslc/wgsl-parser';

export interface OpenList {
  readonly kind: 'call' | 'attribute' | 'template' | 'group';
  /** The word before the bracket. */
  readonly owner: SourceToken | null;
  /** The first token of each argument so far, or `null` for one that has none yet. */
  readonly args: (SourceToken | null)[];
}

/** The statement, member or declaration under way. */
export class Phrase {
  /** Its tokens, without attributes and the insides of closed template lists. */
  words: SourceToken[] = [];
  /** Innermost last. */
  lists: OpenList[] = [];
  isInStruct = false;
  /** Whether it follows a `;` in the header of a `for`. */
  isInForHeader = false;
  last: SourceToken | null = null;

  constructor(tokens: readonly SourceToken[]) {
    for (const [index, token] of tokens.entries()) {
      this.read(token, tokens[index - 2]?.text === '@');
      this.last = token;
    }
  }

  private read(token: SourceToken, followsAttributeName: boolean): void {
    const { text, kind } = token;
    const list = this.lists.at(-1);
    if (text === ';' || text === '{' || text === '}') {
      if (text !== ';') this.isInStruct = text === '{' && this.words[0]?.text === 'struct';
      this.isInForHeader = text === ';' && (this.isInForHeader || this.words[0]?.text === 'for');
      this.words = [];
      this.lists = [];
      return;
    }
    if (text === ')' && list === undefined) this.isInForHeader = false;
    if (text === ')' || text === ']' || kind === 'template-end') {
      this.close(token);
      return;
    }
    if (text === ',') list?.args.push(null);
    else if (list !== undefined) list.args[list.args.length - 1] ??= token;
    if (text === '=' || text === ':') this.dropOpenTemplateLists();

    if (text === '(') this.openParenthesis(followsAttributeName);
    else if (text === '[') this.open('group', null);
    else if (kind === 'template-start' || (text === '<' && takesTemplateList(this.last?.text ?? '')))
      this.open('template', this.last);
    if (text !== '@' && this.last?.text !== '@' && !this.isInAside) this.words.push(token);
  }

  private get isInAside(): boolean {
    return this.lists.some(({ kind }) => kind === 'attribute');
  }

  private open(kind: OpenList['kind'], owner: SourceToken | null): void {
    this.lists.push({ kind, owner, args: [null] });
  }

  private openParenthesis(followsAttributeName: boolean): void {
    const { last, words } = this;
    const callee = last?.kind === 'template-end' ? words.at(-1) : last;
    if (followsAttributeName || last?.text === 'diagnostic') this.open('attribute', last);
    else if (callee?.kind === 'name' && words.at(-2)?.text !== 'fn') this.open('call', callee);
    else this.open('group', null);
  }

  private close(token: SourceToken): void {
    if (token.kind !== 'template-end') this.dropOpenTemplateLists();
    const list = this.lists.pop();
    if (list?.kind === 'attribute' || this.isInAside) return;
    if (list?.kind === 'template') this.words.length = this.words.lastIndexOf(list.owner as SourceToken) + 1;
    else this.words.push(token);
  }

  private dropOpenTemplateLists(): void {
    while (this.lists.at(-1)?.kind === 'template') this.lists.pop();
  }
}

const WGPU_GENERATORS = ['binding_array', 'acceleration_structure', 'ray_query'];

/** The scanner finds a template list by its `>`, which is not typed yet. */
function takesTemplateList(name: string): boolean {
  return (
    name === 'var' ||
    WGPU_GENERATORS.includes(name) ||
    TYPE_GENERATORS.has(name) ||
    Object.hasOwn(TEMPLATED_FUNCTIONS, name)
  );
}
