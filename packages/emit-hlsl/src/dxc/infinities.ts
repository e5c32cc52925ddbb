/**
 * DXC's validator refuses a logarithm, an inverse sine or cosine, and a derivative of an infinite constant. The optimizer
 * makes such constants from what WGSL only computes at run time, perhaps in a branch that is never taken (DXC pull
 * request 4757). This finds the values that it could fold so.
 */
import {
  CALLS_BUILTIN,
  type Expression,
  type FunctionIR,
  isInvocationMemory,
  isZeroValue,
  type Program,
  walk,
} from '@wgslc/wgsl-ir';
import type { Definition, Holder } from './definitions.ts';

/** `pow` is computed from the logarithm of its first argument. */
const REFUSE_INFINITY: ReadonlySet<string> = new Set(
  'log log2 pow asin acos dpdx dpdxCoarse dpdxFine dpdy dpdyCoarse dpdyFine fwidth'.split(' '),
);

export function findCallsThatRefuseInfinity({ functions }: Program): { call: Expression; fn: FunctionIR }[] {
  const calls: { call: Expression; fn: FunctionIR }[] = [];
  for (const fn of functions) {
    const expression = (call: Expression): void => {
      if (call.kind === 'builtin' && call.type.family === 'float' && REFUSE_INFINITY.has(call.overload.builtin.name))
        calls.push({ call, fn });
    };
    walk(fn.body, { traits: CALLS_BUILTIN, expression });
  }
  return calls;
}

/** The worst that the optimizer can make of a value. */
const NO_CONSTANT = 0;
const FINITE = 1;
const INFINITE = 2;

/** A longer chain of definitions is not followed, which spares the stack. */
const MOST_DEPTH = 400;

export class Folding {
  private readonly values = new Map<Holder, Expression[]>();
  private readonly known = new Map<Holder, number>();
  private depth = 0;

  constructor(definitions: readonly Definition[]) {
    for (const { holder, value } of definitions) {
      const others = this.values.get(holder);
      if (others === undefined) this.values.set(holder, [value]);
      else others.push(value);
    }
  }

  mayGiveInfinity(value: Expression): boolean {
    return this.of(value) === INFINITE;
  }

  private of(value: Expression): number {
    if (this.depth > MOST_DEPTH) return INFINITE;
    this.depth++;
    const worst = this.ofNode(value);
    this.depth--;
    return worst;
  }

  private ofNode(value: Expression): number {
    switch (value.kind) {
      case 'constant':
        return FINITE;
      case 'variable':
        return isInvocationMemory(value.variable) ? this.ofHolder(value.variable) : NO_CONSTANT;
      case 'call':
        return this.ofHolder(value.callee);
      case 'index':
        return this.of(value.base);
      case 'load':
      case 'address':
      case 'member':
      case 'swizzle':
      case 'unary':
      case 'construct':
        return this.worstOf(value.args);
      default:
        return this.ofOperation(value);
    }
  }

  private ofOperation(operation: Expression): number {
    const { args } = operation;
    if (operation.kind === 'builtin' && operation.overload.builtin.name === 'select')
      return this.worstOf(args.slice(0, 2));
    const annuls = operation.kind === 'binary' && (operation.operator === '*' || operation.operator === '&');
    if (annuls && args.some((operand) => operand.kind === 'constant' && isZeroValue(operand.value))) return FINITE;
    return args.length > 0 && args.every((operand) => this.of(operand) !== NO_CONSTANT) ? INFINITE : NO_CONSTANT;
  }

  private worstOf(values: readonly Expression[]): number {
    return values.reduce((worst, value) => Math.max(worst, this.of(value)), NO_CONSTANT);
  }

  private ofHolder(holder: Holder): number {
    let worst = this.known.get(holder);
    if (worst !== undefined) return worst;
    // What a definition finds if it depends on its own holder.
    this.known.set(holder, INFINITE);
    worst = this.worstOf(this.values.get(holder) ?? []);
    if ('kind' in holder && holder.kind === 'global') worst = Math.max(worst, FINITE);
    this.known.set(holder, worst);
    return worst;
  }
}
