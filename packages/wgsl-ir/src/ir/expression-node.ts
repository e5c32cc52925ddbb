import type { Span } from '@wgslc/source';
import type { Type } from '../types/type.ts';
import { type Expression, type ExpressionKind, PLACE, type Spelling } from './expression.ts';
import { spendOperation } from './node-budget.ts';

/**
 * The one object shape behind every kind of expression, which keeps each walk over the IR monomorphic. The named
 * fields of the `Expression` union are getters over `detail` and `args`.
 */
export class ExpressionNode {
  readonly kind: ExpressionKind;
  readonly type: Type;
  readonly detail: unknown;
  readonly args: readonly Expression[];
  readonly traits: number;
  readonly depth: number;
  readonly start: number;
  readonly end: number;
  /** The traits that the node has of itself, which it keeps when it is rebuilt on other operands. */
  readonly ownTraits: number;
  /** Only a constant has one, from when it is made. */
  spelling: Spelling | null;

  constructor(kind: ExpressionKind, type: Type, detail: unknown, args: readonly Expression[], own: number, at: Span) {
    let inherited = 0;
    let depth = 0;
    for (let position = 0; position < args.length; position++) {
      const operand = args[position];
      inherited |= operand.traits;
      if (operand.depth > depth) depth = operand.depth;
    }
    if (args.length > 0) spendOperation();
    this.kind = kind;
    this.type = type;
    this.detail = detail;
    this.args = args;
    this.traits = own | (inherited & ~PLACE);
    this.depth = depth + 1;
    this.start = at.start;
    this.end = at.end;
    this.ownTraits = own;
    this.spelling = null;
  }

  get value(): unknown {
    return this.detail;
  }

  get override(): unknown {
    return this.detail;
  }

  get variable(): unknown {
    return this.detail;
  }

  get memberIndex(): unknown {
    return this.detail;
  }

  get components(): unknown {
    return this.detail;
  }

  get alignment(): unknown {
    return this.detail;
  }

  get operator(): unknown {
    return this.detail;
  }

  get overload(): unknown {
    return this.detail;
  }

  get callee(): unknown {
    return this.detail;
  }

  get name(): unknown {
    return this.detail;
  }

  get operand(): Expression {
    return this.args[0];
  }

  get base(): Expression {
    return this.args[0];
  }

  get left(): Expression {
    return this.args[0];
  }

  get right(): Expression {
    return this.args[1];
  }

  get index(): Expression {
    return this.args[1];
  }

  get offset(): Expression {
    return this.args[1];
  }

  get size(): Expression {
    return this.args[2];
  }
}
