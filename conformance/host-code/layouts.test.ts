/** Real compilers take the C and the Rust, and a shader reads back what a host wrote through them. */
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from '@wgslc/compiler';
import { hostView } from '@wgslc/compiler/internal';
import { cHeader, rustModule } from '@wgslc/host-code';
import { expect, test } from 'vitest';
import { project, ROOT } from '../../packages/cli/test/support.ts';
import { Random } from '../execution/random.ts';
import { lackingProgram } from '../execution/tools.ts';
import { lackingCases, readCases } from '../support/cases.ts';
import { describeRequiring } from '../support/requirements.ts';
import { lackingDriver, programOf, runOnVulkan } from '../vulkan/index.ts';

const CACHED_RUSTC = join(ROOT, '.cache/rust/bin/rustc');
const RUSTC = existsSync(CACHED_RUSTC) ? CACHED_RUSTC : 'rustc';
const STRICT = ['-Wall', '-Wextra', '-pedantic', '-Werror'];
const lackingTools = () =>
  lackingProgram('g++', 'g++') ?? (RUSTC === 'rustc' && lackingProgram('rustc', '') ? 'rustc 1.77 or later' : null);

function hostShader(wgsl, targets = []) {
  const view = hostView(wgsl);
  expect(view.ok).toBe(true);
  return { view, compiled: new Map(targets.map((target) => [target, compile(wgsl, { target })])), embeds: true };
}

/** Builds one program in each language from the same shaders, and returns what the C and the Rust print. */
function buildAll(shaders, cBody = '', rustBody = '') {
  const modules = shaders.map((shader, at) => `mod s${at} {\n${rustModule(shader)}}\n`);
  const { folder } = project({
    'main.c':
      `#include <errno.h>\n#include <stdio.h>\n${shaders.map((shader, at) => cHeader(shader, `s${at}`)).join('')}
      int main(void) {\n${cBody}\nreturn 0; }\n`.replace(
        '#include <errno.h>',
        '#pragma GCC diagnostic ignored "-Wunused-const-variable"\n$&',
      ),
    'main.rs': `${modules.join('')}fn main() {\n${rustBody}\n}`,
  });
  const run = (program, ...args) => execFileSync(program, args, { cwd: folder, stdio: 'pipe', maxBuffer: 1 << 28 });
  run('g++', '-std=c++17', ...STRICT, '-fsyntax-only', '-x', 'c++', 'main.c');
  run('gcc', '-std=c11', ...STRICT, 'main.c', '-o', 'from-c');
  run(RUSTC, '--edition=2021', '-Dwarnings', 'main.rs', '-o', 'from-rust');
  return [run('./from-c'), run('./from-rust')];
}

/** The path and scalar type of each number in a value. Of a long array it takes both ends. */
function leavesOf(layout, structs, path) {
  const each = (count, leaves) =>
    [...new Set([0, 1, count - 1])].filter((at) => at < count).flatMap((at) => leaves(`${path}[${at}]`));
  const { kind, scalar } = layout;
  if (kind === 'scalar') return [{ path, scalar }];
  if (kind === 'vector') return each(layout.count, (inner) => ({ path: inner, scalar }));
  if (kind === 'matrix')
    return each(layout.columns, (column) => leavesOf({ kind: 'vector', scalar, count: layout.rows }, structs, column));
  if (kind === 'array') return each(layout.count, (element) => leavesOf(layout.element, structs, element));
  const { members } = structs.find(({ name }) => name === layout.name);
  return members.flatMap((member, at) => leavesOf(member.memoryLayout, structs, `${path}.m${at}`));
}

/** The same structures with plain names and no atomics, so that one path serves WGSL, C and Rust. */
function declarationsOf(structs) {
  const nameOf = (name) => `T${structs.findIndex((struct) => struct.name === name)}`;
  const spell = ({ kind, scalar, count, columns, rows, element, name }) =>
    kind === 'struct'
      ? nameOf(name)
      : kind === 'array'
        ? `array<${spell(element)}, ${count ?? 2}>`
        : { scalar, vector: `vec${count}<${scalar}>`, matrix: `mat${columns}x${rows}<${scalar}>` }[kind];
  const memberOf = ({ align, size, memoryLayout }, at) =>
    `@align(${align}) ${size ? `@size(${size})` : ''} m${at}: ${spell(memoryLayout)}`;
  return structs
    .map(({ name, members }) => `struct ${nameOf(name)} { ${members.map(memberOf).join(', ')} }`)
    .join('\n');
}

/** For all the structures of a shader: a kernel that copies their numbers out, and host code that fills them. */
function roundTripOf(structs, at, random) {
  const declarations = `${declarationsOf(structs)}\nstruct All { ${structs.map((_, index) => `m${index}: T${index}`).join(', ')} }`;
  const shader = hostShader(declarations);
  const leaves = leavesOf({ kind: 'struct', name: 'All' }, shader.view.structs, 'all');
  const values = leaves.map(() => random.between(1, 1 << 20));
  const stores = (suffix) =>
    leaves.map(({ path, scalar }, index) => `${path} = ${values[index]}${scalar === 'f32' ? suffix : ''};`).join(' ');
  return {
    shader,
    values,
    size: shader.view.structs.at(-1).size,
    wgsl: `${declarations}
      @group(0) @binding(0) var<storage> all: All;
      @group(0) @binding(1) var<storage, read_write> seen: array<u32, ${leaves.length}>;
      @compute @workgroup_size(1) fn main() { ${leaves.map(({ path }, index) => `seen[${index}] = u32(${path});`).join(' ')} }`,
    c: `{ static s${at}_All all; ${stores('.0f')} fwrite(&all, sizeof all, 1, stdout); }`,
    rust: `(|| { let mut all = s${at}::All::ZERO; ${stores('.0')} std::io::Write::write_all(&mut std::io::stdout(), all.as_bytes()).unwrap(); })();`,
  };
}

async function expectReadBack(sources) {
  const random = new Random(7);
  const distinct = new Map(
    sources.map((wgsl) => hostView(wgsl).structs).map((structs) => [declarationsOf(structs), structs]),
  );
  const trips = [...distinct.values()]
    .filter(({ length }) => length > 0)
    .map((structs, at) => roundTripOf(structs, at, random));
  const [fromC, fromRust] = buildAll(
    trips.map(({ shader }) => shader),
    ...['c', 'rust'].map((language) => trips.map((trip) => trip[language]).join('\n')),
  );
  expect(fromRust.equals(fromC)).toBe(true);
  let end = 0;
  const jobs = trips.map(({ wgsl, size, values }) => {
    end += size;
    const buffers = [
      { group: 0, binding: 0, type: 'read-only-storage', data: Uint8Array.from(fromC.subarray(end - size, end)) },
      { group: 0, binding: 1, type: 'storage', data: new Uint32Array(values.length) },
    ];
    return { program: programOf(compile(wgsl, { target: 'spirv' })), scene: { buffers, dispatch: [1, 1, 1] } };
  });
  const outcomes = await runOnVulkan(jobs, { driver: 'lavapipe', processes: 1 });
  const seen = outcomes.map(
    (outcome) => outcome.message ?? [...new Uint32Array(Uint8Array.from(outcome.buffers[1].data).buffer)],
  );
  expect(seen).toEqual(trips.map(({ values }) => values));
}

const PADDED = `struct Inner { a: vec3f, @size(20) b: i32, @align(32) c: mat3x2f }
  struct Outer { first: u32, inner: array<Inner, 2>, points: array<array<vec3u, 2>, 3>, turn: mat3x3f, last: vec2i }`;

const AWKWARD_NAMES = `enable f16;
  struct int { char: f32, errno: u32, bool: i32, uint32_t: u32, dyn: f32, EOF: f32, box: vec3h, box_: f16, Δ: f32, _pad: f32, a__b: f32, a_b: f32 }
  struct u8 { s0_int: f32, other: int, S0_LIMIT: f32 }
  struct core { x: u32, y: f16, rest: array<f16> }
  struct Only { items: array<vec3f> }
  const limit = 4; const LIMIT = -2147483648; const big = 5000000000; const tiny = 1e-60; const third = 1f / 3;
  const flags = vec2(true, false); const table = array(vec2(1.5, -2), vec2(0, 3)); const whole = u8();
  @group(0) @binding(0) var<storage, read_write> data: Only;
  @compute @workgroup_size(limit) fn größe() { data.items[0].x = third; }`;

describeRequiring('host code', lackingTools() ?? lackingDriver('lavapipe'), () => {
  test('a shader reads back values written through padded structures', () => expectReadBack([PADDED]));

  test("the author's names stay valid, and constants and code keep their values", () => {
    const shader = hostShader(AWKWARD_NAMES, ['spirv', 'glsl']);
    const printed = buildAll(
      [shader],
      `printf("%d %d %lld %.9g %g %s %u %x %s", S0_LIMIT, S0_LIMIT_, S0_BIG, S0_THIRD, S0_TABLE[0][1], S0_GR_UF6_UDF_E_NAME,
        S0_CORE_REST_OFFSET, S0_SPIRV_CODE[0], (const char *)S0_GLSL_GR_UF6_UDF_E_CODE);`,
      `use s0::*; print!("{} {} {} {:.9} {} {} {} {:x} {}", LIMIT, LIMIT_, BIG, THIRD, TABLE[0][1], GR_UF6_UDF_E_NAME,
        CORE_REST_OFFSET, SPIRV_CODE[0], GLSL_GR_UF6_UDF_E_CODE);`,
    );
    const expected = `4 -2147483648 5000000000 0.333333343 -2 größe 6 7230203 ${shader.compiled.get('glsl').code}`;
    expect(printed.map(String)).toEqual([expected, expected]);
  });

  test('a compiler that would lay a structure out otherwise refuses the header', () => {
    const { folder } = project({ 'a.c': cHeader(hostShader(PADDED), 'a').replace(/.*_padding_.*\n/, '') });
    expect(() => execFileSync('gcc', ['-fsyntax-only', 'a.c'], { cwd: folder, stdio: 'pipe' })).toThrow(
      /layout differs/,
    );
  });

  describeRequiring('for the real shaders', lackingCases('real'), () => {
    const sources = () => readCases('real').map(({ wgsl }) => wgsl);
    test('all of it compiles', () => void buildAll(sources().map((wgsl) => hostShader(wgsl))));
    // The driver takes long over these kernels, so only a sample is run unless WGSLC_UNSAMPLED is set.
    test('a shader reads back their structures', () =>
      expectReadBack(sources().filter((_, index) => process.env.WGSLC_UNSAMPLED || index % 12 === 0)));
  });
});
