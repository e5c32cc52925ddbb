import { compile } from '@wgslc/compiler';
import { beforeAll, expect, test } from 'vitest';
import { compareOutcomes } from '../../execution/index.ts';
import { differencesFromDawn, lackingSceneTools, playOnDawn, playOnVulkan, SCENE_CASES } from '../../scenes/index.ts';
import { shadingCase } from '../../scenes/scene-case.ts';
import { describeRequiring } from '../../support/requirements.ts';
import { lackingGlslang } from '../../vulkan/glslang.ts';
import { checkWithGlslang, lackingMesa, runOnMesa } from '../index.ts';

/** Where OpenGL's own rules differ from WebGPU's, as docs/glsl.md tells. */
const FLAT_VALUES = /^(interpolate:flat|indices:|integers:that-are-odd-floats)/;
const LINES = /^topology:line/;

const SPREAD =
  'let n = u32(pixel.x + 8 * pixel.y); let u = ((n * 0x9e3779b9u) >> (n & 31)) << (n >> 4); let i = i32(u);';

/** What `300 es` and `410` do by arithmetic, and memory that is declared in another way there. */
const STAND_INS = [
  'countOneBits(u), firstLeadingBit(u), firstTrailingBit(u), reverseBits(u)',
  'vec4(countOneBits(i), firstLeadingBit(i), firstTrailingBit(i), reverseBits(i))',
  'countLeadingZeros(vec2(u, ~u)), countTrailingZeros(vec2(u, ~u))',
  'extractBits(u, n, 9), u32(extractBits(i, 3, n)), insertBits(vec2(u), vec2(~u, 5), n >> 1, n & 15)',
  'pack2x16float(vec2(f32(n) * 0.25, -f32(n) / 4096)), bitcast<vec2u>(unpack2x16float((u & 0xbfffbfff) | 0x04000400)), pack4x8unorm(vec4(f32(n) / 51))',
  'select(vec2(u), vec2(n), vec2(n > 9, n < 40) & !vec2(n == 12)), table(n), u32(rows.tight[n % 3][n & 1] + rows.last)',
].map((values, index) => {
  const declarations = `struct Rows { tight: mat3x2f, @align(64) last: f32 }
    @group(0) @binding(0) var<uniform> rows: Rows;
    var<private> grid: array<array<u32, 7>, 9>;
    fn table(n: u32) -> u32 { grid[n % 9] = array(1, 2, 3, 4, 5, n, 7); return grid[n % 4][n % 7] + u32(rows.last); }
    fn values(pixel: vec2i) -> vec4u { ${SPREAD} return vec4u(${values}); }`;
  const buffers = [{ group: 0, binding: 0, type: 'uniform', data: Float32Array.from({ length: 32 }, (_, at) => at) }];
  return shadingCase(`stand-ins:${index}`, declarations, 'u32', 'values(pixel) + table(0)', { buffers });
});

/** llvmpipe takes long to compile, so only a sample is played unless WGSLC_UNSAMPLED is set. */
const ALWAYS_PLAYED = /^(textureSample\+offset:texture_2d<f32>|indices:with-bases|discard:then-store:spirv=1.3)$/;
const CASES = [
  ...SCENE_CASES.filter(({ id }, at) => process.env.WGSLC_UNSAMPLED || at % 9 === 0 || ALWAYS_PLAYED.test(id)),
  ...STAND_INS,
];

describeRequiring('textures and drawing as GLSL', lackingMesa() ?? lackingGlslang() ?? lackingSceneTools(), () => {
  let dawns = [];
  let lavapipes = [];
  beforeAll(async () => {
    dawns = await playOnDawn(CASES, { processes: 1 });
    lavapipes = await playOnVulkan(CASES, 'lavapipe', { processes: 1 });
  });

  // llvmpipe filters and rasterizes otherwise than Dawn's SwiftShader. Where that shows, the reference is our SPIR-V on
  // the same rasterizer, and the other tests hold that SPIR-V against Dawn.
  const differences = (outcome, at) =>
    differencesFromDawn(outcome, dawns[at]).length === 0
      ? []
      : compareOutcomes(outcome, lavapipes[at], { absolute: 1e-5, relative: 1e-5 });

  test.each(['310 es', '300 es', '410'])('%s agrees on what it can express', async (version) => {
    const isKnown = (id) => LINES.test(id) || (version.endsWith('es') && FLAT_VALUES.test(id));
    const results = CASES.map(({ id, wgsl, options, scene }, at) => ({
      id,
      at,
      scene,
      program: compile(wgsl, { ...options, target: 'glsl', glsl: { version }, validateIR: true }),
    }));
    expect(
      results
        .flatMap(({ program }) => program.diagnostics)
        .filter(({ code, severity }) => severity === 'error' && code !== 'unsupported-on-target'),
    ).toEqual([]);
    const jobs = results.filter(({ program }) => program.ok);
    const outcomes = await runOnMesa(jobs);
    expect(jobs.length).toBeGreaterThan(CASES.length / 2);
    expect(
      jobs.flatMap(({ id, at }, index) =>
        isKnown(id) && outcomes[index].status === 'ran'
          ? []
          : differences(outcomes[index], at).map((text) => `${id}: ${text}`),
      ),
    ).toEqual([]);
  });

  test('planted faults are noticed', async () => {
    const at = CASES.findIndex(({ id }) => id === 'textureSample+offset:texture_2d<f32>');
    const right = compile(CASES[at].wgsl, { target: 'glsl' });
    const planted = (from, to) => ({
      ...right,
      entryPoints: right.entryPoints.map((entry) => ({ ...entry, code: entry.code.replace(from, to) })),
    });
    const programs = [
      right,
      planted('-gl_Position.y', 'gl_Position.y'),
      planted('ivec2(3, -2)', 'ivec2(3, -1)'),
      planted('2.0', '2'),
    ];
    const outcomes = await runOnMesa(programs.map((program) => ({ program, scene: CASES[at].scene })));
    expect(outcomes.map((outcome) => differences(outcome, at).length > 0)).toEqual([false, true, true, true]);
    expect((await checkWithGlslang(programs)).map(({ length }) => length > 0)).toEqual([false, false, false, true]);
  });

  test('atomics and lengths work in a buffer that is declared as words', async () => {
    const wgsl = `struct Cell { @size(8) low: atomic<i32>, high: atomic<i32>, count: atomic<u32> }
      struct Cells { length: u32, cells: array<Cell> }
      @group(0) @binding(0) var<storage, read_write> all: Cells;
      @compute @workgroup_size(4) fn main(@builtin(local_invocation_index) i: u32) {
        let cell = &all.cells[1];
        atomicMin(&cell.low, i32(i) - 2); atomicMax(&cell.high, i32(i) - 2); atomicSub(&cell.count, i);
        if i == 0 { all.length = arrayLength(&all.cells); all.length += u32(atomicCompareExchangeWeak(&all.cells[0].low, 0, -5).exchanged); }
      }`;
    const program = compile(wgsl, { target: 'glsl', validateIR: true });
    const scene = {
      buffers: [{ group: 0, binding: 0, type: 'storage', data: Int32Array.of(0, 0, 9, 0, 0, 1, 9, -7, 10) }],
      dispatch: [1, 1, 1],
    };
    const [outcome] = await runOnMesa([{ program, scene }]);
    expect(program.code).toContain('uint data[];');
    expect([...new Int32Array(Uint8Array.from(outcome.buffers[0].data).buffer)]).toEqual([3, -5, 9, 0, 0, -2, 9, 1, 4]);
  });
});
