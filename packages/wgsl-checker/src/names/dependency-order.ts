/** Declares the module's names, and orders its declarations so that each comes after what it mentions. */
import type { Note, Span } from '@wgslc/source';
import type { ast } from '@wgslc/wgsl-parser';
import type { Context } from '../context.ts';
import { declare } from './resolve-name.ts';
import { newSymbol } from './scopes.ts';
import type { ModuleItem } from './symbol.ts';

type ItemsByName = ReadonlyMap<string, ModuleItem>;

const MOST_STEPS_SHOWN = 8;

/** The `order` of an item that has not been sorted yet. */
const UNSEEN = -1;
const ON_PATH = -2;

/** Finds the stretches of one declaration in which a module-scope name means something else. */
class Shadows {
  private readonly items: ItemsByName;
  private readonly spans = new Map<string, Span[]>();

  constructor(items: ItemsByName, declaration: ast.Declaration) {
    this.items = items;
    if (declaration.kind !== 'function') return;
    const { parameters, body } = declaration;
    for (const parameter of parameters) this.add(parameter.name.text, body.start, body.end);
    this.block(body);
  }

  /** Identifiers must be asked about in source order, as spans that have ended are dropped. */
  hides({ name, start }: ast.Identifier): boolean {
    const spans = this.spans.size === 0 ? undefined : this.spans.get(name);
    if (spans === undefined) return false;
    while (spans.length > 0 && spans[spans.length - 1].end <= start) spans.pop();
    return spans.length > 0 && spans[spans.length - 1].start <= start;
  }

  /** Puts the earliest span of each name last. */
  sorted(): this {
    for (const spans of this.spans.values()) spans.sort((first, second) => second.start - first.start);
    return this;
  }

  private add(name: string, start: number, end: number): void {
    if (!this.items.has(name)) return;
    const spans = this.spans.get(name) ?? [];
    spans.push({ start, end });
    this.spans.set(name, spans);
  }

  private block(block: ast.Block | null | undefined): void {
    for (const statement of block?.statements ?? []) this.statement(statement, (block as ast.Block).end);
  }

  private statement(statement: ast.Statement, scopeEnd: number): void {
    switch (statement.kind) {
      case 'var':
      case 'let':
      case 'const':
        this.add(statement.name.text, statement.end, scopeEnd);
        break;
      case 'block':
        this.block(statement);
        break;
      case 'if':
        for (const clause of statement.clauses) this.block(clause.body);
        this.block(statement.otherwise);
        break;
      case 'switch':
        for (const clause of statement.clauses) this.block(clause.body);
        break;
      case 'loop':
        this.block(statement.body);
        this.block(statement.continuing?.body);
        break;
      case 'for':
        if (statement.initializer !== null) this.statement(statement.initializer, statement.end);
        this.block(statement.body);
        break;
      case 'while':
        this.block(statement.body);
        break;
      default:
        break;
    }
  }
}

function linkDependencies(item: ModuleItem, identifiers: readonly ast.Identifier[], items: ItemsByName): void {
  let shadows: Shadows | null = null;
  for (const identifier of identifiers) {
    const mentioned = items.get(identifier.name);
    if (mentioned === undefined || mentioned.lastUser === item) continue;
    shadows ??= new Shadows(items, item.declaration).sorted();
    if (shadows.hides(identifier)) continue;
    mentioned.lastUser = item;
    item.dependencies.push({ item: mentioned, at: identifier });
  }
}

function reportCycle(context: Context, cycle: readonly ModuleItem[]): void {
  const steps = cycle.slice(0, MOST_STEPS_SHOWN).map((item, index): Note => {
    const next = cycle[(index + 1) % cycle.length];
    return {
      message: `\`${item.symbol?.name.text}\` uses \`${next.symbol?.name.text}\` here`,
      at: item.dependencies.find((mention) => mention.item === next)?.at,
    };
  });
  const { name, kind } = cycle[0].symbol as NonNullable<ModuleItem['symbol']>;
  const fault = kind === 'function' ? 'calls itself, and WGSL has no recursion' : 'is defined in terms of itself';
  context.error('recursive-declaration', name, `\`${name.text}\` ${fault}`, steps);
}

/** A depth-first search with its own stack, since a chain of declarations may be of any length. */
function sortItems(context: Context, items: readonly ModuleItem[]): ModuleItem[] {
  const sorted: ModuleItem[] = [];
  const path: ModuleItem[] = [];
  const dependenciesDone: number[] = [];
  const open = (item: ModuleItem): void => {
    item.order = ON_PATH;
    path.push(item);
    dependenciesDone.push(0);
  };
  for (const root of items) {
    if (root.order === UNSEEN) open(root);
    while (path.length > 0) {
      const top = path.length - 1;
      const current = path[top];
      if (dependenciesDone[top] === current.dependencies.length) {
        path.pop();
        dependenciesDone.pop();
        current.order = sorted.push(current) - 1;
        continue;
      }
      const next = current.dependencies[dependenciesDone[top]++].item;
      if (next.order === UNSEEN) open(next);
      else if (next.order === ON_PATH && !context.reporter.isFull) reportCycle(context, path.slice(path.indexOf(next)));
    }
  }
  return sorted;
}

/** A name that is used before its declaration is checked, which only a cycle can cause, has the `INVALID` type. */
export function orderDeclarations(context: Context, unit: ast.TranslationUnit): ModuleItem[] {
  const byName = new Map<string, ModuleItem>();
  const items = unit.declarations.map((declaration): ModuleItem => {
    const symbol = declaration.kind === 'const-assert' ? null : newSymbol(declaration.kind, declaration);
    const item = { declaration, symbol, dependencies: [], lastUser: null, order: UNSEEN, overrides: [] };
    if (symbol !== null) {
      declare(context, symbol, null);
      if (!byName.has(symbol.name.text)) byName.set(symbol.name.text, item);
    }
    return item;
  });
  for (const [index, item] of items.entries()) linkDependencies(item, unit.identifiers[index], byName);
  return sortItems(context, items);
}
