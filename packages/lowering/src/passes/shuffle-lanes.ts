/**
 * A shuffle from a lane outside the subgroup gives some value in WGSL, but an undefined one in a target, which need not
 * even obey a later bounds check. So a lane's number is clamped like an index, and a step out of the subgroup gives
 * zero.
 */
import {
  Builder,
  type BuiltinCall,
  COLLECTIVE,
  type Expression,
  globalsByFunction,
  NOWHERE,
  newVariable,
  type ProgramEntry,
  Rewriter,
  relinkFunctions,
  U32,
  UNFLATTENED_ENTRY_POINTS,
  type Variable,
} from '@wgslc/wgsl-ir';
import type { Pass } from '../pass.ts';
import { namedArguments } from '../rules/bounds.ts';
import { builtinInput } from './flatten-entry-points.ts';

type LaneFact = 'own_lane' | 'last_lane';

function computeFact(b: Builder, entry: ProgramEntry, fact: LaneFact): Expression {
  if (fact === 'last_lane' && entry.stage === 'fragment')
    return b.binary(b.use(builtinInput(entry, 'subgroup_size')), '-', 1);
  const lane = b.use(builtinInput(entry, 'subgroup_invocation_id'));
  // The last subgroup of a workgroup may not be full.
  return fact === 'own_lane' ? lane : b.builtin('subgroupMax', lane);
}

class ShuffleRewriter extends Rewriter {
  /** Any function may shuffle, so the entry point puts these facts in private variables. */
  readonly copies = new Map<LaneFact, Variable>();
  private readonly b: Builder;

  constructor(b: Builder) {
    super();
    this.b = b;
    this.traits = COLLECTIVE;
  }

  protected override expression(expression: Expression): Expression {
    const call = this.operands(expression);
    if (call.kind !== 'builtin') return call;
    this.b.at = call;
    switch (call.overload.builtin.name) {
      case 'subgroupShuffle':
        return this.clampLane(call);
      case 'subgroupShuffleXor':
      case 'subgroupShuffleUp':
      case 'subgroupShuffleDown':
        return this.zeroOutside(call);
      default:
        return call;
    }
  }

  private read(fact: LaneFact): Expression {
    const copy = this.copies.get(fact) ?? newVariable('global', fact, U32, NOWHERE, { space: 'private' });
    this.copies.set(fact, copy);
    return this.b.value(this.b.use(copy));
  }

  private clampLane(call: BuiltinCall): Expression {
    const { b } = this;
    const [value, lane] = call.args;
    return b.builtin('subgroupShuffle', value, b.builtin('min', b.convert(lane, U32), this.read('last_lane')));
  }

  private staysInside(name: string, step: Expression): Expression {
    const { b } = this;
    const lane = this.read('own_lane');
    if (name === 'subgroupShuffleUp') return b.binary(step, '<=', lane);
    if (name === 'subgroupShuffleXor') return b.binary(b.binary(lane, '^', step), '<=', this.read('last_lane'));
    return b.binary(step, '<=', b.binary(this.read('last_lane'), '-', lane));
  }

  private zeroOutside(call: BuiltinCall): Expression {
    const { b } = this;
    const { name } = call.overload.builtin;
    return b.inlineOrHelper(name, namedArguments(call), (value, step) =>
      b.builtin('select', b.constant(value.type, 0), b.builtin(name, value, step), this.staysInside(name, step)),
    );
  }
}

export const BOUND_SHUFFLE_LANES: Pass = {
  name: 'bound-shuffle-lanes',
  needsRemoved: [UNFLATTENED_ENTRY_POINTS],
  removes: [],
  run(program, context) {
    if (!context.options.guards.bounds) return true;
    const b = new Builder(program.types);
    const rewriter = new ShuffleRewriter(b);
    for (const fn of program.functions) fn.body = rewriter.block(fn.body);
    if (rewriter.copies.size === 0) return true;
    relinkFunctions(program);
    const globals = globalsByFunction(program);
    b.at = NOWHERE;
    for (const entry of program.entryPoints) {
      const fn = entry.function;
      const prologue = b.block(() => {
        for (const [fact, copy] of rewriter.copies)
          if (globals.get(fn)?.includes(copy)) b.store(b.use(copy), computeFact(b, entry, fact));
      });
      fn.body = [...prologue, ...fn.body];
    }
    return true;
  },
};
