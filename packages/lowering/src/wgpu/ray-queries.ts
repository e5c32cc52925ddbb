/**
 * Turns the ray query functions into the steps that every target has. A step in the wrong state, or on an invalid ray, is
 * undefined there (wgpu's ray tracing document lists the cases), so each query gets a variable that follows its state.
 * Such a step then does nothing, and what it would read is zero. naga follows a query's state too.
 */
import {
  BOOL,
  type Builder,
  type BuiltinCall,
  type Expression,
  F32,
  I32_MAX,
  INTERSECTION_KINDS,
  makeVar,
  newStruct,
  newVariable,
  RAY_FLAGS,
  READS_LOCAL,
  rootOf,
  type StructType,
  type Type,
  U32,
  type Variable,
  VOID,
  WRITES_LOCAL,
  withScalar,
} from '@wgslc/wgsl-ir';
import type { Rule, RuleBuilder } from '../local-rewrites.ts';
import { namedArguments } from '../rules/bounds.ts';
import type { Polyfill } from '../rules/polyfills/polyfill.ts';

/** The steps are intrinsics named `rayQuery.STEP`, whose first operand is the query's address. */
export type RayQueryStep =
  | 'initialize'
  | 'proceed'
  | 'terminate'
  | 'confirm'
  | 'generate'
  | 'committed.kind'
  | 'candidate.is_triangle'
  | `${Hit}.${string}`;

type Hit = 'committed' | 'candidate';

const PREFIX = 'rayQuery.';

/** A query that was never given a valid ray is in state 0. */
const STATES = { ready: 1, atCandidate: 2, finished: 3 } as const;

/** At most one flag of each set may be given. */
const EXCLUSIVE_FLAGS = [
  RAY_FLAGS.FORCE_OPAQUE | RAY_FLAGS.FORCE_NO_OPAQUE | RAY_FLAGS.CULL_OPAQUE | RAY_FLAGS.CULL_NO_OPAQUE,
  RAY_FLAGS.SKIP_TRIANGLES | RAY_FLAGS.CULL_BACK_FACING | RAY_FLAGS.CULL_FRONT_FACING,
  RAY_FLAGS.SKIP_TRIANGLES | RAY_FLAGS.SKIP_AABBS,
];
const KNOWN_FLAGS = 2 * RAY_FLAGS.SKIP_AABBS - 1;
const TRIANGLE_MEMBERS: readonly string[] = ['barycentrics', 'front_face'];
const EXPONENT_BITS = 0x7f800000;

/** The step that an intrinsic stands for, or `null` if it is something else. */
export function rayQueryStepOf(name: string): RayQueryStep | null {
  return name.startsWith(PREFIX) ? (name.slice(PREFIX.length) as RayQueryStep) : null;
}

/** A query and its state, as the parameters of a helper. */
class Query {
  constructor(
    readonly b: Builder,
    private readonly query: Expression,
    private readonly progress: Expression,
  ) {}

  get(member: string): Expression {
    return this.b.value(this.b.member(this.progress, member));
  }

  set(member: string, value: Expression): void {
    this.b.store(this.b.member(this.progress, member), value);
  }

  enter(state: number): void {
    this.set('state', this.b.u32(state));
  }

  is(state: number): Expression {
    return this.b.binary(this.get('state'), '==', state);
  }

  read(type: Type, step: RayQueryStep): Expression {
    return this.b.intrinsic(type, PREFIX + step, [this.b.address(this.query)], READS_LOCAL);
  }

  change(type: Type, step: RayQueryStep, ...operands: Expression[]): Expression {
    return this.b.intrinsic(type, PREFIX + step, [this.b.address(this.query), ...operands], READS_LOCAL | WRITES_LOCAL);
  }

  /** One of `INTERSECTION_KINDS`. It adds statements. */
  kindOf(hit: Hit): Expression {
    const { b } = this;
    const kind = b.var('kind', U32);
    if (hit === 'committed') {
      b.if(b.binary(this.get('state'), '>=', STATES.atCandidate), () =>
        b.store(kind, this.read(U32, 'committed.kind')),
      );
    } else {
      const { AABB, TRIANGLE } = INTERSECTION_KINDS;
      const isTriangle = this.read(BOOL, 'candidate.is_triangle');
      b.if(this.is(STATES.atCandidate), () => b.store(kind, b.builtin('select', b.u32(AABB), TRIANGLE, isTriangle)));
    }
    return b.value(kind);
  }
}

/** Floats are judged by their bits, since a compiler may assume that none is a NaN. */
function isValidRay(b: Builder, part: (name: string) => Expression): Expression {
  const bits = (name: string): Expression => b.bitcast(part(name), withScalar(part(name).type, U32));
  const isFiniteVector = (name: string): Expression =>
    b.builtin('all', b.binary(b.binary(bits(name), '&', EXPONENT_BITS), '!=', EXPONENT_BITS));
  const isNumber = (name: string): Expression => b.binary(b.binary(bits(name), '&', I32_MAX), '<=', EXPONENT_BITS);
  return [
    isFiniteVector('origin'),
    isFiniteVector('dir'),
    isNumber('tmin'),
    isNumber('tmax'),
    b.binary(part('tmin'), '>=', 0),
    b.binary(part('tmin'), '<=', part('tmax')),
    ...EXCLUSIVE_FLAGS.map((set) => b.binary(b.builtin('countOneBits', b.binary(part('flags'), '&', set)), '<=', 1)),
  ].reduce((all, test) => b.binary(all, '&&', test));
}

function initialize(query: Query, scene: Expression, ray: Expression): null {
  const { b } = query;
  const part = (name: string): Expression => b.member(ray, name);
  query.enter(0);
  b.if(isValidRay(b, part), () => {
    const numbers = [b.binary(part('flags'), '&', KNOWN_FLAGS), b.binary(part('cull_mask'), '&', 0xff)];
    b.evaluate(query.change(VOID, 'initialize', scene, ...numbers, ...['origin', 'tmin', 'dir', 'tmax'].map(part)));
    query.enter(STATES.ready);
    for (const end of ['tmin', 'tmax']) query.set(end, part(end));
  });
  return null;
}

function proceed(query: Query): Expression {
  const { b } = query;
  b.if(b.binary(query.is(STATES.ready), '||', query.is(STATES.atCandidate)), () => {
    const hasCandidate = b.let('has_candidate', query.change(BOOL, 'proceed'));
    query.set('state', b.builtin('select', b.u32(STATES.finished), STATES.atCandidate, hasCandidate));
  });
  return query.is(STATES.atCandidate);
}

function terminate(query: Query): null {
  const { b } = query;
  b.if(query.is(STATES.ready), () => query.enter(0));
  b.if(query.is(STATES.atCandidate), () => {
    b.evaluate(query.change(VOID, 'terminate'));
    query.enter(STATES.finished);
  });
  return null;
}

function confirm(query: Query): null {
  const { b } = query;
  b.if(b.binary(query.kindOf('candidate'), '==', INTERSECTION_KINDS.TRIANGLE), () =>
    b.evaluate(query.change(VOID, 'confirm')),
  );
  return null;
}

/** The hit must lie between the start of the ray and the nearest hit so far. */
function generate(query: Query, distance: Expression): null {
  const { b } = query;
  b.if(b.binary(query.kindOf('candidate'), '==', INTERSECTION_KINDS.AABB), () => {
    const nearest = b.var('nearest', F32, query.get('tmax'));
    b.if(b.binary(query.read(U32, 'committed.kind'), '!=', 0), () => b.store(nearest, query.read(F32, 'committed.t')));
    const isOnRay = b.binary(
      b.binary(distance, '>=', query.get('tmin')),
      '&&',
      b.binary(distance, '<=', b.value(nearest)),
    );
    b.if(isOnRay, () => b.evaluate(query.change(VOID, 'generate', distance)));
  });
  return null;
}

function intersection(query: Query, hit: Hit, type: StructType): Expression {
  const { b } = query;
  const result = b.var('result', type);
  const kind = query.kindOf(hit);
  // A box has no distance until the shader generates one.
  const needsTriangle = (name: string): boolean =>
    TRIANGLE_MEMBERS.includes(name) || (hit === 'candidate' && name === 't');
  const copy = (isWanted: (name: string) => boolean): void => {
    for (const member of type.members.slice(1))
      if (isWanted(member.name))
        b.store(b.member(result, member.name), query.read(member.type, `${hit}.${member.name}`));
  };
  b.store(b.member(result, 'kind'), kind);
  b.if(b.binary(kind, '!=', INTERSECTION_KINDS.NONE), () => copy((name) => !needsTriangle(name)));
  b.if(b.binary(kind, '==', INTERSECTION_KINDS.TRIANGLE), () => copy(needsTriangle));
  return b.value(result);
}

function corners(query: Query, hit: Hit, type: Type): Expression {
  const { b } = query;
  const result = b.var('result', type);
  b.if(b.binary(query.kindOf(hit), '==', INTERSECTION_KINDS.TRIANGLE), () =>
    b.store(result, query.read(type, `${hit}.corners`)),
  );
  return b.value(result);
}

export function rayQueryRule(): Rule {
  const progressType = newStruct('wgsl_RayProgress', [
    { name: 'state', type: U32 },
    { name: 'tmin', type: F32 },
    { name: 'tmax', type: F32 },
  ]);
  const progressOf = (b: RuleBuilder, query: Variable): Expression =>
    b.shared(query, () => b.use(newVariable('local', `${query.name}_progress`, progressType, query)));
  const expand =
    (write: (query: Query, call: BuiltinCall, rest: Expression[]) => Expression | null): Polyfill =>
    (call, b) => {
      const { rq, ...others } = namedArguments(call);
      const args = { query: rq, progress: b.address(progressOf(b, rootOf(rq))), ...others };
      return b.helper(call.overload.builtin.name, args, (query, progress, ...rest) =>
        write(new Query(b, query, progress), call, rest),
      );
    };
  return {
    statements: {
      var: (statement, b) => {
        if (statement.variable.type.kind === 'ray-query')
          b.add(makeVar(rootOf(progressOf(b, statement.variable)), null, statement));
        return false;
      },
    },
    builtins: {
      rayQueryInitialize: expand((query, _, [scene, ray]) => initialize(query, scene, ray)),
      rayQueryProceed: expand(proceed),
      rayQueryTerminate: expand(terminate),
      rayQueryConfirmIntersection: expand(confirm),
      rayQueryGenerateIntersection: expand((query, _, [distance]) => generate(query, distance)),
      rayQueryGetCommittedIntersection: expand((query, { type }) =>
        intersection(query, 'committed', type as StructType),
      ),
      rayQueryGetCandidateIntersection: expand((query, { type }) =>
        intersection(query, 'candidate', type as StructType),
      ),
      getCommittedHitVertexPositions: expand((query, { type }) => corners(query, 'committed', type)),
      getCandidateHitVertexPositions: expand((query, { type }) => corners(query, 'candidate', type)),
    },
  };
}
