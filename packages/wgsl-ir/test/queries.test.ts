/** What passes and emitters ask about a program. */
import { describe, expect, test } from 'vitest';
import * as ir from '../src/index.ts';
import { programOf } from './support.ts';

const WGPU = { dialect: 'wgpu' };

/** The last statement of a compute stage. */
function lastOf(statements, declarations = '') {
  const program = programOf(
    `${declarations} @compute @workgroup_size(1) fn main(@builtin(local_invocation_id) id: vec3u) { ${statements} }`,
    WGPU,
  );
  return program.functions.at(-1).body.at(-1);
}

test.each([
  ['1', true],
  ['id', true],
  ['s', true],
  ['s.v', true],
  ['f32(id.x)', true],
  ['(id + 1).x', false],
  ['id[s.v.x]', false],
  ['abs(id)', false],
])('`%s` is cheap to repeat: %s', (value, isCheap) => {
  expect(ir.isCheap(lastOf(`var s: S; let a = ${value};`, 'struct S { v: vec2u }').value)).toBe(isCheap);
});

test.each([
  ['S()', true],
  ['vec2(0u, 1u)', false],
  ['-0.0', false],
  ['true', false],
  ['1lu', false],
])('every bit of `%s` is zero: %s', (value, isZero) => {
  expect(ir.isZeroValue(lastOf(`let a = ${value};`, 'struct S { a: bool, b: u64, c: vec2f }').value.value)).toBe(
    isZero,
  );
});

test.each([
  ['for (; id.x > 0; ) { break; }', true],
  ['for (var i = 0u; i < id.x; i++) {}', true],
  ['for (; id.x > 0; bump()) {}', true],
  ['for (; id.x > 0; p = bump()) {}', true],
  ['for (; id.x > 0; s = p) {}', true],
  ['for (; id.x > 0; s = bump()) {}', false],
  ['loop { if p > 0 { break; } continuing { p++; p++; } }', false],
  ['loop { if p > 0 { break; } continuing { let a = p; } }', false],
  ['loop { if p > 0 { break; } let a = p; continuing { p = a; } }', false],
  ['loop { if p > 0 { break; } var a = p; continuing { p = a; } }', false],
  ['loop { continuing { break if p > 0; } }', false],
])('the update of `%s` fits a for header: %s', (loop, fits) => {
  const declarations =
    'var<private> p: u32; @group(0) @binding(0) var<storage, read_write> s: u32; fn bump() -> u32 { p++; return p; }';
  expect(ir.hasPlainUpdate(lastOf(loop, declarations))).toBe(fits);
});

test.each([
  ['loop { p++; continuing { break if true; } }', true],
  ['loop { p++; continuing { p++; break if true; } }', false],
  ['loop { p++; continuing { break if p > 0; } }', false],
  ['while p > 0 { p--; }', false],
])('`%s` is only a body that runs once: %s', (loop, isSo) => {
  expect(ir.runsOnce(lastOf(loop, 'var<private> p: u32;'))).toBe(isSo);
});

test('the structures in a type come once each, the inner ones first', () => {
  const { entryPoints } = programOf(
    `struct A { a: atomic<u32> } struct B { a: array<A, 2>, b: A } struct C { b: B, n: f32 }
    @group(0) @binding(0) var<storage, read_write> all: binding_array<C, 2>;
    @fragment fn main() { all[0].n = 1; }`,
    WGPU,
  );
  const [{ type }] = entryPoints[0].declaredGlobals;
  const structs = new Set();
  ir.collectStructs(type, structs);
  expect([...structs].map(({ name }) => name)).toEqual(['A', 'B', 'C']);
  expect(['atomic', 'vector'].map((kind) => ir.holds(type, (part) => part.kind === kind))).toEqual([true, false]);
});

describe('the builder', () => {
  const build = () => ({ b: new ir.Builder(new ir.TypeTable()), id: lastOf('let a = id;').value });

  test.each([
    ['i32', ir.I32, true],
    ['f32', ir.F32, false],
    ['u64', ir.U64, false],
  ])('cancels a round trip from u32 through %s only where the bits stay', (_, scalar, cancels) => {
    const { b, id } = build();
    expect(b.convert(b.convert(id, scalar), ir.U32) === id).toBe(cancels);
  });

  test('keeps a round trip from a float', () => {
    const { b, id } = build();
    const float = b.convert(id, ir.F32);
    expect(b.convert(b.convert(float, ir.I32), ir.F32)).not.toBe(float);
  });

  test('refuses what is not WGSL', () => {
    const { b, id } = build();
    expect(() => b.binary(id, '&&', id)).toThrow('lowering wrote vec3<u32> && vec3<u32>');
    expect(() => b.builtin('pow', id, id)).toThrow('lowering wrote pow(vec3<u32>, vec3<u32>)');
  });

  test('leaves to run time what has no constant value', () => {
    const { b } = build();
    expect(b.binary(b.u32(6), '/', 2).value).toBe(3);
    expect(b.binary(b.u32(6), '/', 0).kind).toBe('binary');
  });
});

test('a budget counts the operations with operands, and only while it is open', () => {
  const one = ir.makeConstant(ir.I32, 1, ir.NOWHERE);
  const spend = (count) => {
    for (let made = 0; made < count; made++) ir.makeUnary('-', one, ir.NOWHERE);
  };
  ir.withOperationBudget(() => {
    ir.makeConstant(ir.I32, 2, ir.NOWHERE);
    spend(ir.LIMITS.madeOperations);
    expect(() => spend(1)).toThrow('the shader takes more than 1300000 operations to translate, which is the limit');
  });
  expect(() => spend(1)).not.toThrow();
});

describe('a slot that the caller chose', () => {
  const entry = { name: 'main', stage: 'fragment' };
  const point = { group: 1, binding: 2 };

  test.each([
    [[{}], 0],
    [[{ group: 0 }, { binding: 0 }, { part: 'parameters' }, { stage: 'vertex' }], undefined],
    [[{ stage: 'vertex' }, { stage: 'fragment' }, {}], 1],
    [[{ entryPoint: 'other' }, { entryPoint: 'main' }], 1],
  ])('for a resource, among %j, is %s', (rows, slot) => {
    const overrides = rows.map((row, index) => ({ ...point, slot: index, ...row }));
    expect(ir.overrideOf(overrides, point, entry)?.slot).toBe(slot);
  });

  test.each([
    [{ name: 'main', immediates: { slot: 3 } }, [1, 3]],
    [{ name: 'main', stage: 'fragment', hostValues: { slot: 3 }, immediates: {} }, [3, 2]],
    [{ name: 'main', stage: 'vertex', hostValues: { slot: 3 } }, [1, 2]],
    [{ name: 'other', hostValues: { slot: 3 } }, [1, 2]],
  ])('for host values and immediates, with %j, is %j', (row, slots) => {
    const options = { entryPointSlots: [row], hostValuesSlot: { slot: 1 }, immediatesSlot: { slot: 2 } };
    expect(['hostValues', 'immediates'].map((kind) => ir.internalSlotOf(options, entry, kind).slot)).toEqual(slots);
  });
});

describe("of wgpu's extensions", () => {
  const ARRAYS = `struct S { a: array<u32, 2> }
    @group(0) @binding(0) var<storage> a: binding_array<S, 2>;
    @group(0) @binding(1) var<storage> b: binding_array<S>;
    @group(1) @binding(0) var<storage> c: S;
    @group(1) @binding(1) var scene: acceleration_structure;
    @fragment fn main(@builtin(sample_index) i: u32) { let x = a[i].a[1]; let y = c.a[i]; _ = b[0].a[0]; _ = scene; }
    @fragment fn plain() {}`;

  /** What a check returns, and the errors that it reports. */
  function outcomeOf(check) {
    const said = [];
    return [check({ error: (code, at, message) => said.push(`${code} at ${at.start}: ${message}`) }), ...said];
  }

  test('only the array with a varying index is marked, and each reports its count', () => {
    const program = programOf(ARRAYS, WGPU);
    const [entry] = program.entryPoints;
    const rows = entry.declaredGlobals.map((variable) => {
      const { name, kind, count } = ir.describeBinding(variable, entry, { space: 0, slot: 0 });
      return [name, kind, count, ir.isIndexedNonUniformly(program, variable)];
    });
    expect(rows).toEqual([
      ['a', 'read-only-storage-buffer', 2, true],
      ['b', 'read-only-storage-buffer', null, false],
      ['c', 'read-only-storage-buffer', undefined, false],
      ['scene', 'acceleration-structure', undefined, false],
    ]);
    expect([program, programOf('@fragment fn main() {}', WGPU)].map(ir.usesWgpu)).toEqual([true, false]);
  });

  test('a place lies in an element of its binding array, or in its variable', () => {
    const [x, y] = programOf(ARRAYS, WGPU).entryPoints[0].function.body.map(({ value }) =>
      ir.bufferOf(value.operand ?? value),
    );
    expect([x, y].map(({ kind, type }) => `${kind} ${type.name}`)).toEqual(['index S', 'variable S']);
  });

  test('a target reports the first feature that it lacks', () => {
    const program = programOf(ARRAYS, WGPU);
    const lacking = (isLacking) => outcomeOf((context) => ir.checkWgpuFeatures(program, context, 'X', isLacking));
    expect(lacking(() => false)).toEqual([true]);
    expect(lacking(undefined)).toEqual([
      false,
      `unsupported-on-target at ${ARRAYS.indexOf('a: binding')}: X cannot express a \`binding_array\` of buffers`,
    ]);
    expect(lacking((feature) => feature === 'wgpu-ray-query')).toEqual([
      false,
      `unsupported-on-target at ${ARRAYS.indexOf('scene')}: X cannot express a ray query`,
    ]);
  });

  test.each([
    ['force', 'builtin(frag_depth)', false],
    ['force', 'location(1)', true],
    ['less_equal', 'builtin(frag_depth)', true],
  ])('an early depth test `%s` may go with @%s: %s', (mode, output, isAllowed) => {
    const source = `struct Out { @location(0) a: f32, @${output} b: f32 } @fragment @early_depth_test(${mode}) fn main() -> Out { return Out(); }`;
    const refusal = `unsupported-on-target at ${source.indexOf('main')}: X cannot write \`frag_depth\` under \`@early_depth_test(force)\`, where it would have no effect`;
    expect(outcomeOf((context) => ir.checkEarlyDepthTests(programOf(source, WGPU), context, 'X'))).toEqual(
      isAllowed ? [true] : [false, refusal],
    );
  });
});
