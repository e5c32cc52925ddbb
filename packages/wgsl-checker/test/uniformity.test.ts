import { describe, expect, test } from 'vitest';
import { checkText, errorsOf } from './support.ts';

const compute = (body, declarations = '') => `enable subgroups;
  @group(0) @binding(0) var<uniform> same: u32;
  var<workgroup> scratch: array<u32, 4>;
  ${declarations}
  @compute @workgroup_size(64)
  fn main(@builtin(local_invocation_index) lane: u32, @builtin(subgroup_id) group: u32) { ${body} }`;

const BARRIER = 'workgroupBarrier();';
const PEEK = 'fn peek(p: ptr<function, u32>) -> u32 { return *p; }';

describe('a barrier is accepted', () => {
  test.each([
    ['after branches meet again', `if lane > 0 { scratch[0] = 1; } ${BARRIER}`],
    ['once a variable is overwritten', `var x = lane; x = same; if x > 0 { ${BARRIER} }`],
    ['where the varying path has left', `var x = 0u; if same > 0 { x = lane; return; } if x > 0 { ${BARRIER} }`],
    ['after a loop with a varying exit', `for (var i = 0u; i < lane; i++) {} ${BARRIER}`],
    ['under a uniform load', `if workgroupUniformLoad(&scratch[0]) > 0 { ${BARRIER} }`],
    ['after a swizzle replaces every component', `var v = vec2(lane); v.yx = vec2(same); if v.x > 0 { ${BARRIER} }`],
    [
      'when a callee overwrites through a pointer',
      `var x = lane; clear(&x); if x > 0 { ${BARRIER} }`,
      'fn clear(p: ptr<function, u32>) { *p = 0; }',
    ],
    [
      'when a callee ignores the varying argument',
      `if first(same, lane) > 0 { ${BARRIER} }`,
      'fn first(a: u32, b: u32) -> u32 { return a; }',
    ],
  ])('%s', (_, body, declarations) => {
    expect(errorsOf(compute(body, declarations))).toEqual([]);
  });
});

describe('a barrier is refused', () => {
  test.each([
    ['after a varying return', `if lane > 0 { return; } ${BARRIER}`],
    ['before a varying break', `loop { ${BARRIER} if lane > 0 { break; } }`],
    ['before a varying break-if', `loop { ${BARRIER} continuing { break if lane > 0; } }`],
    [
      'when a later pass taints the variable',
      `var x = 0u; for (var i = 0; i < 4; i++) { if x > 0 { ${BARRIER} } x = lane; }`,
    ],
    [
      'when only the first of two breaks taints',
      `var x = lane; loop { if same > 0 { break; } x = 0; break; } if x > 0 { ${BARRIER} }`,
    ],
    ['after a partial assignment', `var v = vec2(lane); v.x = 0; if v.x > 0 { ${BARRIER} }`],
    ['under writable memory', `if scratch[0] > 0 { ${BARRIER} }`],
    ['on the right of a varying &&', '_ = lane > 0 && wait();', `fn wait() -> bool { ${BARRIER} return true; }`],
    ['in an else-if condition', 'if lane > 0 {} else if wait() {}', `fn wait() -> bool { ${BARRIER} return true; }`],
    ['through a parameter', 'maybe(lane);', `fn maybe(n: u32) { if n > 0 { ${BARRIER} } }`],
    [
      'through a pointer that a callee writes',
      `var x = 0u; put(&x, lane); if x > 0 { ${BARRIER} }`,
      'fn put(p: ptr<function, u32>, n: u32) { *p = n; }',
    ],
    [
      'after a call that only reads through a pointer',
      `var n = 0u; if lane > 0 { _ = peek(&n); } if n > 0 { ${BARRIER} }`,
      PEEK,
    ],
    ['after such a call in a loop', `var n = 0u; while lane > peek(&n) {} if n > 0 { ${BARRIER} }`, PEEK],
    ['for a varying pointer', 'let p = &scratch[lane]; _ = workgroupUniformLoad(p);'],
    ['under what only a subgroup shares', `if group > 0 { ${BARRIER} }`],
  ])('%s', (_, body, declarations) => {
    expect(errorsOf(compute(body, declarations))).toEqual(['barrier-uniformity']);
  });
});

describe('a valid loop', () => {
  const WAIT = `fn wait(n: u32) -> bool { ${BARRIER} return n > 0; }`;
  const REPEATS = `if n > 0 { ${BARRIER} } if same > 0 { continue; } n = lane; break;`;
  const diagnosticsOf = (body) =>
    checkText(compute(`var n = 0u; ${body}`, WAIT)).diagnostics.map(({ severity, code }) => `${severity} ${code}`);

  test.each([
    'while wait(lane) { break; }',
    'while wait(lane) { return; }',
    `while same > 0 { ${BARRIER} if lane > 0 { break; } break; }`,
    `loop { ${REPEATS} }`,
    `loop { ${REPEATS} continuing {} }`,
  ])('has a warning where Tint refuses it: %s', (body) => {
    expect(diagnosticsOf(body)).toEqual(['warning chrome-uniformity']);
  });

  test.each([
    'while wait(same) { break; }',
    'while wait(n) { n = lane; break; }',
    'for (; wait(lane); ) { break; }',
    'loop { if !wait(lane) { break; } break; }',
    `while same > 1 { ${REPEATS} }`,
    `for (;;) { ${REPEATS} }`,
    `loop { ${REPEATS} continuing { _ = same; } }`,
    `loop { ${REPEATS} continuing { break if same > 1; } }`,
    `loop { if n > 0 { ${BARRIER} } if same > 0 { continue; } { n = lane; break; } }`,
  ])('has none where Tint accepts it: %s', (body) => {
    expect(diagnosticsOf(body)).toEqual([]);
  });

  test('has none beside an error', () => {
    expect(diagnosticsOf(`while wait(lane) { break; } if lane > 0 { ${BARRIER} }`)).toEqual([
      'error barrier-uniformity',
    ]);
  });
});

test('a subgroup operation needs only its subgroup to agree, unless the browser lacks that scope', () => {
  const text = compute('if group > 0 { _ = subgroupAdd(lane); }');
  expect(errorsOf(text)).toEqual([]);
  expect(errorsOf(text, { languageFeatures: new Set(['subgroup_id']) })).toEqual(['subgroup-uniformity']);
});

test('the nearest filter around the built-in call decides the severity', () => {
  const severities = (outer, inner) =>
    checkText(`${outer} fn slope(x: f32) { ${inner} { _ = dpdx(x); } }
      @fragment fn main(@location(0) x: f32) { if x > 0 { slope(x); } }`).diagnostics.map(({ severity }) => severity);
  expect(severities('', '')).toEqual(['error']);
  expect(severities('diagnostic(off, derivative_uniformity);', '')).toEqual([]);
  expect(severities('diagnostic(off, derivative_uniformity);', '@diagnostic(warning, derivative_uniformity)')).toEqual([
    'warning',
  ]);
});

test('the notes lead from the call back to the varying value', () => {
  const [{ notes }] = checkText(
    compute('let twice = lane * 2; if twice > 0 { wait(); }', `fn wait() { ${BARRIER} }`),
  ).diagnostics;
  expect(notes.map(({ message }) => message)).toEqual([
    'so this call of `wait` must be in uniform control flow',
    'control flow depends on this condition',
    '`twice` gets its value here',
    'the input `lane` may differ between invocations',
  ]);
});

test.each(['condition > 0 && bump() > 0', 'same > 0 && bump() > condition', 'condition + bump() > 0'])(
  "the notes on `%s` name only the author's variables",
  (test) => {
    const bump = 'fn bump() -> u32 { scratch[0] += 1; return 1; }';
    const [{ notes }] = checkText(compute(`let condition = lane; if ${test} { ${BARRIER} }`, bump)).diagnostics;
    expect(notes.map(({ message }) => message)).toEqual([
      'control flow depends on this condition',
      '`condition` gets its value here',
      'the input `lane` may differ between invocations',
    ]);
  },
);
