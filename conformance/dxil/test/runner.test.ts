/** The runner computes right what a proven compiler writes, and sees a planted fault of each kind that it claims to see. */
import { translate } from 'naga-wasm';
import { expect, test } from 'vitest';
import { lackingDxc } from '../../dxc/index.ts';
import { checkOutcome, sceneOfCase } from '../../execution/index.ts';
import { lackingCases, readCases } from '../../support/cases.ts';
import { describeRequiring } from '../../support/requirements.ts';
import { runAsDxil } from '../index.ts';

const KINDS = { uniform: 'uniform-buffer', storage: 'storage-buffer', 'read-only-storage': 'read-only-storage-buffer' };

function jobOf(code, nativeName, scene, waveSize) {
  const entryPoints = [
    { stage: 'compute', nativeName, profile: 'cs_6_2', flags: ['-HV', '2018', '-enable-16bit-types'] },
  ];
  const bindings = scene.buffers.map(({ group, binding, type }) => {
    return { group, binding, space: group, slot: binding, kind: KINDS[type], type: '' };
  });
  return { shader: { code, entryPoints, bindings }, scene, waveSize };
}

const SAMPLE_EVERY = 31;

/** naga stores the `int` that HLSL's `sign` gives as the bits of a float, and misplaces the columns of `f16` in a uniform. */
const NAGA_FAULTS = /builtin\/sign:f|f16_matrix.*inputSource="uniform"/;

describeRequiring("naga's HLSL", lackingDxc() ?? lackingCases('run'), () => {
  test('computes the recorded values', async () => {
    // naga's HLSL takes the workgroup count and overrides from a host that this test is not.
    const usable = ({ id, wgsl }, index) =>
      index % SAMPLE_EVERY === 0 && !/num_workgroups|override /.test(wgsl) && !NAGA_FAULTS.test(id);
    const translated = readCases('run')
      .filter(usable)
      .flatMap((source) => {
        try {
          const code = translate({ from: 'wgsl', source: source.wgsl, to: 'hlsl', options: { shaderModel: '6_2' } });
          return { source, job: jobOf(code, source.entryPoint, sceneOfCase(source), source.subgroupSize) };
        } catch {
          return [];
        }
      });
    const outcomes = await runAsDxil(translated.map(({ job }) => job));
    const accepted = [...outcomes.keys()].filter((index) => outcomes[index].status !== 'invalid');
    expect(accepted.length).toBeGreaterThan(100);
    const wrong = accepted.filter((index) => checkOutcome(translated[index].source, outcomes[index]).length > 0);
    expect(wrong.map((index) => translated[index].source.id)).toEqual([]);
  });
});

const JUNK = 0x5ead5eef;

/** Eight invocations in waves of four each store what the statements leave in `x`. */
async function run(statements) {
  const code = `RWByteAddressBuffer data : register(u0);
    groupshared uint cells[8];
    [numthreads(8, 1, 1)] void main(uint i : SV_GroupIndex) { uint x; ${statements} data.Store(4 * i, x); }`;
  const buffers = [{ group: 0, binding: 0, type: 'storage', data: new Uint32Array(8) }];
  const [outcome] = await runAsDxil([jobOf(code, 'main', { buffers, dispatch: [1, 1, 1] }, 4)]);
  return outcome.buffers ? [...new Uint32Array(Uint8Array.from(outcome.buffers[0].data).buffer)] : outcome.message;
}

describeRequiring('the DXIL runner', lackingDxc(), () => {
  test.each([
    ['cells[i] = i; GroupMemoryBarrierWithGroupSync(); x = cells[7 - i];', [7, 6, 5, 4, 3, 2, 1, 0]],
    ['x = 0; if (i % 2) { x = WaveActiveSum(i); } x += WaveActiveMax(x);', [4, 8, 4, 8, 12, 24, 12, 24]],
    ['x = asuint16(float16_t(2048 + i)) - 0x6800;', [0, 0, 1, 2, 2, 2, 3, 4]],
  ])('computes %s', async (statements, expected) => {
    expect(await run(statements)).toEqual(expected);
  });

  test.each([
    ['a missing barrier', 'cells[i] = i; x = cells[7 - i];'],
    ['a division by zero', 'x = 9 / i;'],
    ['a conversion out of range', 'x = uint(1e10 * i);'],
    ['a read from an inactive lane', 'x = 0; if (i % 2) { x = WaveReadLaneAt(i, 0); }'],
    ['a read outside an array', 'cells[i] = 1; GroupMemoryBarrierWithGroupSync(); x = cells[i + 1];'],
  ])('gives junk for %s', async (_, statements) => {
    expect(await run(statements)).toContain(JUNK);
  });

  test.each([
    ['cells[i + 1] = 1; x = cells[0];', 'outside its variable'],
    ['x = 0; if (i > 2) { GroupMemoryBarrierWithGroupSync(); }', 'the same barrier'],
  ])('stops at %s', async (statements, words) => {
    expect(await run(statements)).toContain(words);
  });
});
