/** Constant buffers of random types, read through DXC's code and FXC's. */
import { expect, test } from 'vitest';
import { toHlsl } from '../../../packages/emit-hlsl/test/compile.ts';
import { direct3DJobOf, lackingDirect3D, runOnDirect3D } from '../../d3d11/index.ts';
import { runAsDxil } from '../../dxil/index.ts';
import { Random } from '../../execution/random.ts';
import { encodeSmallFloat } from '../../execution/small-floats.ts';
import { describeRequiring } from '../../support/requirements.ts';
import { compileWithDxc, dxcJobsOf, lackingDxc } from '../index.ts';

const roundUp = (multiple, value) => Math.ceil(value / multiple) * multiple;
const within = (part, accessor, start) =>
  part.leaves.map(([path, offset, size]) => [accessor + path, start + offset, size]);
const scalarOf = (size) => ({ name: `f${8 * size}`, size, align: size, leaves: [['', 0, size]] });

function repeated(name, part, count, align = part.align) {
  const stride = roundUp(part.align, part.size);
  const leaves = Array.from({ length: count }, (_, index) => within(part, `[${index}]`, index * stride)).flat();
  return { name, size: stride * count, align, leaves };
}

const vector = (scalar, width) =>
  repeated(`vec${width}<${scalar.name}>`, scalar, width, scalar.size * (width === 2 ? 2 : 4));

function structure(random, declarations, depth, allowed) {
  let end = 0;
  let align = 2;
  const leaves = [];
  const members = Array.from({ length: random.between(1, 4) }, (_, index) => {
    const type = randomType(random, declarations, depth - 1, allowed);
    const size = type.size + random.pick([0, 0, 0, 0, 0, 0, 4, 16]);
    const memberAlign = Math.max(type.align, random.pick([2, 2, 2, 2, 2, 16]));
    const offset = roundUp(memberAlign, end);
    leaves.push(...within(type, `.m${index}`, offset));
    end = offset + size;
    align = Math.max(align, memberAlign);
    return `@size(${size}) @align(${memberAlign}) m${index}: ${type.name}`;
  });
  const name = `S${declarations.length}`;
  declarations.push(`struct ${name} { ${members.join(', ')} }`);
  return { name, size: roundUp(align, end), align, leaves };
}

/** A type with the byte offset of each of its numbers, by WGSL's rules. */
function randomType(random, declarations, depth, allowed) {
  const scalar = scalarOf(random.pick(allowed.scalarSizes));
  const kind = random.pick([
    'scalar',
    'scalar',
    'scalar',
    'vector',
    'vector',
    'matrix',
    ...(depth > 0 ? allowed.composites : []),
  ]);
  if (kind === 'scalar') return scalar;
  if (kind === 'struct') return structure(random, declarations, depth, allowed);
  const count = random.between(2, 4);
  if (kind === 'vector') return vector(scalar, count);
  const rows = random.pick([2, 3, 4]);
  if (kind === 'matrix') return repeated(`mat${count}x${rows}<${scalar.name}>`, vector(scalar, rows), count);
  const element = randomType(random, declarations, depth - 1, allowed);
  return repeated(`array<${element.name}, ${count - 1}>`, element, count - 1);
}

const UNIFORM = { space: 'uniform', scalarSizes: [4], composites: ['array', 'struct'] };
const WITH_HALVES = { ...UNIFORM, scalarSizes: [2, 4] };
const IMMEDIATE = { space: 'immediate', scalarSizes: [4], composites: ['struct'] };

/** It reads each number in turn by constants, by run-time indices, or from a copy of the whole. The nth is n + 1. */
function randomCase(seed, allowed, options) {
  const declarations = [];
  const { name, size, leaves } = structure(new Random(seed), declarations, allowed === IMMEDIATE ? 2 : 3, allowed);
  const ways = [(path) => `u${path}`, (path) => `u${path.replaceAll(']', ' + id.x]')}`, (path) => `whole${path}`];
  const copies = leaves.map(([path], index) => `copies[${index}] = f32(${ways[(seed + index) % 3](path)});`);
  const wgsl = `${allowed === WITH_HALVES ? 'enable f16;' : ''} ${declarations.join('\n')}
    ${allowed === IMMEDIATE ? '' : '@group(0) @binding(1)'} var<${allowed.space}> u: ${name};
    @group(0) @binding(0) var<storage, read_write> copies: array<f32, ${leaves.length}>;
    @compute @workgroup_size(1) fn main(@builtin(workgroup_id) id: vec3u) { let whole = u; ${copies.join(' ')} }`;
  const data = Buffer.alloc(roundUp(16, size));
  for (const [index, [, offset, bytes]] of leaves.entries()) {
    if (bytes === 4) data.writeFloatLE(index + 1, offset);
    else data.writeUInt16LE(encodeSmallFloat(index + 1, 16), offset);
  }
  const buffers = [
    { group: 0, binding: 0, type: 'storage', data: new Float32Array(leaves.length) },
    { group: 0, binding: 1, type: 'uniform', data },
  ];
  const scene = { buffers, immediates: data, dispatch: [1, 1, 1] };
  return { shader: toHlsl(wgsl, options), scene, size, expected: leaves.map((_, index) => index + 1) };
}

const randomCases = (count, allowed, options) =>
  Array.from({ length: count }, (_, seed) => randomCase(seed + 1, allowed, options));

function expectRight(cases, outcomes) {
  for (const [index, { buffers, message }] of outcomes.entries()) {
    const copies = buffers && [...new Float32Array(Uint8Array.from(buffers[0].data).buffer)];
    expect(copies ?? message, cases[index].shader.code).toEqual(cases[index].expected);
  }
}

describeRequiring('constant buffers of random types, as DXIL', lackingDxc(), () => {
  test("are read at WGSL's offsets, in each kind of declaration", async () => {
    const cases = [...randomCases(70, UNIFORM), ...randomCases(50, WITH_HALVES), ...randomCases(20, IMMEDIATE)];
    for (const kind of [/ padding_0;/, /float16_t padding/, /uint4 m\d\[/, /float2 m\d_0;/, /row_major/, / m\d_m\d;/])
      expect(
        cases.some(({ shader }) => kind.test(shader.code)),
        String(kind),
      ).toBe(true);
    expectRight(cases, await runAsDxil(cases));
  });

  test('are valid as root constants where they hold immediate data', async () => {
    const jobs = randomCases(20, IMMEDIATE)
      .filter(({ size }) => size <= 240)
      .map(({ shader, size }) => {
        const signature = `RootConstants(num32BitConstants=${size / 4}, b0, space=4), UAV(u0)`;
        const [{ code, args }] = dxcJobsOf(shader);
        return {
          code: code.replace('[numthreads', `[RootSignature("${signature}")] [numthreads`),
          args: [...args, '--listing'],
        };
      });
    expect(jobs.length).toBeGreaterThan(10);
    for (const { status, message } of await compileWithDxc(jobs)) {
      expect(status, message).toBe('accepted');
      // No row is chosen at run time.
      expect(message).not.toMatch(/call .*cbufferLoadLegacy.*, i32 %/);
    }
  });
});

describeRequiring('constant buffers of random types, on Direct3D 11', lackingDirect3D(), () => {
  test("are read at WGSL's offsets", async () => {
    const options = { hlsl: { shaderModel: '5.0' } };
    const cases = [...randomCases(30, UNIFORM, options), ...randomCases(5, IMMEDIATE, options)];
    expectRight(cases, await runOnDirect3D(cases.map(({ shader, scene }) => direct3DJobOf(shader, scene))));
  });
});
