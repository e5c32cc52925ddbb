/** Faults that only an optimizer or a linker shows. Each is planted again, to see that the judge would notice it. */
import { compile } from '@wgslc/compiler';
import { expect, test } from 'vitest';
import { describeRequiring } from '../../support/requirements.ts';
import { lackingMetalLinker, lackingMetalRunner, linkMetal, runMetal } from '../index.ts';

const TWO_VIEWS = `@group(0) @binding(0) var<storage, read_write> memory: buffer<16>;
  @compute @workgroup_size(1) fn main() {
    let words = bufferView<array<u32, 4>>(&memory, 0);
    let float = bufferView<f32>(&memory, words[3]);
    words[0] = 7;
    *float = 2;
    words[1] = words[0];
  }`;

const DIVIDING = `@group(0) @binding(0) var<storage, read_write> pair: vec2i;
  @compute @workgroup_size(1) fn main() { pair.x /= pair.y; }`;

describeRequiring('optimized MSL', lackingMetalRunner(), () => {
  test('sees a write through one view of a buffer in another', async () => {
    const { code, entryPoints } = compile(TWO_VIEWS, { target: 'msl' });
    const jobs = [code, code.replaceAll('__attribute__((__may_alias__))', '')].map((msl) => ({
      id: 'views',
      msl,
      entryPoint: entryPoints[0].nativeName,
      workgroupSize: [1, 1, 1],
      dispatch: [1, 1, 1],
      buffers: [{ slot: 0, data: new Uint8Array(16) }],
    }));
    const [right, stale] = (await runMetal(jobs, 'optimized')).map(({ buffers }) => Buffer.from(buffers[0].data));
    expect([right.readFloatLE(4), stale.readUInt32LE(4)]).toEqual([2, 7]);
  });
});

describeRequiring('two outputs that divide', lackingMetalLinker(), () => {
  test('link into one library', async () => {
    const units = ['a_', 'b_'].map((id) => ({
      id,
      msl: compile(DIVIDING, { target: 'msl', msl: { entryPointPrefix: id } }).code,
    }));
    expect(await linkMetal(units)).toEqual({ ok: true, log: '' });
    const external = units.map(({ id, msl }) => ({ id, msl: msl.replaceAll('static ', '') }));
    expect((await linkMetal(external)).log).toMatch(/wgsl_divide.*multiply defined/);
  });
});
