/** Derivatives, and subgroup and quad operations. Each lane leaves its value in its frame, where the others read it. */
import { F32, type ScalarType, type Type } from '@wgslc/wgsl-ir';
import { Arithmetic } from '../arithmetic.ts';
import { type Atoms, registerOf } from '../operand.ts';
import { binaryScalar, extreme } from '../scalars.ts';
import type { Scope } from '../scope.ts';
import type { Writer, Writers } from './define.ts';
import { absolute } from './numeric.ts';

/** A value that every lane has left in its frame, a word for each component. */
class Published {
  readonly view: string;
  readonly words: readonly number[];
  private readonly scope: Scope;
  private readonly type: Type;

  constructor(scope: Scope, atoms: Atoms, type: Type) {
    this.scope = scope;
    this.type = type;
    this.view = type.family === 'float' ? 'framesF' : 'framesI';
    this.words = atoms.map((atom) => {
      const word = scope.unit.reserve(4).offset / 4;
      scope.code.line(`${this.view}[base + ${word}] = ${type.family === 'bool' ? `${atom} ? 1 : 0` : atom};`);
      return word;
    });
    scope.code.forGroup('');
  }

  /** Past the last lane, a lane reads its own value. */
  from(lane: string): Atoms {
    const { code } = this.scope;
    const other = code.define('i', lane);
    const start = code.define('i', `${other} < LANES ? ${other} * FRAME : base`);
    const test = this.type.family === 'bool' ? ' !== 0' : '';
    return this.words.map((word) => code.define(registerOf(this.type), `${this.view}[${start} + ${word}]${test}`));
  }
}

/** The changes of a value along x and y in the lane's quad. Lanes go from left to right, then down. */
export function derivativesOf(scope: Scope, value: Atoms, isFine: boolean): [Atoms, Atoms] {
  const published = new Published(scope, value, F32);
  const math = new Arithmetic(scope.code, F32);
  const along = (step: number): Atoms => {
    const first = `(lane & ${isFine ? ~step : ~3})`;
    return math.apply(published.from(`${first} + ${step}`), '-', published.from(first));
  };
  return [along(1), along(2)];
}

function derivative(axis: 0 | 1 | 'both', isFine: boolean): Writer {
  return (scope, _, [value]) => {
    const changes = derivativesOf(scope, value as Atoms, isFine);
    if (axis !== 'both') return changes[axis];
    const math = new Arithmetic(scope.code, F32);
    return math.apply(absolute(math, changes[0]), '+', absolute(math, changes[1]));
  };
}

type Combine = (type: ScalarType, total: string, value: string) => string;

function operator(name: '+' | '*' | '&' | '|' | '^'): Combine {
  return (type, total, value) => binaryScalar(type, name, total, value);
}

/** `rest` are the further arguments of that method of `Lanes`. */
function folding(method: 'reduce' | 'scan', combine: Combine, ...rest: (number | boolean)[]): Writer {
  return (scope, call, [value]) => {
    const published = new Published(scope, value as Atoms, call.type);
    const step = `(total, value) => ${combine(call.type.scalar as ScalarType, 'total', 'value')}`;
    for (const word of published.words)
      scope.code.forGroup(`lanes.${method}(${[published.view, word, step, ...rest].join(', ')});`);
    return published.from('lane');
  };
}

/** `source` gives the lane to read within a group of `size`, from the call's second argument. */
function reading(size: string, source: (argument: string) => string): Writer {
  return (scope, call, [value, argument]) =>
    new Published(scope, value as Atoms, call.type).from(
      `lane & -${size} | (${source((argument as Atoms | undefined)?.[0] ?? '')}) & ${size} - 1`,
    );
}

/** The last subgroup of a workgroup may not be full. */
const LAST_ID = '(Math.min(SUBGROUP, LANES - (lane & -SUBGROUP)) - 1)';
const OWN_ID = '(lane & SUBGROUP - 1)';

/** WGSL leaves open what a step out of the subgroup gives. It is zero here, as on our other targets. */
function stepping(source: (step: string) => string): Writer {
  return (scope, call, args) => {
    const values = reading('SUBGROUP', source)(scope, call, args) as Atoms;
    const id = source(`(${(args[1] as Atoms)[0]} >>> 0)`);
    const isInside = scope.code.define('b', `(${id}) >= 0 && (${id}) <= ${LAST_ID}`);
    return values.map((atom) => scope.code.define(registerOf(call.type), `${isInside} ? ${atom} : 0`));
  };
}

const FIRST: Combine = (_, total) => total;

export const COLLECTIVE_WRITERS: Writers = {
  dpdx: derivative(0, false),
  dpdxCoarse: derivative(0, false),
  dpdxFine: derivative(0, true),
  dpdy: derivative(1, false),
  dpdyCoarse: derivative(1, false),
  dpdyFine: derivative(1, true),
  fwidth: derivative('both', false),
  fwidthCoarse: derivative('both', false),
  fwidthFine: derivative('both', true),

  subgroupAdd: folding('reduce', operator('+')),
  subgroupMul: folding('reduce', operator('*')),
  subgroupMin: folding('reduce', (type, total, value) => extreme(type, 'min', total, value)),
  subgroupMax: folding('reduce', (type, total, value) => extreme(type, 'max', total, value)),
  subgroupAnd: folding('reduce', operator('&')),
  subgroupOr: folding('reduce', operator('|')),
  subgroupXor: folding('reduce', operator('^')),
  subgroupAll: folding('reduce', operator('&')),
  subgroupAny: folding('reduce', operator('|')),
  subgroupBroadcastFirst: folding('reduce', FIRST),
  subgroupExclusiveAdd: folding('scan', operator('+'), 0, false),
  subgroupInclusiveAdd: folding('scan', operator('+'), 0, true),
  subgroupExclusiveMul: folding('scan', operator('*'), 1, false),
  subgroupInclusiveMul: folding('scan', operator('*'), 1, true),
  subgroupBallot: (scope, call, [predicate]) => {
    const bits = [0, 1, 2, 3].map(
      (word) => `${(predicate as Atoms)[0]} && ${OWN_ID} >> 5 === ${word} ? 1 << ${OWN_ID} : 0`,
    );
    return folding('reduce', operator('|'))(scope, call, [bits]);
  },
  subgroupElect: (scope, call) => {
    const [first] = folding('reduce', FIRST)(scope, { ...call, type: F32 }, [['lane']]) as Atoms;
    return [scope.code.define('b', `${first} === lane`)];
  },

  subgroupBroadcast: reading('SUBGROUP', (id) => id),
  subgroupShuffle: (scope, call, args) => {
    // As from a GPU's register, an inactive lane gives the value that its variable last had.
    scope.code.includeWaitingLanes();
    return reading('SUBGROUP', (id) => `Math.min(${id} >>> 0, ${LAST_ID})`)(scope, call, args);
  },
  subgroupShuffleUp: stepping((delta) => `${OWN_ID} - ${delta}`),
  subgroupShuffleDown: stepping((delta) => `${OWN_ID} + ${delta}`),
  subgroupShuffleXor: stepping((mask) => `${OWN_ID} ^ ${mask}`),
  quadBroadcast: reading('4', (id) => id),
  quadSwapX: reading('4', () => 'lane ^ 1'),
  quadSwapY: reading('4', () => 'lane ^ 2'),
  quadSwapDiagonal: reading('4', () => 'lane ^ 3'),
};
