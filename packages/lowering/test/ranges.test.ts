/** Every range that the analysis claims holds for the values that really occur, and it claims all that it should. */
import { join } from 'node:path';
import { compile } from '@wgslc/compiler';
import { BUILTINS, componentsOf, isInteger, isPlace, withOperands, withSpan } from '@wgslc/wgsl-ir';
import { expect, test } from 'vitest';
import { generateWildProgram } from '../../../conformance/generator/index.ts';
import { loweringOnly, runLowered } from '../../../conformance/interpreter/index.ts';
import { describeFixtures } from '../../../conformance/support/fixtures.ts';
import * as lowering from '../src/index.ts';

const BATCHES = 40;
const PROGRAMS_IN_BATCH = Number(process.env.RANGE_PROGRAMS ?? 600) / BATCHES;

const KINDS = ['index', 'swizzle', 'unary', 'binary', 'construct', 'convert', 'bitcast', 'call'];

/**
 * A rule that asks for the range of every integer operand, just as a guard would at that point of the walk. Nodes may be
 * shared between points, so each claim is about a copy that stands only there.
 */
function claimingRule(claims) {
  const claim = (node, b) => {
    const args = node.args.map((operand) => {
      if (!isInteger(operand.type) || isPlace(operand) || claims.has(operand)) return operand;
      const copy = withSpan(operand, operand);
      claims.set(copy, b.ranges.of(operand));
      return copy;
    });
    return b.finish(withOperands(node, args));
  };
  const forAll = (keys) => Object.fromEntries([...keys].map((key) => [key, claim]));
  return { expressions: forAll(KINDS), builtins: forAll(BUILTINS.keys()) };
}

function lowerWith(...rules) {
  const passes = [lowering.FLATTEN_ENTRY_POINTS, lowering.localRewrites('claim', new lowering.RuleSet(rules))];
  return loweringOnly((program, context) => lowering.runPasses(passes, program, context));
}

/** Runs a program, and returns how many of the values that it met were claimed to be in a short range. */
function holdClaims(seed) {
  const program = generateWildProgram(seed);
  const claims = new Map();
  const claiming = claimingRule(claims);
  const emitter = lowerWith(claiming, lowering.CLAMP_INDICES, lowering.GUARD_INTEGER_ARITHMETIC, claiming);
  let narrow = 0;
  const observer = (expression, value) => {
    const range = claims.get(expression);
    if (range === undefined) return;
    if (expression.kind !== 'constant' && range.high - range.low < 64) narrow++;
    if (componentsOf(value).every((component) => component >= range.low && component <= range.high)) return;
    const text = program.wgsl.slice(expression.start, expression.end);
    throw new Error(
      `${text} is ${value}, and not from ${range.low} to ${range.high}, in program ${seed}:\n${program.wgsl}`,
    );
  };
  runLowered(
    program,
    { emitter, demands: {} },
    { observer, guards: { arithmetic: seed % 2 === 0 }, validateIR: false },
  );
  return narrow;
}

test.each(Array.from({ length: BATCHES }, (_, batch) => batch))(
  'claims hold in batch %i of random programs',
  (batch) => {
    let narrow = 0;
    for (let offset = 0; offset < PROGRAMS_IN_BATCH; offset++)
      narrow += holdClaims(1000 + batch * PROGRAMS_IN_BATCH + offset);
    expect(narrow).toBeGreaterThan(20 * PROGRAMS_IN_BATCH);
  },
);

/** The input is the body of a kernel. The output has the range of each argument of `show`, and whether each loop ends. */
describeFixtures(join(import.meta.dirname, 'fixtures/ranges.txt'), ({ input, settings: { options = '{}' } }) => {
  const source = `@group(0) @binding(0) var<uniform> u: u32;
    @group(0) @binding(1) var<uniform> s: i32;
    @group(0) @binding(2) var<storage> items: array<u32>;
    var<private> outer: u32;
    fn raise(p: ptr<function, u32>) -> u32 { *p += 1; return *p; }
    fn add(p: ptr<function, u32>, n: u32) { *p += n; }
    fn peek(p: ptr<function, u32>) -> u32 { return *p; }
    @compute @workgroup_size(2, 5, 3)
    fn main(@builtin(local_invocation_index) index: u32, @builtin(local_invocation_id) id: vec3u, @builtin(workgroup_id) group: vec3u) {
      ${input.replaceAll('show(', '_ = reverseBits(')}
    }`;
  const lines = [];
  const reverseBits = ({ type, args: [shown] }, b) => {
    const { low, high } = b.ranges.of(shown);
    const isUnknown = high - low === 2 ** 32 - 1;
    lines.push(
      `${source.slice(shown.start, shown.end)}: ${isUnknown ? `any ${type.scalar.name}` : `${low} to ${high}`}`,
    );
    return null;
  };
  const loop = (_, b) => {
    lines.push(b.loopEnds ? 'the loop ends' : 'the loop may not end');
    return false;
  };
  const { ok, diagnostics } = compile(source, {
    target: lowerWith({ builtins: { reverseBits }, statements: { loop } }),
    ...JSON.parse(options),
  });
  if (!ok) throw new Error(diagnostics[0].message);
  return lines.join('\n');
});
