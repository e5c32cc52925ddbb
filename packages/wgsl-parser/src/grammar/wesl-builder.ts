import type { Span } from '@wgslc/source';
import type * as ast from '../ast.ts';
import { type Fault, fault } from '../fault.ts';
import { T, type Token } from '../lexer/tokens.ts';
import { isLinkRule } from '../link-rules.ts';
import type { Condition, Ending, Item, Prefix, WeslSyntax } from '../wesl-ast.ts';

/** A prefix whose node is still being read. */
export interface OpenPrefix {
  condition: Condition | null;
  follows: Prefix | null;
  visibility: ast.Name | null;
  readonly filters: ast.Attribute[];
}

export function openPrefix(): OpenPrefix {
  return { condition: null, follows: null, visibility: null, filters: [] };
}

/** Collects the WESL syntax of one module as the parser meets it. */
export class WeslBuilder {
  private readonly items: Item[] = [];
  private readonly prefixes = new Map<Span, Prefix>();
  private readonly endings = new Map<readonly ast.Statement[], Ending[]>();
  private lastClosed: Prefix | null = null;
  private isUsed = false;

  notePath(): void {
    this.isUsed = true;
  }

  addItem(item: Item): void {
    this.items.push(item);
    if (item.kind === 'import' || item.kind === 'module-attribute') this.isUsed = true;
    else if (item.kind === 'diagnostic' && isLinkRule(item.control)) this.isUsed = true;
  }

  addEnding(statements: readonly ast.Statement[], ending: Ending): void {
    const endings = this.endings.get(statements) ?? [];
    endings.push(ending);
    this.endings.set(statements, endings);
  }

  /** Notes the sibling that an `@elif` or `@else` continues. The tokens are the two before its attributes. */
  open(prefix: OpenPrefix, previous: Token, beforePrevious: Token): Fault | null {
    const { condition } = prefix;
    if (condition === null || condition.kind === 'if') return null;
    const sibling = this.lastClosed;
    // A needless `;` does not part an `@if` from its `@else`.
    const isNeedless = previous.tokenType === T.Semicolon && sibling?.end === beforePrevious.end;
    const isAdjacent = sibling?.end === previous.end || isNeedless;
    if (isAdjacent && sibling?.condition && sibling.condition.kind !== 'else') {
      prefix.follows = sibling;
      return null;
    }
    const message = `\`@${condition.kind}\` must come right after something that has \`@if\` or \`@elif\``;
    return fault('invalid-condition', condition, message);
  }

  close(prefix: OpenPrefix, node: Span, extent: Span): void {
    this.lastClosed = { ...prefix, ...extent };
    this.prefixes.set(node, this.lastClosed);
    this.isUsed = true;
  }

  /** `undefined` if the module is plain WGSL. */
  finish(): WeslSyntax | undefined {
    const { items, prefixes, endings } = this;
    return this.isUsed ? { items, prefixes, endings } : undefined;
  }
}
