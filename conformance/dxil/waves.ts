/** The operations between the lanes of a wave. Each gives a result for every active lane. */
import { combining } from './arithmetic.ts';
import { type Argument, type Lane, numberIn, type Value } from './machine.ts';
import { fromFloat, junk } from './numbers.ts';

export interface WaveCall {
  readonly args: readonly Argument[];
  readonly isFloat: boolean;
}

type WaveOperation = (active: readonly Lane[], call: WaveCall) => Value[];

/** By DXIL's numbers for the sum, the product, the minimum and the maximum. */
const REDUCTIONS = {
  float: ['fadd', 'fmul', 'FMin', 'FMax'],
  signed: ['add', 'mul', 'IMin', 'IMax'],
  unsigned: ['add', 'mul', 'UMin', 'UMax'],
};
const BIT_REDUCTIONS = ['and', 'or', 'xor'];

function reductionOf(lane: Lane, { args: [, kind, sign], isFloat }: WaveCall): string {
  const family = isFloat ? 'float' : numberIn(lane, sign) === 0n ? 'signed' : 'unsigned';
  return REDUCTIONS[family][Number(numberIn(lane, kind))];
}

function reduce(nameOf: (lane: Lane, call: WaveCall) => string): WaveOperation {
  return (active, call) => {
    const [value] = call.args;
    const combine = combining(nameOf(active[0], call), value.bits);
    const result = active.map((lane) => numberIn(lane, value)).reduce((a, b) => combine(a, b));
    return active.map(() => result);
  };
}

/** A lane that is not active gives an undefined value. */
function readFrom(sourceOf: (own: number, operand: number) => number): WaveOperation {
  return (active, { args: [value, operand] }) =>
    active.map((lane) => {
      const index = sourceOf(lane.indexInWave, Number(numberIn(lane, operand)));
      const source = active.find(({ indexInWave }) => indexInWave === index);
      return source === undefined ? junk(value.bits) : numberIn(source, value);
    });
}

export const WAVE_OPERATIONS: Readonly<Record<string, WaveOperation>> = {
  WaveGetLaneIndex: (active) => active.map(({ indexInWave }) => BigInt(indexInWave)),
  WaveGetLaneCount: (active) => active.map(({ waveSize }) => BigInt(waveSize)),
  WaveIsFirstLane: (active) => active.map((_, position) => BigInt(position === 0)),
  WaveAnyTrue: reduce(() => 'or'),
  WaveAllTrue: reduce(() => 'and'),
  WaveActiveOp: reduce(reductionOf),
  WaveActiveBit: reduce((lane, { args }) => BIT_REDUCTIONS[Number(numberIn(lane, args[1]))]),
  WaveActiveBallot(active, { args: [condition] }) {
    const mask = active.reduce((bits, lane) => bits | (numberIn(lane, condition) << BigInt(lane.indexInWave)), 0n);
    return active.map(() => [0n, 32n, 64n, 96n].map((at) => BigInt.asUintN(32, mask >> at)));
  },
  WavePrefixOp(active, call) {
    const [value, kind] = call.args;
    const combine = combining(reductionOf(active[0], call), value.bits);
    // The sum has the number 0 and the product 1, which are also what they start from.
    const identity = numberIn(active[0], kind);
    let running = call.isFloat ? fromFloat(Number(identity), value.bits) : identity;
    return active.map((lane) => {
      const before = running;
      running = combine(running, numberIn(lane, value));
      return before;
    });
  },
  WaveReadLaneFirst: (active, { args: [value] }) => active.map(() => numberIn(active[0], value)),
  WaveReadLaneAt: readFrom((_, lane) => lane),
  QuadReadLaneAt: readFrom((own, lane) => (lane < 4 ? (own & ~3) + lane : -1)),
  // Across x, across y, and diagonally.
  QuadOp: readFrom((own, direction) => own ^ (direction + 1)),
};
