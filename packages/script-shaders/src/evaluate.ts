/** Folds the expressions from which scripts build shaders. It runs none of the script, and gives up wherever in doubt. */
import type * as js from '@babel/types';
import type { FileSpan } from '@wgslc/source';
import { stretchesIn } from './literals.ts';
import { binary, math } from './operators.ts';
import type { Scope } from './scope.ts';
import { childrenOf, isFunction, keyOf, memberName } from './syntax.ts';
import { Closure, lazy, Members, type Piece, Text, truthOf, UNKNOWN, type Value } from './values.ts';

const MOST_STEPS = 200_000;
const MOST_DEPTH = 300;

export function placeOf(node: js.Node, { script }: Scope): FileSpan {
  return { file: script.file, start: node.start as number, end: node.end as number };
}

export function hasShaderTag({ tag }: js.TaggedTemplateExpression): boolean {
  return (tag.type === 'Identifier' ? tag.name : memberName(tag)) === 'wgsl';
}

function mayReturn(node: js.Node): boolean {
  return node.type === 'ReturnStatement' || (!isFunction(node) && childrenOf(node).some(mayReturn));
}

export class Evaluator {
  private steps = 0;
  private depth = 0;

  evaluate(node: js.Node, scope: Scope): Value {
    if (++this.steps > MOST_STEPS || this.depth > MOST_DEPTH) return UNKNOWN;
    this.depth++;
    const value = this.fold(node, scope);
    this.depth--;
    return value;
  }

  /** `user` is the scope that reads it, whose script may also assign to it. */
  member(whole: Value, name: string | null, user: Scope | null): Value {
    return whole instanceof Members && name !== null && !user?.script.assigns(name) ? whole.get(name) : UNKNOWN;
  }

  /** The value as a part of a string. */
  piecesOf(value: Value, at: FileSpan): readonly Piece[] {
    const isPrimitive = value !== UNKNOWN && (typeof value !== 'object' || value === null);
    if (isPrimitive) return [{ file: at.file, from: at, replacement: String(value), trail: null }];
    // Text that doubles again and again would otherwise take few steps and all the memory.
    this.steps += value instanceof Text ? value.pieces.length : 0;
    return value instanceof Text && this.steps <= MOST_STEPS ? value.pieces : [{ hole: at }];
  }

  private fold(node: js.Node, scope: Scope): Value {
    const of = (part: js.Node): Value => this.evaluate(part, scope);
    switch (node.type) {
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return node.value;
      case 'NullLiteral':
        return null;
      case 'StringLiteral':
        return new Text(
          stretchesIn(scope.script.file, { start: (node.start as number) + 1, end: (node.end as number) - 1 }),
        );
      case 'TemplateLiteral':
        return this.template(node, scope);
      case 'TaggedTemplateExpression':
        return hasShaderTag(node) ? of(node.quasi) : UNKNOWN;
      case 'Identifier':
        return scope.get(node.name);
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
      case 'TSNonNullExpression':
        return of(node.expression);
      case 'UnaryExpression':
        return this.unary(node.operator, of(node.argument));
      case 'BinaryExpression':
        return this.binary(node, scope);
      case 'LogicalExpression':
        return this.logical(node, scope);
      case 'ConditionalExpression': {
        const truth = truthOf(of(node.test));
        return truth === null ? UNKNOWN : of(truth ? node.consequent : node.alternate);
      }
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        return this.access(node, scope);
      case 'CallExpression':
        return this.call(node, scope);
      case 'ObjectExpression':
        return this.properties(node.properties, scope);
      case 'ClassDeclaration':
        return this.properties(
          node.body.body.filter((member) => 'static' in member && member.static),
          scope,
        );
      case 'TSEnumDeclaration':
        return this.enumeration(node, scope);
      default:
        return isFunction(node) && !('kind' in node && node.kind !== 'method') ? new Closure(node, scope) : UNKNOWN;
    }
  }

  private template({ quasis, expressions }: js.TemplateLiteral, scope: Scope): Text {
    const pieces = quasis.flatMap((quasi, index): readonly Piece[] => {
      const own = stretchesIn(scope.script.file, placeOf(quasi, scope));
      if (index === expressions.length) return own;
      const at = { file: scope.script.file, start: quasi.end as number, end: quasis[index + 1].start as number };
      const step = { message: 'this text is put in here', at, outer: null };
      const inner = this.piecesOf(this.evaluate(expressions[index], scope), at);
      return [
        ...own,
        ...inner.map((piece) => ('hole' in piece || piece.from === at ? piece : { ...piece, trail: step })),
      ];
    });
    return new Text(pieces);
  }

  private unary(operator: string, operand: Value): Value {
    if (operator === '!') return truthOf(operand) === null ? UNKNOWN : !truthOf(operand);
    return operator === '-' && typeof operand === 'number' ? -operand : UNKNOWN;
  }

  private binary({ operator, left, right }: js.BinaryExpression, scope: Scope): Value {
    const values: Value[] = [this.evaluate(left, scope), this.evaluate(right, scope)];
    if (operator !== '+' || !values.some((value) => value instanceof Text))
      return binary(operator, values[0], values[1]);
    return new Text([left, right].flatMap((side, index) => this.piecesOf(values[index], placeOf(side, scope))));
  }

  private logical({ operator, left, right }: js.LogicalExpression, scope: Scope): Value {
    const first = this.evaluate(left, scope);
    const truth = truthOf(first);
    if (truth === null) return UNKNOWN;
    const isDecided = operator === '??' ? first !== null && first !== undefined : truth === (operator === '||');
    return isDecided ? first : this.evaluate(right, scope);
  }

  private access(node: js.MemberExpression | js.OptionalMemberExpression, scope: Scope): Value {
    const key = node.computed ? this.evaluate(node.property, scope) : UNKNOWN;
    const name = key instanceof Text ? key.string : memberName(node);
    if (name !== null && node.object.type === 'Identifier' && node.object.name === 'Math') return math(name, null);
    return this.member(this.evaluate(node.object, scope), name, scope);
  }

  private properties(parts: readonly js.Node[], scope: Scope): Members {
    const known = new Map<string, () => Value>();
    for (const part of parts) {
      const name = 'key' in part ? keyOf(part) : null;
      const node = 'value' in part ? (part.value as js.Node | null) : part;
      // A spread or a computed key may replace any that come before it.
      if (name === null) known.clear();
      else if (node && !scope.script.assigns(name))
        known.set(
          name,
          lazy(() => this.evaluate(node, scope)),
        );
    }
    return new Members((name) => (known.get(name) ?? (() => UNKNOWN))());
  }

  private enumeration({ members }: js.TSEnumDeclaration, scope: Scope): Members {
    const values = new Map<string | null, Value>();
    let previous: Value = -1;
    for (const { id, initializer } of members) {
      previous = initializer ? this.evaluate(initializer, scope) : binary('+', previous, 1);
      values.set(keyOf({ key: id }), previous);
    }
    return new Members((name) => (values.has(name) ? values.get(name) : UNKNOWN));
  }

  private call(node: js.CallExpression, scope: Scope): Value {
    const { callee } = node;
    if (node.arguments.some(({ type }) => type === 'SpreadElement')) return UNKNOWN;
    const args = node.arguments.map((argument) => this.evaluate(argument, scope));
    const target = this.evaluate(callee, scope);
    if (target instanceof Closure) return this.apply(target, args);
    return callee.type === 'MemberExpression'
      ? this.method(callee.object, memberName(callee) ?? '', args, node, scope)
      : UNKNOWN;
  }

  private method(object: js.Node, name: string, args: readonly Value[], call: js.Node, scope: Scope): Value {
    if (object.type === 'Identifier' && object.name === 'Math') return math(name, args);
    const at = placeOf(call, scope);
    if (name === 'join' && object.type === 'ArrayExpression' && args.length === 1) {
      const parts = object.elements.map((each) => this.piecesOf(each ? this.evaluate(each, scope) : UNKNOWN, at));
      return new Text(parts.flatMap((part, index) => (index === 0 ? part : [...this.piecesOf(args[0], at), ...part])));
    }
    const receiver = this.evaluate(object, scope);
    const [digits] = args;
    if (name === 'freeze') return digits;
    if (
      name !== 'toFixed' ||
      typeof receiver !== 'number' ||
      typeof digits !== 'number' ||
      !(digits >= 0 && digits <= 100)
    )
      return UNKNOWN;
    return new Text([{ file: at.file, from: at, replacement: receiver.toFixed(digits), trail: null }]);
  }

  private apply({ node, scope: outer }: Closure, args: readonly Value[]): Value {
    if (node.async || node.generator) return UNKNOWN;
    const scope = outer.inner();
    for (const [index, parameter] of node.params.entries()) scope.bind(parameter, () => args[index]);
    if (node.body.type !== 'BlockStatement') return this.evaluate(node.body, scope);
    return (this.returned(node.body, scope) ?? { value: UNKNOWN }).value;
  }

  /** `null` if the statement is sure not to return. */
  private returned(node: js.Node, scope: Scope): { readonly value: Value } | null {
    if (node.type === 'ReturnStatement')
      return { value: node.argument ? this.evaluate(node.argument, scope) : undefined };
    if (node.type === 'BlockStatement') {
      const inner = scope.inner().declare(node.body);
      return node.body.reduce<ReturnType<Evaluator['returned']>>(
        (found, each) => found ?? this.returned(each, inner),
        null,
      );
    }
    if (!mayReturn(node)) return null;
    const truth = node.type === 'IfStatement' ? truthOf(this.evaluate(node.test, scope)) : null;
    if (node.type !== 'IfStatement' || truth === null) return { value: UNKNOWN };
    const branch = truth ? node.consequent : node.alternate;
    return branch ? this.returned(branch, scope) : null;
  }
}
