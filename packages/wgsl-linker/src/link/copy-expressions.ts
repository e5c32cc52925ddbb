/**
 * A module's tree is shared by all variants, so the linker copies what it needs: moved to the module's offsets,
 * without what conditions remove, and with each name tied to its declaration.
 */
import type { Span } from '@wgslc/source';
import { type ast, make, takesContextNames } from '@wgslc/wgsl-parser';
import type { Module } from '../modules/module.ts';
import type { LinkContext } from '../project.ts';
import { type Global, Local, type Names } from './names.ts';

export interface References {
  readonly context: LinkContext;
  readonly names: Names;
  /** `undefined` if the module knows no such name, and `null` after an error. */
  globalFor(module: Module, identifier: ast.Identifier): Global | null | undefined;
  /** Whether the module declares or imports the name, or a define has it. */
  knows(module: Module, name: string): boolean;
}

function literalOf(text: string, { start, end }: Span): ast.Expression {
  if (text === 'true' || text === 'false') return make.makeBool(text === 'true', start, end);
  if (text[0] === '-')
    return make.makeParenthesized(make.makeUnary('-', start, literalOf(text.slice(1), { start, end })), start, end);
  return make.makeNumber(/^0[xX]|^\d+[iu]?$/.test(text) ? 'int' : 'float', text, start, end);
}

export class ExpressionCopier {
  protected readonly references: References;
  protected readonly module: Module;
  protected readonly base: number;
  /** The uses of module-scope names in the declaration under way. */
  protected uses: ast.Identifier[] = [];
  private readonly visible = new Map<string, Local | undefined>();
  private readonly locals: Local[] = [];

  constructor(references: References, module: Module) {
    this.references = references;
    this.module = module;
    this.base = module.base;
  }

  /** It is slow, as it meets every shape of node. The commonest nodes are copied field by field. */
  protected moved<Node extends Span>(node: Node): make.Mutable<Node> {
    return { ...node, start: node.start + this.base, end: node.end + this.base };
  }

  protected name({ start, end, text }: ast.Name): make.Mutable<ast.Name> {
    return { start: start + this.base, end: end + this.base, text };
  }

  protected kept<Node extends Span>(nodes: readonly Node[]): readonly Node[] {
    const { removed } = this.module;
    return removed.size === 0 ? nodes : nodes.filter((node) => !removed.has(node));
  }

  protected inScope<Result>(copy: () => Result): Result {
    const outerCount = this.locals.length;
    const result = copy();
    while (this.locals.length > outerCount) {
      const { name, hidden } = this.locals.pop() as Local;
      this.visible.set(name, hidden);
    }
    return result;
  }

  protected isLocal(name: string): boolean {
    return this.visible.get(name) !== undefined;
  }

  protected declareLocal(name: make.Mutable<ast.Name>): void {
    const local = new Local(name.text, this.visible.get(name.text));
    local.declarations.push(name);
    this.locals.push(local);
    this.visible.set(name.text, local);
    this.references.names.localNames.add(name.text);
  }

  protected attributes(attributes: readonly ast.Attribute[]): readonly ast.Attribute[] {
    if (attributes.length === 0) return attributes;
    return attributes.map((attribute) => {
      const holdsWords = takesContextNames(attribute.name.text);
      return {
        start: attribute.start + this.base,
        end: attribute.end + this.base,
        name: this.name(attribute.name),
        args: attribute.args?.map((each) => (holdsWords ? this.word(each) : this.expression(each))) ?? null,
        control: attribute.control && this.control(attribute.control),
      };
    });
  }

  protected control(control: ast.DiagnosticControl): ast.DiagnosticControl {
    const rule = control.rule.map((name) => this.name(name));
    return { ...this.moved(control), severity: this.name(control.severity), rule };
  }

  protected type(type: ast.TypeSpecifier): ast.TypeSpecifier {
    return type.kind === 'identifier' ? this.identifier(type) : (this.expression(type) as ast.Missing);
  }

  protected list(expressions: readonly ast.Expression[]): ast.Expression[] {
    return expressions.map((expression) => this.expression(expression));
  }

  protected optional(expression: ast.Expression | null): ast.Expression | null {
    return expression && this.expression(expression);
  }

  protected call(call: ast.Call): ast.Call {
    return make.makeCall(this.identifier(call.callee), this.list(call.args), call.end + this.base);
  }

  protected expression(node: ast.Expression): ast.Expression {
    const start = node.start + this.base;
    const end = node.end + this.base;
    switch (node.kind) {
      case 'bool':
        return make.makeBool(node.value, start, end);
      case 'int':
      case 'float':
        return make.makeNumber(node.kind, node.text, start, end);
      case 'identifier':
        return this.valueOfDefine(node) ?? this.identifier(node);
      case 'call':
        return this.call(node);
      case 'parenthesized':
        return make.makeParenthesized(this.expression(node.inner), start, end);
      case 'unary':
        return make.makeUnary(node.operator, start, this.expression(node.operand));
      case 'binary':
        return this.chain(node);
      case 'index':
        return make.makeIndex(this.expression(node.base), this.expression(node.index), end);
      case 'member':
        return make.makeMember(this.expression(node.base), this.name(node.member));
      case 'missing':
        return make.makeMissing(start, end, node.partial ? this.expression(node.partial) : undefined);
    }
  }

  private chain(last: ast.Binary): ast.Expression {
    const links: ast.Binary[] = [];
    let first: ast.Expression = last;
    for (; first.kind === 'binary'; first = first.left) links.push(first);
    return links.reduceRight(
      (left: ast.Expression, { operator, right }) => make.makeBinary(left, operator, this.expression(right)),
      this.expression(first),
    );
  }

  private word(node: ast.Expression): ast.Expression {
    if (node.kind !== 'identifier' || node.templateArgs !== null) return this.expression(node);
    return make.makeIdentifier(node.name, node.start + this.base, node.end + this.base);
  }

  /** A define gives way to every declaration, so it cannot change what a shader meant without it. */
  private valueOfDefine(node: ast.Identifier): ast.Expression | null {
    const { context, names } = this.references;
    const text = context.defines.literals.get(node.name);
    if (text === undefined || node.templateArgs !== null || this.isLocal(node.name)) return null;
    if (context.isPredeclared(node.name) || this.references.globalFor(this.module, node) !== undefined) return null;
    const at = { start: node.start + this.base, end: node.end + this.base };
    names.edits.push({ ...at, text: text[0] === '-' ? `(${text})` : text });
    return literalOf(text, at);
  }

  private identifier(node: ast.Identifier): ast.Identifier {
    const copy = make.makeIdentifier(node.name, node.start + this.base, node.end + this.base);
    const local = this.visible.get(node.name);
    if (local !== undefined) local.uses.push(copy);
    else if (node.name !== '') this.bindAtModuleScope(node, copy);
    if (node.templateArgs !== null) copy.templateArgs = this.list(node.templateArgs);
    return copy;
  }

  private bindAtModuleScope(node: ast.Identifier, copy: make.Mutable<ast.Identifier>): void {
    const expectation = this.module.expectationNamed(node.name);
    copy.name = expectation ?? copy.name;
    const global = expectation === undefined ? this.references.globalFor(this.module, node) : undefined;
    if (global === undefined) this.references.names.addFree(copy);
    // The checker stays silent about an empty name.
    else if (global === null) copy.name = '';
    else {
      global.uses.push(copy);
      this.uses.push(copy);
      for (let local = this.visible.get(global.name); local; local = local.hidden) global.captors.add(local);
    }
  }
}
