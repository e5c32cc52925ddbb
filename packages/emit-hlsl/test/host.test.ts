import { describe, expect, test } from 'vitest';
import { computing, toHlsl, tryHlsl } from './compile.ts';

const FLAGS = '-HV 2021 -Gis -opt-disable structurize-loop-exits-for-unroll -res-may-alias';

const PIPELINE = `
@group(1) @binding(2) var<uniform> tint: vec4f;
fn tinted() -> vec4f { return tint; }
@vertex fn vs(@builtin(instance_index) i: u32) -> @builtin(position) vec4f { return tinted() * f32(i); }
@fragment fn fs() -> @location(0) vec4f { return tinted(); }`;

test('DXC shares no handles in an entry point that reaches a loop with a buffer on its way out', () => {
  const { entryPoints } = toHlsl(`
    @group(0) @binding(0) var<storage, read_write> data: array<u32, 8>;
    fn find() -> u32 { for (var i = 0; i < 4; i++) { if data[i] == 1 { return data[7]; } } return 0; }
    @compute @workgroup_size(1) fn searches() { data[0] = find(); }
    @compute @workgroup_size(1) fn clears() { for (var i = 0; i < 4; i++) { data[i] = 0; } }`);
  expect(entryPoints.map(({ flags }) => flags.join(' '))).toEqual([`${FLAGS} -opt-disable gvn`, FLAGS]);
});

describe('registers', () => {
  test('are the bindings, in the spaces of their groups', () => {
    const { code } = toHlsl(`
      @group(0) @binding(1) var<storage> source: u32;
      @group(1) @binding(2) var<storage, read_write> sink: vec4f;
      @group(2) @binding(3) var image: texture_depth_2d;
      @group(2) @binding(4) var compare: sampler_comparison;
      @group(3) @binding(5) var written: texture_storage_2d<rgba8snorm, write>;
      @group(3) @binding(6) var places: texture_storage_2d<r32uint, read>;
      @compute @workgroup_size(1) fn main() {
        sink = vec4f(textureSampleCompareLevel(image, compare, vec2f(), f32(source)));
        textureStore(written, textureLoad(places, vec2u()).xy, sink);
      }`);
    expect(code).toContain('\nRWByteAddressBuffer sink : register(u2, space1);');
    expect(code).toMatch(/^ByteAddressBuffer source : register\(t1\);/m);
    expect(code).toContain('Texture2D<float> image : register(t3, space2);');
    expect(code).toContain('SamplerComparisonState compare : register(s4, space2);');
    expect(code).toContain('RWTexture2D<snorm float4> written : register(u5, space3);');
    expect(code).toContain('\nTexture2D<uint4> places : register(t6, space3);');
  });

  test('can differ by stage', () => {
    const { code, bindings } = toHlsl(PIPELINE, {
      bindings: [{ group: 1, binding: 2, stage: 'fragment', space: 0, slot: 7 }],
    });
    expect(bindings).toMatchObject([
      { stage: 'vertex', space: 1, slot: 2 },
      { stage: 'fragment', space: 0, slot: 7 },
    ]);
    expect(code).toContain('register(b2, space1)');
    expect(code).toContain('register(b7)');
  });

  test('clash only within one letter', () => {
    const shader = computing('data[0] = scale;', '@group(0) @binding(1) var<uniform> scale: u32;');
    expect(tryHlsl(shader, { bindings: [{ group: 0, binding: 1, slot: 0 }] }).ok).toBe(true);
    expect(tryHlsl(PIPELINE, { hostValuesSlot: { space: 1, slot: 2 } }).diagnostics).toMatchObject([
      { message: expect.stringContaining('`tint` and `host_values`') },
    ]);
  });

  test.each([
    { bindings: [{ group: 0, binding: 2, slot: 1 }] },
    { immediatesSlot: { space: 0, slot: 1 } },
    { entryPointSlots: [{ name: 'main', immediates: { space: 0, slot: 1 } }] },
  ])('a clash is found whichever option makes it: %j', (options) => {
    const shader = computing(
      'data[0] = scale + bias + step;',
      `@group(0) @binding(1) var<uniform> scale: u32;
      @group(0) @binding(2) var<uniform> bias: u32;
      var<immediate> step: u32;`,
    );
    expect(tryHlsl(shader).ok).toBe(true);
    expect(tryHlsl(shader, options).diagnostics).toMatchObject([
      { message: expect.stringContaining('both put at slot 1 of space 0') },
    ]);
  });

  test('include the parts of an external texture', () => {
    const { bindings } = toHlsl(`@group(0) @binding(3) var video: texture_external;
      @fragment fn main() -> @location(0) vec4f { return textureLoad(video, vec2u()); }`);
    expect(bindings.map(({ part, slot }) => [part, slot])).toEqual([
      [undefined, 3],
      ['second-plane', 4],
      ['parameters', 5],
    ]);
  });
});

describe('values from the host', () => {
  test('are reported for the entry point that needs them', () => {
    const [vertex, fragment] = toHlsl(PIPELINE).entryPoints;
    expect(vertex.hostValues).toEqual({ space: 4, slot: 1, size: 4, values: [{ kind: 'base-instance', offset: 0 }] });
    expect(fragment.hostValues).toBeUndefined();
  });

  test('stay out of the groups in use, beside the immediates', () => {
    const { code, entryPoints } = toHlsl(`var<immediate> step: u32;
      @group(4) @binding(0) var<storage, read_write> sum: u32;
      @compute @workgroup_size(1) fn main(@builtin(workgroup_index) index: u32) { sum = index + step; }`);
    expect(entryPoints[0]).toMatchObject({
      immediates: { space: 5, slot: 0 },
      hostValues: { space: 5, slot: 1, size: 12 },
    });
    expect(code).toContain('register(b0, space5)');
    expect(code).toContain('register(b1, space5)');
  });
});

describe('profiles', () => {
  const needsOf = (source: string) =>
    toHlsl(source).entryPoints.map(({ profile, flags }) => [profile, flags?.join(' ')]);

  test('are 6.0 unless more is needed', () => {
    expect(needsOf(`enable f16; ${PIPELINE}`)).toEqual([
      ['vs_6_0', FLAGS],
      ['ps_6_0', FLAGS],
    ]);
  });

  test('are 6.2 for all entry points where one uses f16', () => {
    const source = `enable f16; ${computing('data[0] = u32(f16(data[1]));')} @fragment fn fs() {}`;
    expect(needsOf(source)).toEqual([
      ['cs_6_2', `${FLAGS} -enable-16bit-types`],
      ['ps_6_2', `${FLAGS} -enable-16bit-types`],
    ]);
  });

  test('are 6.6 only for the entry point with a wave size', () => {
    const source = `enable subgroups, subgroup_size_control;
      @compute @workgroup_size(32) @subgroup_size(16) fn fixed() {}
      @compute @workgroup_size(32) fn free() {}`;
    expect(needsOf(source).map(([profile]) => profile)).toEqual(['cs_6_6', 'cs_6_0']);
    expect(toHlsl(source).code).toContain('[WaveSize(16)]');
  });
});

test.each([
  ['@compute @workgroup_size(1, 1, 65) fn main() {}', '64 along z'],
  [
    'enable subgroups, subgroup_size_control; @compute @workgroup_size(2) @subgroup_size(2) fn main() {}',
    'from 4 to 128',
  ],
  ['@fragment fn main() -> @location(8) f32 { return 1; }', '8 render targets'],
])('refuses what Direct3D cannot do: %s', (source, reason) => {
  expect(tryHlsl(source).diagnostics).toMatchObject([
    { code: 'unsupported-on-target', message: expect.stringContaining(reason) },
  ]);
});

test('line directives name the WGSL', () => {
  const { code } = toHlsl(computing('\ndata[0] = 7;'), { lineDirectives: true, path: 'seven.wgsl' });
  expect(code).toContain('#line 4 "seven.wgsl"\n    data.Store(0u, 7u);');
});
