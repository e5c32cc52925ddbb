import { compile } from '@wgslc/compiler';
import { expect, test } from 'vitest';
import { describeRequiring } from '../../support/requirements.ts';
import { lackingMesa, runOnMesa } from '../index.ts';

const NESTED_CONTINUE = `@group(0) @binding(0) var<storage, read_write> data: array<u32, 4>;
  @compute @workgroup_size(1) fn main() {
    for (var i = 0u; i < data[3]; i++) {
      switch data[1] {
        case 1: { switch i { case 1: { continue; } default: { data[0] += 10; } } }
        default: {}
      }
      data[0]++;
    }
  }`;

describeRequiring('GLSL on Mesa', lackingMesa(), () => {
  test('continues a loop from inside two switches, which Mesa gets wrong as it is written', async () => {
    const program = compile(NESTED_CONTINUE, { target: 'glsl' });
    const [entry] = program.entryPoints;
    const asWritten = {
      ...program,
      entryPoints: [{ ...entry, code: entry.code.replace('continues_1 = true;', 'continue;') }],
    };
    const scene = {
      buffers: [{ group: 0, binding: 0, type: 'storage', data: Uint32Array.of(0, 1, 0, 2) }],
      dispatch: [1, 1, 1],
    };
    const outcomes = await runOnMesa([program, asWritten].map((each) => ({ program: each, scene })));
    const [right, wrong] = outcomes.map(({ buffers }) => Buffer.from(buffers[0].data).readUInt32LE(0));
    expect(right).toBe(11);
    expect(wrong).not.toBe(11);
  });
});
