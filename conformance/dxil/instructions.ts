/** Turns each instruction that is no branch into a step. Anything that the runner does not know is an error. */
import { type Arithmetic, combining, INSTRUCTIONS, OPERATIONS } from './arithmetic.ts';
import { BUFFER_OPERATIONS } from './buffers.ts';
import { cellOffset, type Frame } from './frame.ts';
import type { Instruction, Listing } from './listing.ts';
import { type Argument, type Evaluate, Fault, type Lane, numberIn, type Pointer, type Step } from './machine.ts';
import { junk } from './numbers.ts';
import { bitsOf, splitList } from './syntax.ts';
import { WAVE_OPERATIONS } from './waves.ts';

const ATOMIC_NAMES: Readonly<Record<string, string>> = {
  xchg: 'exchange',
  min: 'IMin',
  max: 'IMax',
  umin: 'UMin',
  umax: 'UMax',
};

const SYSTEM_VALUES: Readonly<Record<string, (lane: Lane, axis: number, threads: readonly number[]) => number>> = {
  ThreadId: ({ group, idInGroup }, axis, threads) => group[axis] * threads[axis] + idInGroup[axis],
  GroupId: ({ group }, axis) => group[axis],
  ThreadIdInGroup: ({ idInGroup }, axis) => idInGroup[axis],
  FlattenedThreadIdInGroup: ({ indexInGroup }) => indexInGroup,
};

function calculate(operate: Arithmetic, args: readonly Argument[], resultBits: number): Evaluate {
  return (lane) => {
    const operands = args.map((argument) => numberIn(lane, argument));
    return BigInt.asUintN(resultBits, BigInt(operate(operands, args[0].bits, resultBits)));
  };
}

function loadCell(lane: Lane, { slot }: Argument, bits: number): bigint {
  const { variable, cell } = lane.values[slot] as Pointer;
  return lane.memory[variable]?.[cell] ?? junk(bits);
}

function storeCell(lane: Lane, { slot }: Argument, value: bigint): undefined {
  const { variable, cell } = lane.values[slot] as Pointer;
  if (lane.memory[variable]?.[cell] === undefined) throw new Fault('A store is outside its variable.');
  lane.memory[variable][cell] = value;
}

/** A variable holds nothing when its lifetime starts or ends. */
function forgetting({ slot }: Argument): Evaluate {
  return (lane) => void lane.memory[(lane.values[slot] as Pointer).variable]?.fill(junk(32));
}

function firstWord(text: string): [string, string] {
  const end = text.indexOf(' ');
  return [text.slice(0, end), text.slice(end + 1)];
}

function memoryInstruction({ opcode, operands }: Instruction, frame: Frame): Evaluate | undefined {
  const list = splitList(operands);
  switch (opcode) {
    case 'alloca': {
      const pointer = frame.addVariable(frame.reader.read(list[0]), false);
      return () => pointer;
    }
    case 'getelementptr': {
      const { type } = frame.reader.read(list[0]);
      const [base, ...indices] = frame.arguments(list.slice(1));
      return (lane) => {
        const { variable, cell } = lane.values[base.slot] as Pointer;
        const steps = indices.map((index) => numberIn(lane, index));
        return { variable, cell: cell + cellOffset(type, steps) };
      };
    }
    case 'load': {
      const bits = bitsOf(frame.reader.read(list[0]).type);
      const [pointer] = frame.arguments(list.slice(1));
      return (lane) => loadCell(lane, pointer, bits);
    }
    case 'store': {
      const [value, pointer] = frame.arguments(list);
      return (lane) => storeCell(lane, pointer, numberIn(lane, value));
    }
    case 'atomicrmw': {
      const [name, rest] = firstWord(operands);
      const [pointer, value] = frame.arguments(splitList(rest));
      const combine = combining(ATOMIC_NAMES[name] ?? name, value.bits);
      return (lane) => {
        const old = loadCell(lane, pointer, value.bits);
        storeCell(lane, pointer, combine(old, numberIn(lane, value)));
        return old;
      };
    }
    case 'cmpxchg': {
      const [pointer, expected, value] = frame.arguments(list);
      return (lane) => {
        const old = loadCell(lane, pointer, value.bits);
        const matches = old === numberIn(lane, expected);
        if (matches) storeCell(lane, pointer, numberIn(lane, value));
        return [old, BigInt(matches)];
      };
    }
    default:
      return undefined;
  }
}

function valueInstruction({ opcode, operands }: Instruction, frame: Frame): Evaluate | undefined {
  if (opcode === 'select') {
    const [condition, accept, reject] = frame.arguments(splitList(operands));
    return (lane) => lane.values[(numberIn(lane, condition) === 1n ? accept : reject).slot];
  }
  if (opcode === 'extractvalue') {
    const [source, index] = splitList(operands);
    const [{ slot }] = frame.arguments([source]);
    return (lane) => (lane.values[slot] as bigint[])[Number(index)];
  }
  const [source, target] = operands.split(' to ');
  if (opcode === 'bitcast') {
    const [{ slot }] = frame.arguments([source]);
    return (lane) => lane.values[slot];
  }
  const isComparison = opcode === 'icmp' || opcode === 'fcmp';
  const [predicate, rest] = isComparison ? firstWord(operands) : ['', source];
  const operate = INSTRUCTIONS[`${opcode} ${predicate}`.trim()];
  if (operate === undefined) return undefined;
  // The operands share the type that stands before the first.
  const { type, text } = frame.reader.read(rest);
  const args = splitList(text).map((item) => frame.argument({ type, text: item }));
  return calculate(operate, args, isComparison ? 1 : bitsOf(target ? frame.reader.read(target).type : type));
}

function inEachLane(slot: number, evaluate: Evaluate): Step {
  return (active) => {
    for (const lane of active) lane.values[slot] = evaluate(lane) ?? 0n;
  };
}

function call(
  { operands, operation = '' }: Instruction,
  slot: number,
  frame: Frame,
  listing: Listing,
): Step | undefined {
  const { type, text } = frame.reader.read(operands);
  const marked = /^@llvm\.lifetime\.\w+\(i64 -?\d+, (.*)\)$/.exec(text);
  if (marked !== null) return inEachLane(slot, forgetting(frame.arguments([marked[1]])[0]));
  const [, overload, overloadBits, list] = /^@dx\.op\.\w+(?:\.([if])(\d+))?\((.*)\)$/.exec(text) ?? [];
  if (list === undefined) return undefined;
  const args = frame.arguments(splitList(list).slice(1));

  if (operation in OPERATIONS) return inEachLane(slot, calculate(OPERATIONS[operation], args, bitsOf(type)));
  if (operation === 'SplitDouble')
    return inEachLane(slot, (lane) => [0n, 32n].map((at) => BigInt.asUintN(32, numberIn(lane, args[0]) >> at)));
  if (operation in BUFFER_OPERATIONS)
    return inEachLane(slot, BUFFER_OPERATIONS[operation]({ args, bits: Number(overloadBits), spaces: listing.spaces }));
  if (operation in SYSTEM_VALUES) {
    const axisIn = (lane: Lane): number => (args.length === 0 ? 0 : Number(numberIn(lane, args[0])));
    return inEachLane(slot, (lane) => BigInt(SYSTEM_VALUES[operation](lane, axisIn(lane), listing.threads)));
  }
  if (!(operation in WAVE_OPERATIONS)) return undefined;
  return (active) => {
    const results = WAVE_OPERATIONS[operation](active, { args, isFloat: overload === 'f' });
    for (const [position, lane] of active.entries()) lane.values[slot] = results[position];
  };
}

export function stepOf(instruction: Instruction, frame: Frame, listing: Listing): Step {
  const { result = 'no result', opcode, operands } = instruction;
  const slot = frame.slotOf(result);
  const evaluate = memoryInstruction(instruction, frame) ?? valueInstruction(instruction, frame);
  const step = evaluate ? inEachLane(slot, evaluate) : opcode === 'call' && call(instruction, slot, frame, listing);
  if (!step) throw new Error(`The DXIL runner does not know this instruction: ${opcode} ${operands}`);
  return step;
}
