import { quote } from '@wgslc/source';
import type { Binary, BinaryOperator, Expression } from '../ast.ts';
import { type Fault, fault, replacing } from '../fault.ts';
import { type Mutable, makeBinary } from './make-expression.ts';

const COMPARISON = 3;
const SHIFT = 7;
const ADDITIVE = 8;

/** WGSL orders only some pairs. The rest are ordered as their authors most often mean, and are then refused. */
function precedence(operator: BinaryOperator): number {
  switch (operator) {
    case '*':
    case '/':
    case '%':
      return 9;
    case '+':
    case '-':
      return ADDITIVE;
    case '<<':
    case '>>':
      return SHIFT;
    case '&':
      return 6;
    case '^':
      return 5;
    case '|':
      return 4;
    case '&&':
      return 2;
    case '||':
      return 1;
    default:
      return COMPARISON;
  }
}

/** Whether an operator of the `inner` precedence may stand in an operand of one of the `outer`, with no parentheses. */
function mayHold(outer: number, inner: number): boolean {
  if (outer >= ADDITIVE) return true;
  if (outer === SHIFT) return false;
  if (outer === inner) return outer !== COMPARISON;
  if (outer > COMPARISON) return false;
  return inner >= SHIFT || inner === COMPARISON;
}

/** Builds the tree of `a + b * c …` an operator at a time. It walks only the right edge, which stays short. */
export class OperatorChain {
  root: Expression;
  /** The first operation with an operand that needs parentheses. */
  private mixed: { readonly outer: Binary; readonly side: 'left' | 'right' } | null = null;

  /** Whether a comparison meets a bitwise operator or another comparison, which C would group in another way. */
  private differsFromC = false;

  constructor(first: Expression) {
    this.root = first;
  }

  append(operator: BinaryOperator, right: Expression): void {
    const level = precedence(operator);
    let parent: Mutable<Binary> | null = null;
    let parentLevel = 0;
    let left = this.root;
    let isLeftAllowed = true;
    while (left.kind === 'binary') {
      const leftLevel = precedence(left.operator);
      if (leftLevel >= level) {
        isLeftAllowed = mayHold(level, leftLevel);
        break;
      }
      parent = left;
      parentLevel = leftLevel;
      parent.end = right.end;
      left = left.right;
    }

    const node = makeBinary(left, operator, right);
    if (!isLeftAllowed) this.noteMixed(node, 'left');
    if (parent === null) {
      this.root = node;
    } else {
      parent.right = node;
      if (!mayHold(parentLevel, level)) this.noteMixed(parent, 'right');
    }
  }

  /** Whether the operators are mixed, but only in ways that wgpu takes with the same meaning. */
  get isMixedAsInC(): boolean {
    return this.mixed !== null && !this.differsFromC;
  }

  private noteMixed(outer: Binary, side: 'left' | 'right'): void {
    this.mixed ??= { outer, side };
    this.differsFromC ||= precedence(outer.operator) === COMPARISON;
  }

  mixingFault(text: string): Fault | null {
    if (this.mixed === null) return null;
    const { outer, side } = this.mixed;
    const inner = outer[side] as Binary;
    const [first, second] = side === 'left' ? [inner, outer] : [outer, inner];
    const grouped = `(${text.slice(inner.start, inner.end)})`;
    const mended = text.slice(outer.start, inner.start) + grouped + text.slice(inner.end, outer.end);
    const message =
      first.operator === second.operator
        ? `\`${first.operator}\` cannot be chained without parentheses`
        : `\`${first.operator}\` and \`${second.operator}\` cannot be mixed without parentheses`;
    const notes = [replacing(inner, grouped, `to apply \`${inner.operator}\` first, write ${quote(mended)}`)];
    if (precedence(inner.operator) === COMPARISON) {
      notes.push({ message: 'to make two comparisons, join them with `&&`, as in `a < b && b < c`' });
    }
    return fault('mixed-operators', outer, message, ...notes);
  }
}
