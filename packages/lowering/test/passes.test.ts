/** Each pass and rule by itself, with the IR before and after. */
import { join } from 'node:path';
import { compile } from '@wgslc/compiler';
import { I32, printProgram, U32 } from '@wgslc/wgsl-ir';
import { expect } from 'vitest';
import { loweringOnly } from '../../../conformance/interpreter/index.ts';
import { describeFixtures } from '../../../conformance/support/fixtures.ts';
import * as lowering from '../src/index.ts';
import { WIDEN_WORKGROUP_BOOLS } from '../src/workarounds/bools.ts';
import { HIDE_RETURNS_IN_SWITCHES } from '../src/workarounds/switches.ts';
import { HIDE_DIVIDENDS } from '../src/workarounds/unsigned-division.ts';

const rule = (name, ...rules) => lowering.localRewrites(name, new lowering.RuleSet(rules));
const polyfills = (builtins) => rule('polyfills', { builtins });
const depthRange = new lowering.HostValues(['min-depth', 'max-depth']);

/** Passes that are chosen for each program, as one. */
const together = (passesFor) => ({
  name: 'together',
  needsRemoved: [],
  removes: [],
  run: (program, context) => lowering.runPasses(passesFor(program, context), program, context),
});
const remedies = (target) =>
  together((_, { options }) => new lowering.Workarounds(target, options.workarounds).around(rule('nothing')));
const sharedLowering = (options) => ({
  ...together(() => []),
  run: (program, context) => lowering.lowerProgram(program, context, options),
});
const refusal = ({ overload }) => (overload.builtin.name === 'sqrt' ? 'the target has no `sqrt`' : null);

const PASSES = {
  'inline-resources': lowering.inlineArguments('inline-resources', () => false),
  'inline-all': lowering.inlineArguments('inline-all', () => true),
  'external-textures': lowering.EXPAND_EXTERNAL_TEXTURES,
  'separate-stages': lowering.SEPARATE_STAGE_RESOURCES,
  flatten: lowering.FLATTEN_ENTRY_POINTS,
  'clamp-depth': lowering.clampWrittenDepth((b) => ['min-depth', 'max-depth'].map((key) => depthRange.load(b, key))),
  'centre-position': lowering.CENTRE_POSITION,
  'shuffle-lanes': lowering.BOUND_SHUFFLE_LANES,
  zeroing: lowering.ZERO_WORKGROUP_MEMORY,
  demote: lowering.demoteToHelper('demotes'),
  'defer-kill': lowering.demoteToHelper('terminates'),
  words: {
    ...lowering.addressByBytes(
      'words',
      () => new lowering.WordAccess(({ binding, space }) => binding !== null || space === 'immediate'),
    ),
    needsRemoved: [],
  },
  indices: rule('indices', lowering.CLAMP_INDICES),
  texels: rule('texels', lowering.CLAMP_TEXEL_READS, lowering.SKIP_STRAY_TEXEL_WRITES),
  views: rule('views', lowering.NORMALIZE_VIEWS, lowering.computeLengths(false)),
  'view-lengths': rule('view-lengths', lowering.NORMALIZE_VIEWS, lowering.computeLengths(true)),
  arithmetic: rule('arithmetic', lowering.GUARD_INTEGER_ARITHMETIC),
  magnitudes: rule('magnitudes', lowering.DIVIDE_MAGNITUDES),
  wrap: rule('wrap', lowering.WRAP_SIGNED_ARITHMETIC),
  remainder: rule('remainder', { expressions: { binary: lowering.signedRemainder } }),
  loops: rule('loops', lowering.GUARD_LOOPS),
  'c-control-flow': rule('c-control-flow', lowering.C_CONTROL_FLOW),
  padding: rule('padding', lowering.PRESERVE_PADDING),
  swizzles: rule(
    'swizzles',
    lowering.splitSwizzleStores(() => true),
  ),
  sampling: polyfills(lowering.SAMPLING_RULES),
  'uniform-load': polyfills({ workgroupUniformLoad: lowering.uniformLoadByBarriers }),
  'zero-counts': polyfills({ ...lowering.ZERO_COUNTS_FROM_FIRST_BITS, countOneBits: lowering.onUnsigned }),
  bits: polyfills({ ...lowering.FIRST_BITS_FROM_COUNTS, ...lowering.CLAMPED_BIT_FIELDS }),
  packing: polyfills({
    ...lowering.PACKED_BYTES,
    unpack2x16snorm: lowering.unpackNormalized(2, I32),
    unpack4x8unorm: lowering.unpackNormalized(4, U32),
  }),
  numeric: polyfills({
    ...lowering.SCALAR_REDUCTIONS,
    ...lowering.ANGLE_CONVERSIONS,
    ...lowering.FWIDTH_VARIANTS,
    mix: lowering.splatLastArgument,
    dot: lowering.integerDot,
    sign: lowering.integerSign,
    abs: lowering.integerAbs,
    clamp: lowering.clampByMinAndMax,
    smoothstep: lowering.smoothstepByFormula,
  }),
  'bit-fields': polyfills(lowering.BIT_FIELDS_BY_SHIFTS),
  normalized: polyfills(lowering.NORMALIZED_PACKING),
  floats: rule('floats', {
    expressions: { binary: lowering.remainderByFormula },
    builtins: { ...lowering.FLOAT_PARTS, atanh: lowering.atanhByFormula },
  }),
  wgpu: together((program) => lowering.wgpuPasses(program, { refusal })),
  'helper-loads': rule('helper-loads', {
    expressions: { load: ({ operand }, b) => lowering.callWithIndices(b, 'load', operand, (place) => b.value(place)) },
  }),
  shared: sharedLowering({}),
  'shared-for-c': sharedLowering({ pointers: 'invocation-memory', cControlFlow: true, wrapSignedArithmetic: true }),
  'hide-dividends': HIDE_DIVIDENDS,
  'hide-returns': HIDE_RETURNS_IN_SWITCHES,
  'widen-bools': together(() => WIDEN_WORKGROUP_BOOLS),
  'msl-remedies': remedies('msl'),
  'spirv-remedies': remedies('spirv'),
  'fxc-remedies': remedies('fxc'),
};

/** The settings are `passes`, of which the last is shown, `off`, a guard, and `options`, in JSON. */
function beforeAndAfter({ input, settings: { passes, off, options = '{}' } }) {
  const list = passes.split(' ').map((name) => PASSES[name]);
  const dumps = [];
  const target = loweringOnly((program, context) => {
    const isReady = lowering.runPasses(list.slice(0, -1), program, context);
    dumps.push(printProgram(program).trim());
    const isDone = isReady && lowering.runPasses(list.slice(-1), program, context);
    dumps.push(printProgram(program).trim());
    return isDone;
  });
  const { ok, diagnostics } = compile(input, {
    target,
    guards: off && { [off]: false },
    validateIR: true,
    ...JSON.parse(options),
  });
  expect(diagnostics.filter(({ code }) => code === 'internal-error')).toEqual([]);
  const said = diagnostics.flatMap(({ code, message, notes }) => [
    `${code}: ${message}`,
    ...notes.map((note) => `  ${note.message}`),
  ]);
  const [before, after] = dumps;
  if (ok) said.push(before === after ? 'unchanged' : `${before}\n\n>>> becomes\n\n${after}`);
  return said.join('\n');
}

for (const file of ['passes.txt', 'guards.txt', 'rules.txt', 'wgpu.txt', 'remedies.txt'])
  describeFixtures(join(import.meta.dirname, 'fixtures', file), beforeAndAfter);
