/** Makes the expressions of the syntax tree. All have one object shape, which keeps the engine's property look-ups fast. */
import type * as ast from '../ast.ts';

export type Mutable<Node> = { -readonly [Key in keyof Node]: Node[Key] };

/** The accessors give the three slots the names that each kind has for them. */
class ExpressionNode {
  readonly kind: ast.Expression['kind'];
  readonly start: number;
  end: number;
  detail: unknown;
  first: unknown;
  second: unknown;

  constructor(
    kind: ast.Expression['kind'],
    start: number,
    end: number,
    detail: unknown,
    first: unknown,
    second: unknown,
  ) {
    this.kind = kind;
    this.start = start;
    this.end = end;
    this.detail = detail;
    this.first = first;
    this.second = second;
  }

  get value(): unknown {
    return this.detail;
  }

  get text(): unknown {
    return this.detail;
  }

  get name(): unknown {
    return this.detail;
  }

  set name(detail: unknown) {
    this.detail = detail;
  }

  get operator(): unknown {
    return this.detail;
  }

  get callee(): unknown {
    return this.first;
  }

  get inner(): unknown {
    return this.first;
  }

  get operand(): unknown {
    return this.first;
  }

  get left(): unknown {
    return this.first;
  }

  get base(): unknown {
    return this.first;
  }

  get partial(): unknown {
    return this.first;
  }

  get templateArgs(): unknown {
    return this.second;
  }

  set templateArgs(second: unknown) {
    this.second = second;
  }

  get args(): unknown {
    return this.second;
  }

  get right(): unknown {
    return this.second;
  }

  set right(second: unknown) {
    this.second = second;
  }

  get index(): unknown {
    return this.second;
  }

  get member(): unknown {
    return this.second;
  }
}

export function makeBool(value: boolean, start: number, end: number): ast.BoolLiteral {
  return new ExpressionNode('bool', start, end, value, null, null) as ast.BoolLiteral;
}

export function makeNumber(kind: 'int' | 'float', text: string, start: number, end: number): ast.NumberLiteral {
  return new ExpressionNode(kind, start, end, text, null, null) as ast.NumberLiteral;
}

export function makeIdentifier(name: string, start: number, end: number): Mutable<ast.Identifier> {
  return new ExpressionNode('identifier', start, end, name, null, null) as ast.Identifier;
}

export function makeCall(callee: ast.Identifier, args: readonly ast.Expression[], end: number): ast.Call {
  return new ExpressionNode('call', callee.start, end, null, callee, args) as ast.Call;
}

export function makeParenthesized(inner: ast.Expression, start: number, end: number): ast.Parenthesized {
  return new ExpressionNode('parenthesized', start, end, null, inner, null) as ast.Parenthesized;
}

export function makeUnary(operator: ast.UnaryOperator, start: number, operand: ast.Expression): ast.Unary {
  return new ExpressionNode('unary', start, operand.end, operator, operand, null) as ast.Unary;
}

export function makeBinary(left: ast.Expression, operator: ast.BinaryOperator, right: ast.Expression): ast.Binary {
  return new ExpressionNode('binary', left.start, right.end, operator, left, right) as ast.Binary;
}

export function makeIndex(base: ast.Expression, index: ast.Expression, end: number): ast.Index {
  return new ExpressionNode('index', base.start, end, null, base, index) as ast.Index;
}

export function makeMember(base: ast.Expression, member: ast.Name): ast.Member {
  return new ExpressionNode('member', base.start, member.end, null, base, member) as ast.Member;
}

export function makeMissing(start: number, end: number, partial?: ast.Expression): ast.Missing {
  return new ExpressionNode('missing', start, end, null, partial, null) as ast.Missing;
}
