/** The names that a script declares. Only one that is never assigned to has a value that we can know. */
import type * as js from '@babel/types';
import type { Evaluator } from './evaluate.ts';
import type { Script } from './scripts.ts';
import { childrenOf, keyOf } from './syntax.ts';
import { Closure, lazy, UNKNOWN, type Value } from './values.ts';

export class Scope {
  private readonly names = new Map<string, () => Value>();

  constructor(
    readonly script: Script,
    private readonly evaluator: Evaluator,
    private readonly outer: Scope | null,
  ) {}

  inner(): Scope {
    return new Scope(this.script, this.evaluator, this);
  }

  get(name: string): Value {
    const own = this.names.get(name);
    if (own !== undefined) return own();
    if (this.outer !== null) return this.outer.get(name);
    return name === 'undefined' ? undefined : UNKNOWN;
  }

  bind(pattern: js.Node, value: () => Value): void {
    const { evaluator } = this;
    if (pattern.type === 'Identifier') this.names.set(pattern.name, lazy(value));
    else if (pattern.type === 'AssignmentPattern') {
      const given = lazy(value);
      this.bind(pattern.left, () => (given() === undefined ? evaluator.evaluate(pattern.right, this) : given()));
    } else if (pattern.type === 'ObjectPattern') {
      const whole = lazy(value);
      for (const part of pattern.properties) {
        if (part.type === 'RestElement') this.bind(part, () => UNKNOWN);
        else this.bind(part.value, () => evaluator.member(whole(), keyOf(part), this));
      }
    } else for (const part of childrenOf(pattern)) this.bind(part, () => UNKNOWN);
  }

  /** Declares what stands directly among the statements. */
  declare(statements: readonly js.Node[]): this {
    for (const statement of statements) this.declareOne(statement);
    return this;
  }

  private declareOne(node: js.Node): void {
    const { evaluator, script } = this;
    switch (node.type) {
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations)
          this.bind(id, () =>
            init && (node.kind === 'const' || (id.type === 'Identifier' && !script.reassigns(id.name)))
              ? evaluator.evaluate(init, this)
              : UNKNOWN,
          );
        break;
      case 'FunctionDeclaration':
        if (node.id) this.bind(node.id, () => new Closure(node, this));
        break;
      case 'ClassDeclaration':
      case 'TSEnumDeclaration':
        if (node.id) this.bind(node.id, () => evaluator.evaluate(node, this));
        break;
      case 'ImportDeclaration':
        for (const specifier of node.specifiers) {
          const imported = specifier.type === 'ImportSpecifier' ? keyOf({ key: specifier.imported }) : 'default';
          const whole = (): Value => script.importOf(node.source.value);
          this.bind(
            specifier.local,
            specifier.type === 'ImportNamespaceSpecifier' ? whole : () => evaluator.member(whole(), imported, null),
          );
        }
        break;
      case 'ExportNamedDeclaration':
      case 'ExportDefaultDeclaration':
        if (node.declaration) this.declareOne(node.declaration);
        break;
      default:
        break;
    }
  }
}
