import { compile } from '@wgslc/compiler';
import { describe, expect, test } from 'vitest';
import * as ir from '../src/index.ts';

const { NOWHERE, BOOL, I32, U32, F32, vectorOf } = ir;

const SOURCE = `
  struct Pair { first: u32, second: f32 }
  @group(0) @binding(0) var<storage, read_write> data: array<u32, 4>;
  @group(0) @binding(1) var<uniform> pair: Pair;
  fn bump(by: u32) -> u32 { data[0] += by; return data[0]; }
  @compute @workgroup_size(1) fn main(@builtin(local_invocation_id) id: vec3u) { bump(pair.first); }`;

/** What the validator says once a pass has broken the program. A pass that returns statements makes them `main`'s body. */
function faultAfter(pass) {
  const emit = (program, context) => {
    const [bump, main] = program.functions;
    const b = new ir.Builder(program.types);
    const [data, pair] = program.entryPoints[0].declaredGlobals.map((variable) => b.use(variable));
    const id = b.use(main.parameters[0]);
    const parts = { program, b, bump, main, data, pair, id, one: b.u32(1), yes: b.constant(BOOL, true) };
    const body = b.block(() => pass({ ...parts, call: ir.makeCall(bump, [parts.one], NOWHERE) }));
    if (body.length > 0) main.body = body;
    context.afterPass('break', program);
    return { code: '', entryPoints: [], bindings: [] };
  };
  const { diagnostics } = compile(SOURCE, { target: { name: 'broken', emit }, validateIR: true });
  return diagnostics.map(({ message }) => message.replace('internal error: ', '')).join();
}

const retyped = (expression, type) => ir.withOperands(expression, expression.args, type);
const stripped = (node) => Object.assign(Object.create(Object.getPrototypeOf(node)), node, { traits: 0 });
const local = (type) => ir.newVariable('let', 'x', type, NOWHERE);
const jump = (kind) => ir.makeJump(kind, NOWHERE);
const clause = (values, isDefault, body = []) => ({ values, isDefault, body });
const loopOf = (parts) =>
  ir.makeLoop({ initializer: [], condition: null, body: [], continuing: [], breakIf: null, ...parts }, NOWHERE);

test('a sound program passes', () => {
  expect(faultAfter(({ b, call }) => b.evaluate(call))).toBe('');
});

describe('an ill-typed expression is refused', () => {
  test.each([
    ['an override', 'override of u32', () => ir.makeOverrideUse({ type: U32 }, NOWHERE)],
    ['an abstract constant', 'constant of abstract-int', () => ir.makeConstant(ir.ABSTRACT_INT, 1n, NOWHERE)],
    ['a variable', 'variable of u32', ({ id }) => retyped(id, U32)],
    ['a load', 'load of u32', ({ b, pair }) => retyped(b.value(pair), U32)],
    ['an address', 'address of u32', ({ b, pair }) => retyped(b.address(pair), U32)],
    [
      'an address of another type',
      'address of ptr<uniform, u32>',
      ({ b, pair }) => retyped(b.address(pair), b.types.pointer('uniform', U32, 'read')),
    ],
    [
      'an address in another space',
      'address of ptr<private, Pair>',
      ({ b, pair }) => retyped(b.address(pair), b.types.pointer('private', pair.type, 'read_write')),
    ],
    ['a member', 'member of i32', ({ b, pair }) => retyped(ir.makeMember(b.value(pair), 0, NOWHERE), I32)],
    ['an element', 'index of i32', ({ b, id }) => retyped(b.index(id, 0), I32)],
    ['a float index', 'index of u32', ({ b, id }) => b.index(id, b.constant(F32, 0))],
    ['a vector index', 'index of u32', ({ b, id }) => b.index(id, id)],
    ['a swizzle past the end', 'swizzle of u32', ({ b, id }) => b.swizzle(id, 3)],
    ['a swizzle of another width', 'swizzle of u32', ({ b, id }) => retyped(b.swizzle(id, 0, 1), U32)],
    ['a swizzle of another scalar', 'swizzle of i32', ({ b, id }) => retyped(b.swizzle(id, 0), I32)],
    ['a swizzle of a scalar', 'swizzle of u32', ({ one }) => ir.makeSwizzle(one, [0], NOWHERE)],
    ['a view of no buffer', 'view of u32', ({ b, data, one }) => b.value(b.view(U32, data, one))],
    ['a negated u32', 'unary of vec3<u32>', ({ b, id }) => b.unary('-', id)],
    ['a logical not of integers', 'unary of vec3<u32>', ({ b, id }) => b.unary('!', id)],
    ['a complement of bool', 'unary of bool', ({ yes }) => ir.makeUnary('~', yes, NOWHERE)],
    ['a unary of another type', 'unary of u32', ({ b, id }) => retyped(b.unary('~', id), U32)],
    ['a sum', 'binary of u32', ({ id, one }) => ir.makeBinary(U32, '+', id, one, NOWHERE)],
    ['a vector that is short', 'construct of vec4<u32>', ({ b, id }) => b.construct(vectorOf(U32, 4), id)],
    [
      'a vector of two scalars',
      'construct of vec2<u32>',
      ({ one, yes }) => ir.makeConstruct(vectorOf(U32, 2), [one, yes], NOWHERE),
    ],
    ['a structure that is short', 'construct of Pair', ({ pair, one }) => ir.makeConstruct(pair.type, [one], NOWHERE)],
    [
      'a structure of other types',
      'construct of Pair',
      ({ pair, one }) => ir.makeConstruct(pair.type, [one, one], NOWHERE),
    ],
    ['a conversion of shape', 'convert of vec2<f32>', ({ id }) => ir.makeConvert(vectorOf(F32, 2), id, NOWHERE)],
    ['a bitcast of size', 'bitcast of f32', ({ b, id }) => b.bitcast(id, F32)],
    ['a built-in result', 'builtin of u32', ({ b, id }) => retyped(b.builtin('abs', id), U32)],
    ['a built-in argument', 'builtin of vec3<u32>', ({ b, id, yes }) => ir.withOperands(b.builtin('abs', id), [yes])],
  ])('%s', (_, what, make) => {
    expect(faultAfter((parts) => parts.b.evaluate(make(parts)))).toBe(`invalid IR in main: a ${what} is ill-typed`);
  });
});

describe('a broken invariant is refused', () => {
  test.each([
    ['x is not in scope', ({ b }) => b.evaluate(b.use(local(U32)))],
    [
      'x is not in scope',
      ({ b, yes, one }) => {
        const x = local(U32);
        b.if(yes, () => b.add(ir.makeLet(x, one, NOWHERE)));
        b.evaluate(b.use(x));
      },
    ],
    [
      'x is not in scope',
      ({ b, yes, one }) => {
        const x = local(U32);
        const branches = [[], [ir.makeLet(x, one, NOWHERE)]].map((prelude) => ({ prelude, condition: yes, body: [] }));
        b.add(ir.makeIfChain(branches, [], NOWHERE));
        b.evaluate(b.use(x));
      },
    ],
    ['x is declared twice', ({ b, one }) => b.add(ir.makeLet(b.let('x', one).variable, one, NOWHERE))],
    [
      'bump is not listed before its caller',
      ({ program, bump, main }) => {
        program.functions = [main, bump];
      },
    ],
    ['a call does not fit bump', ({ b, call }) => b.evaluate(ir.withOperands(call, []))],
    ['a call does not fit bump', ({ b, call, one }) => b.evaluate(ir.withOperands(call, [one, one]))],
    ['a call does not fit bump', ({ b, call, yes }) => b.evaluate(ir.withOperands(call, [yes]))],
    ['a call does not fit bump', ({ b, call }) => b.evaluate(retyped(call, I32))],
    ['a binary confuses a place and a value', ({ b, data }) => b.evaluate(b.binary(b.index(data, 0), '+', 1))],
    ['a load confuses a place and a value', ({ b, id }) => b.evaluate(ir.makeLoad(id))],
    ['an operand of a binary writes memory', ({ b, call }) => b.evaluate(b.binary(call, '+', 1))],
    ['a condition writes memory', ({ b, call }) => b.add(ir.makeSwitch(call, [clause([], true)], NOWHERE))],
    ['u32 is given for bool', ({ b, one }) => b.if(one, () => undefined)],
    ['u32 is given for bool', ({ b, one }) => b.add(loopOf({ condition: one }))],
    ['u32 is given for bool', ({ b, one }) => b.add(loopOf({ breakIf: one }))],
    ['bool is given for u32', ({ b, yes }) => b.var('x', U32, yes)],
    ['bool is given for u32', ({ b, data, yes }) => b.store(b.index(data, 0), yes)],
    ['Pair is given for Pair', ({ b, pair }) => b.let('x', pair)],
    ['a store has no writable target', ({ b, pair, one }) => b.store(b.member(pair, 0), one)],
    ['a store has no writable target', ({ b, id }) => b.store(id, id)],
    ['a index of u32 is ill-typed', ({ b, data, one, yes }) => b.store(b.index(data, yes), one)],
    ['a return does not fit the function', ({ b, one }) => b.return(one)],
    [
      'a statement is unreachable',
      ({ b }) => {
        b.return();
        b.return();
      },
    ],
    [
      'a statement is unreachable',
      ({ b, yes }) =>
        b.if(
          yes,
          () => undefined,
          () => {
            b.return();
            b.return();
          },
        ),
    ],
    ['a jump has no target', ({ b }) => b.jump('break')],
    [
      'a jump has no target',
      ({ b, one }) => b.add(ir.makeSwitch(one, [clause([], true, [jump('continue')])], NOWHERE)),
    ],
    [
      'a jump leaves a continuing block',
      ({ b, yes }) => b.add(loopOf({ condition: yes, continuing: [jump('break')] })),
    ],
    [
      'the first branch has a prelude',
      ({ b, yes }) => b.add(ir.makeIfChain([{ prelude: [jump('discard')], condition: yes, body: [] }], [], NOWHERE)),
    ],
    ['a selector is no integer', ({ b, yes }) => b.add(ir.makeSwitch(yes, [clause([], true)], NOWHERE))],
    ['a selector is no integer', ({ b, id }) => b.add(ir.makeSwitch(id, [clause([], true)], NOWHERE))],
    ['a switch needs one default', ({ b, one }) => b.add(ir.makeSwitch(one, [clause([1], false)], NOWHERE))],
    [
      'a switch has a value twice',
      ({ b, one }) => b.add(ir.makeSwitch(one, [clause([1], false), clause([1], true)], NOWHERE)),
    ],
    [
      'x is not in scope',
      ({ b, one }) =>
        b.add(
          ir.makeSwitch(
            one,
            [
              clause(
                [],
                true,
                b.block(() => b.evaluate(b.use(local(U32)))),
              ),
            ],
            NOWHERE,
          ),
        ),
    ],
    [
      'x is not in scope',
      ({ b }) =>
        b.add(
          ir.makeBlock(
            b.block(() => b.evaluate(b.use(local(U32)))),
            NOWHERE,
          ),
        ),
    ],
    ['a call lacks a trait', ({ b, call }) => b.evaluate(stripped(call))],
    [
      'a call lacks a trait',
      ({ b, bump, one }) => {
        const stale = { ...bump, traits: 0 };
        const call = ir.makeCall(stale, [one], NOWHERE);
        stale.traits = bump.traits;
        b.evaluate(call);
      },
    ],
    ['a load lacks a trait', ({ b, data }) => b.evaluate(stripped(b.value(data)))],
    ['a variable lacks a trait', ({ b, id }) => b.evaluate(stripped(id))],
    ['a builtin lacks a trait', ({ b }) => b.evaluate(stripped(b.builtin('workgroupBarrier')))],
    ['a swizzle lacks a trait', ({ b, id }) => b.evaluate(stripped(b.swizzle(id, 0)))],
    ['a evaluate has the wrong traits or exits', ({ b, call }) => b.add(stripped(ir.makeEvaluate(call, NOWHERE)))],
    [
      'a return has the wrong traits or exits',
      ({ b }) => b.add({ ...ir.makeReturn(null, NOWHERE), exits: ir.EXIT_NEXT }),
    ],
  ])('%s', (fault, pass) => {
    expect(faultAfter(pass)).toBe(`invalid IR in main: ${fault}`);
  });

  test('a function that hides its writes', () => {
    expect(
      faultAfter(({ bump }) => {
        bump.traits = ir.READS_OUTER;
      }),
    ).toBe('invalid IR in bump: the function lacks a trait of its body');
  });

  test('a result of another type', () => {
    expect(
      faultAfter(({ bump }) => {
        bump.returnType = I32;
      }),
    ).toBe('invalid IR in bump: u32 is given for i32');
  });

  test('an entry point that is not linked', () => {
    expect(
      faultAfter(({ program, bump }) => {
        program.functions = [bump];
      }),
    ).toBe('invalid IR: the entry point main is not among the functions');
  });
});

describe('a form that a pass claims to have removed is found', () => {
  const GLOBALS = `
    @group(0) @binding(0) var<storage, read_write> data: array<vec2u>;
    @group(0) @binding(1) var<storage, read_write> bytes: buffer;
    @group(0) @binding(2) var video: texture_external;
    @group(0) @binding(3) var picture: texture_2d<f32>;
    @group(0) @binding(4) var layers: texture_2d_array<f32>;
    @group(0) @binding(5) var samples: texture_multisampled_2d<f32>;
    var<workgroup> common_bytes: buffer<16>;
    fn whole(p: ptr<storage, array<vec2u>, read_write>) {}
    fn opaque(p: ptr<workgroup, buffer<16>>) {}
    fn part(p: ptr<storage, vec2u, read_write>) {}
    fn own(p: ptr<function, u32>, n: u32) -> bool { *p = n; return true; }
    struct Inputs { @builtin(workgroup_id) id: vec3u }`;
  const main = (body, parameters = '') => `@compute @workgroup_size(1) fn main(${parameters}) { var n = 0u; ${body} }`;

  function faultOf(form, source) {
    const emit = (program, context) => {
      program.removedForms.add(form);
      context.afterPass('claim', program);
      return { code: '', entryPoints: [], bindings: [] };
    };
    const { diagnostics } = compile(`${GLOBALS} ${source}`, { target: { name: 'boastful', emit }, validateIR: true });
    return diagnostics.map(({ message }) => message.replace(/^internal error: invalid IR in \w+: /, '')).join();
  }

  /** Each form, what holds it, and what comes near. */
  test.each([
    [
      'UNFLATTENED_ENTRY_POINTS',
      [
        '@fragment fn main() -> @location(0) f32 { return 1; }',
        main('', 'i: Inputs'),
        main('', '@builtin(workgroup_index) i: u32, @builtin(workgroup_id) j: vec3u'),
        main('', '@builtin(global_invocation_index) i: u32'),
      ],
      [main('', '@builtin(workgroup_id) i: vec3u')],
    ],
    ['EXTERNAL_TEXTURES', [main('_ = textureDimensions(video);')], [main('_ = textureDimensions(picture);')]],
    ['RESOURCE_PARAMETERS', [main('whole(&data);'), main('opaque(&common_bytes);')], [main('part(&data[0]);')]],
    ['SHARED_MEMORY_POINTERS', [main('part(&data[0]);')], [main('own(&n, 1);')]],
    ['SWIZZLE_STORES', [main('var v = vec2u(); v.yx = v;')], [main('var v = vec2u(); v.y = 1; v = v.yx;')]],
    [
      'BUFFER_SWIZZLE_STORES',
      [main('data[0].yx = vec2u();'), main('bufferView<vec2u>(&common_bytes, 0).yx = vec2u();')],
      [main('var v = vec2u(); v.yx = v; data[0].x = 1;')],
    ],
    ['VIEWS', [main('n = *bufferView<u32>(&bytes, 0u);')], [main('n = data[0].x;')]],
    [
      'IRREGULAR_VIEWS',
      [main('n = *bufferView<u32>(&bytes, 0i);'), main('n = bufferView<array<u32>>(&bytes, 0u)[0];')],
      [main('n = *bufferView<u32>(&bytes, 0u) + bufferArrayView<array<u32>>(&bytes, 0u, 4u)[0];')],
    ],
    ['ARRAY_LENGTHS', [main('n = arrayLength(&data);')], [main('n = bufferLength(&bytes);')]],
    ['BUFFER_LENGTHS', [main('n = bufferLength(&bytes);')], [main('n = arrayLength(&data);')]],
    [
      'TEXTURE_QUERY_CALLS',
      [
        'textureDimensions(picture)',
        'textureNumLevels(picture)',
        'textureNumLayers(layers)',
        'textureNumSamples(samples)',
      ].map((call) => main(`_ = ${call};`)),
      [main('_ = textureLoad(picture, vec2u(), 0);')],
    ],
    ['ELSE_IF_PRELUDES', [main('if n > 0 {} else if own(&n, 1) {}')], [main('if own(&n, 1) {} else if n > 0 {}')]],
    [
      'CONTINUING_BLOCKS',
      ['n++; break if true;', 'break if false;', 'break if n > 0;', 'n++; n++;', 'n = x;', 'if n > 0 {}'].map((tail) =>
        main(`loop { let x = n; if x > 0 { break; } continuing { ${tail} } }`),
      ),
      [
        main(
          'loop { continuing { break if true; } } for (; n < 2; n++) { let x = n; } for (; n < 2; own(&n, 2)) {} while n > 0 {}',
        ),
      ],
    ],
  ])('%s', (name, holders, others) => {
    const form = Reflect.get(ir, name);
    expect(holders.map((source) => faultOf(form, source))).toEqual(
      holders.map(() => `${form.name} should have been removed`),
    );
    expect(others.map((source) => faultOf(form, source))).toEqual(['']);
  });
});
