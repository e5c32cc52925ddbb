/** What a target's own rules can rely on, and what the printed IR does not show. */
import { compile } from '@wgslc/compiler';
import { globalsByFunction, printProgram, U32, VOID, WRITES_LOCAL, walk } from '@wgslc/wgsl-ir';
import { expect, test } from 'vitest';
import { loweringOnly } from '../../../conformance/interpreter/index.ts';
import * as lowering from '../src/index.ts';
import { HIDE_RETURNS_IN_SWITCHES } from '../src/workarounds/switches.ts';
import { HIDE_DIVIDENDS } from '../src/workarounds/unsigned-division.ts';

const rules = (...list) => lowering.localRewrites('rules', new lowering.RuleSet(list));
const kernel = (body, declarations = '') =>
  `${declarations} var<private> n: u32; @compute @workgroup_size(1) fn main() { ${body} }`;

function lowered(source, ...passes) {
  const programs = [];
  const target = loweringOnly((program, context) => {
    programs.push(program);
    return lowering.runPasses(passes, program, context);
  });
  expect(compile(source, { target, dialect: 'wgpu' }).diagnostics).toEqual([]);
  return programs[0];
}

/** Calls `look` with the argument of each `reverseBits`. */
function looking(look) {
  const reverseBits = ({ args: [value] }, b) => {
    look(value, b);
    return null;
  };
  return rules({ builtins: { reverseBits } });
}

/** The source text that each node of the first entry point stands for, where `isWanted` picks it. */
function origins(source, isWanted, ...passes) {
  const texts = [];
  const note = (node) => isWanted(node) && texts.push(source.slice(node.start, node.end));
  walk(lowered(source, ...passes).entryPoints[0].function.body, { traits: 0, statement: note, expression: note });
  return texts;
}

const isCallOf = (name) => (node) => node.kind === 'builtin' && node.overload.builtin.name === name;
const isOfKind = (kind) => (node) => node.kind === kind;

test('a rule sees the program', () => {
  const seen = [];
  const program = lowered(
    kernel('_ = reverseBits(n);'),
    looking((_, b) => seen.push(b.program)),
  );
  expect(seen[0]).toBe(program);
});

test.each([
  'n = 1;',
  'if n > 0 {}',
  'switch n { default {} }',
  '_ = reverseBits(n);',
  'while n > 0 {} _ = reverseBits(n);',
])('a loop that a rule writes for `%s` gets no guard', (body) => {
  const count = (b) => b.countUp(b.u32(0), 9, 1, () => {}) ?? null;
  const ahead = (_, b) => count(b) ?? false;
  const counting = {
    statements: { store: ahead, if: ahead, switch: ahead },
    builtins: { reverseBits: (_, b) => b.helper('count', {}, () => count(b) ?? b.u32(0)) },
  };
  const text = printProgram(lowered(kernel(body), rules(counting, lowering.GUARD_LOOPS)));
  expect(text).toContain('< 9u');
  expect(text.match(/var passes_left/g) ?? []).toHaveLength(body.includes('while') ? 1 : 0);
});

test('an intrinsic that writes may change the places that it is given, but not the values', () => {
  const store = ({ target, value }, b) => {
    b.evaluate(b.intrinsic(VOID, 'copy', [target, value], WRITES_LOCAL));
    return true;
  };
  const highs = [];
  lowered(
    kernel('var to = 1u; var origin = 2u; to = origin; _ = reverseBits(to); _ = reverseBits(origin);'),
    rules({ statements: { store } }),
    looking((value, b) => highs.push(b.ranges.of(value).high)),
  );
  expect(highs).toEqual([2 ** 32 - 1, 2]);
});

test.each(['n', 'i32(n)', 'u64(n)', 'i64(n)', 'vec2(n)', 'select(n, 1, n > 0)'])('no fact is kept of %s', (value) => {
  const known = [];
  lowered(
    kernel(`_ = reverseBits(${value});`),
    looking((shown, b) => known.push(b.ranges.ofEach(shown))),
  );
  expect(known).toEqual([undefined]);
});

test('a volatile zero is known to be zero', () => {
  const ranges = [];
  const reverseBits = (_, b) => {
    ranges.push(b.ranges.of(b.intrinsic(U32, lowering.VOLATILE_ZERO, [])));
    return null;
  };
  lowered(kernel('_ = reverseBits(n);'), rules({ builtins: { reverseBits } }));
  expect(ranges).toMatchObject([{ low: 0, high: 0 }]);
});

test.each([
  ['array<u32>', 'r'],
  ['S', 'r.items'],
])('all clamps in a buffer of %s share one expression for the last index', (type, array) => {
  const declarations = `struct S { items: array<u32> } @group(0) @binding(0) var<storage> r: ${type};`;
  const lasts = [];
  const min = ({ args }) => {
    lasts.push(args[1]);
    return null;
  };
  lowered(
    kernel(`n = ${array}[n] + ${array}[n + 1];`, declarations),
    rules(lowering.CLAMP_INDICES, { builtins: { min } }),
  );
  expect(lasts).toHaveLength(2);
  expect(lasts[0]).toBe(lasts[1]);
});

test('what a rule writes stands for the node that it replaces', () => {
  const source = kernel('n = 1 + n / n; while n > 0 {}');
  const guards = rules(lowering.GUARD_INTEGER_ARITHMETIC, lowering.GUARD_LOOPS);
  expect(origins(source, isCallOf('max'), guards)).toEqual(['n / n']);
  expect(origins(source, isOfKind('var'), guards)).toEqual(['while n > 0 {}']);
});

test('that holds also after it has handed other nodes to later rules', () => {
  const source = kernel('let first = n + 1; n = 2;');
  const firsts = [];
  const keep = (statement) => firsts.push(statement) === 0;
  const store = (_, b) => {
    b.add(firsts[0]);
    b.finish(firsts[0].value);
    b.evaluate(b.builtin('workgroupBarrier'));
    return true;
  };
  const pass = rules({ statements: { let: keep, store } }, { expressions: { binary: () => null } });
  expect(origins(source, isCallOf('workgroupBarrier'), pass)).toEqual([expect.stringMatching(/^n = 2/)]);
});

test('what a pass writes stands for the construct that needs it', () => {
  const { FLATTEN_ENTRY_POINTS: flatten, BOUND_SHUFFLE_LANES: lanes, ZERO_WORKGROUP_MEMORY: zeroing } = lowering;
  const shuffle = kernel('_ = subgroupShuffle(n, n);', 'enable subgroups;');
  expect(origins(shuffle, isCallOf('min'), flatten, lanes)).toEqual(['subgroupShuffle(n, n)']);
  expect(origins(shuffle, isOfKind('store'), flatten, lanes)).toEqual(['']);
  expect(origins(kernel('_ = w;', 'var<workgroup> w: u32;'), isOfKind('store'), flatten, zeroing)).toEqual([
    expect.stringContaining('main'),
  ]);
  expect(origins(kernel('_ = n / 3;'), isOfKind('intrinsic'), HIDE_DIVIDENDS)).toEqual(['n / 3']);
  expect(origins(kernel('switch n { default { return; } }'), isOfKind('intrinsic'), HIDE_RETURNS_IN_SWITCHES)).toEqual([
    expect.stringMatching(/^return/),
  ]);
});

test("an external texture's parameters lie where the host writes them", () => {
  const source = kernel('_ = textureDimensions(video);', '@group(0) @binding(0) var video: texture_external;');
  const program = lowered(
    source,
    lowering.inlineArguments('inline', () => false),
    lowering.EXPAND_EXTERNAL_TEXTURES,
  );
  const [{ type }] = globalsByFunction(program).get(program.entryPoints[0].function);
  const layoutOf = ({ members, size }) =>
    `${members.map(({ name, offset }) => `${name} ${offset}`).join(', ')}; ${size}`;
  expect(layoutOf(type)).toBe(
    'size 0, plane_count 8, converts_gamut 12, crop 16, transform 32, yuv_to_rgb 64, to_linear 112, from_linear 144, gamut 176; 224',
  );
  expect(layoutOf(type.members[6].type)).toBe('g 0, a 4, b 8, c 12, d 16, e 20, f 24; 32');
});
