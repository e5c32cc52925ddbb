/** Each pass and rule by itself, with the IR before and after. */
import { join } from 'node:path';
import { compile } from '@wgslc/compiler';
import { I32, printProgram, U32 } from '@wgslc/wgsl-ir';
import { loweringOnly } from '../../../conformance/interpreter/index.ts';
import { describeFixtures } from '../../../conformance/support/fixtures.ts';
import * as lowering from '../src/index.ts';

const rule = (name, ...rules) => lowering.localRewrites(name, new lowering.RuleSet(rules));
const polyfills = (builtins) => rule('polyfills', { builtins });
const depthRange = new lowering.HostValues(['min-depth', 'max-depth']);

const PASSES = {
  'inline-resources': lowering.inlineArguments('inline-resources', () => false),
  'inline-all': lowering.inlineArguments('inline-all', () => true),
  'external-textures': lowering.EXPAND_EXTERNAL_TEXTURES,
  'separate-stages': lowering.SEPARATE_STAGE_RESOURCES,
  flatten: lowering.FLATTEN_ENTRY_POINTS,
  'clamp-depth': lowering.clampWrittenDepth((b) => ['min-depth', 'max-depth'].map((key) => depthRange.load(b, key))),
  'shuffle-lanes': lowering.BOUND_SHUFFLE_LANES,
  zeroing: lowering.ZERO_WORKGROUP_MEMORY,
  demote: lowering.demoteToHelper('demotes'),
  'defer-kill': lowering.demoteToHelper('terminates'),
  words: {
    ...lowering.addressByBytes('words', () => new lowering.WordAccess(({ binding }) => binding !== null)),
    needsRemoved: [],
  },
  indices: rule('indices', lowering.CLAMP_INDICES),
  texels: rule('texels', lowering.CLAMP_TEXEL_READS, lowering.SKIP_STRAY_TEXEL_WRITES),
  views: rule('views', lowering.NORMALIZE_VIEWS, lowering.computeLengths(false)),
  'view-lengths': rule('view-lengths', lowering.NORMALIZE_VIEWS, lowering.computeLengths(true)),
  arithmetic: rule('arithmetic', lowering.GUARD_INTEGER_ARITHMETIC),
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
  if (!ok) return diagnostics.map(({ code, message }) => `${code}: ${message}`).join('\n');
  const [before, after] = dumps;
  return before === after ? 'unchanged' : `${before}\n\n>>> becomes\n\n${after}`;
}

for (const file of ['passes.txt', 'guards.txt', 'rules.txt'])
  describeFixtures(join(import.meta.dirname, 'fixtures', file), beforeAndAfter);
