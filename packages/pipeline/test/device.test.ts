import { validatePipeline } from '@wgslc/compiler';
import { describe, expect, test } from 'vitest';
import {
  dispatchSize,
  interStageLimitOnD3D12,
  interStageLimitOnVulkan,
  normalizeExtent,
  normalizeOrigin,
  resolveLimits,
} from '../src/index.ts';

describe('resolveLimits', () => {
  test.each([
    ['compatibility', { maxStorageBuffersInVertexStage: 3 }, [3, 4, 8]],
    ['core', { maxStorageBuffersInVertexStage: 3 }, [8, 8, 8]],
    ['compatibility', { maxStorageBuffersInFragmentStage: 9, maxStorageBuffersPerShaderStage: 10 }, [0, 9, 10]],
    ['core', { maxStorageBuffersInFragmentStage: 9, maxStorageBuffersPerShaderStage: 10 }, [10, 10, 10]],
    ['compatibility', { maxStorageBuffersInVertexStage: 12 }, [12, 4, 12]],
    ['core', { maxStorageBuffersInVertexStage: 12 }, [12, 12, 12]],
    ['compatibility', { maxStorageTexturesInFragmentStage: 6 }, [0, 6, 6]],
    ['core', { maxStorageTexturesInFragmentStage: 6 }, [6, 6, 6]],
  ])('%s with %o', (featureLevel, asked, expected) => {
    const { limits } = resolveLimits({ featureLevel, limits: asked });
    const [kind] = /maxStorage(Buffers|Textures)/.exec(Object.keys(asked)[0]);
    expect(['InVertexStage', 'InFragmentStage', 'PerShaderStage'].map((suffix) => limits[kind + suffix])).toEqual(
      expected,
    );
  });

  test('the core feature evens the storage limits, but keeps the other defaults of compatibility mode', () => {
    expect(
      resolveLimits({ featureLevel: 'compatibility', features: ['core-features-and-limits'] }).limits,
    ).toMatchObject({
      maxStorageBuffersInVertexStage: 8,
      maxInterStageShaderVariables: 15,
    });
  });

  test.each([
    ['maxBindGroups', 6, 7],
    ['minUniformBufferOffsetAlignment', 64, 32],
  ])("%s may be the adapter's %d, but not %d", (name, best, past) => {
    const ask = (value) => resolveLimits({ limits: { [name]: value }, adapterLimits: { [name]: best } });
    expect(ask(best)).toMatchObject({ ok: true, diagnostics: [], limits: { [name]: best } });
    expect(ask(past)).toMatchObject({ ok: false, limits: null, diagnostics: [{ code: 'invalid-device' }] });
  });

  test("an in-stage limit cannot raise the per-stage limit past the adapter's", () => {
    const adapterLimits = { maxStorageBuffersPerShaderStage: 10 };
    const ask = (value) => resolveLimits({ limits: { maxStorageBuffersInFragmentStage: value }, adapterLimits });
    expect(ask(10)).toMatchObject({ ok: true, limits: adapterLimits });
    expect(ask(11)).toMatchObject({ ok: false, diagnostics: [{ code: 'invalid-device' }] });
  });

  test('an alignment is a power of two, and never gets worse', () => {
    expect(
      resolveLimits({ limits: { minStorageBufferOffsetAlignment: 512 } }).limits.minStorageBufferOffsetAlignment,
    ).toBe(256);
    for (const value of [0, 48, 2 ** 32]) {
      expect(resolveLimits({ limits: { minStorageBufferOffsetAlignment: value } }).ok).toBe(false);
    }
  });

  test('an unknown limit suggests the nearest', () => {
    expect(resolveLimits({ limits: { maxBindGroup: 4 } }).diagnostics).toMatchObject([
      { code: 'layout-key', notes: [{ message: 'did you mean `maxBindGroups`?' }] },
    ]);
  });
});

test('inter-stage limits follow from native ones', () => {
  expect(interStageLimitOnVulkan({ maxVertexOutputComponents: 128, maxFragmentInputComponents: 115 })).toBe(28);
  expect(interStageLimitOnVulkan({ maxVertexOutputComponents: 64, maxFragmentInputComponents: 128 })).toBe(16);
  expect(interStageLimitOnD3D12()).toBe(31);
});

describe('sizes', () => {
  test('take either form, and fill what is left out', () => {
    expect(normalizeExtent([5])).toEqual({ width: 5, height: 1, depthOrArrayLayers: 1 });
    expect(normalizeExtent(Uint32Array.of(5, 0, 7))).toEqual({ width: 5, height: 0, depthOrArrayLayers: 7 });
    expect(normalizeExtent({ width: 5.9, depthOrArrayLayers: 2 })).toEqual({
      width: 5,
      height: 1,
      depthOrArrayLayers: 2,
    });
    expect(normalizeOrigin([])).toEqual({ x: 0, y: 0, z: 0 });
    expect(normalizeOrigin([1, 2, 3])).toEqual({ x: 1, y: 2, z: 3 });
    expect(normalizeOrigin({ y: 2 })).toEqual({ x: 0, y: 2, z: 0 });
  });

  test.each([[[]], [[1, 1, 1, 1]], [{ height: 1 }], [[-1]], [[2 ** 32]], [[Number.NaN]], [4], [null]])(
    '%o is no extent',
    (extent) => {
      expect(() => normalizeExtent(extent)).toThrow(TypeError);
    },
  );

  test('an origin has at most three components', () => {
    expect(() => normalizeOrigin([0, 0, 0, 0])).toThrow('at most 3');
  });

  test('a dispatch covers the extent', () => {
    expect(dispatchSize({ workgroupSize: [8, 4, 1] }, { width: 16, height: 9 })).toEqual([2, 3, 1]);
    expect(dispatchSize({ workgroupSize: [8, 4, 2] }, [17, 0, 3])).toEqual([3, 0, 2]);
    expect(() => dispatchSize({}, [1])).toThrow('compute');
  });
});

describe('a newer device', () => {
  const toldOf = (device) =>
    validatePipeline('enable f16;', { device }).diagnostics.map(({ severity, message, notes }) => [
      `${severity}: ${message}`,
      ...notes.map((note) => note.message),
    ]);

  test('may have features that we do not know, and keeps the others', () => {
    expect(toldOf({ features: ['texture-compression-unaligned', 'shader-f16', 'subgroup'] })).toEqual([
      [expect.stringMatching(/^warning: .*`texture-compression-unaligned` is unknown/), expect.any(String)],
      [expect.stringMatching(/^warning: .*`subgroup` is unknown/), 'did you mean `subgroups`?'],
    ]);
  });

  test('may have limits that we do not know, but cannot be asked for them', () => {
    const features = ['shader-f16'];
    expect(toldOf({ features, adapterLimits: { maxRays: 1 } })[0][0]).toMatch(/^warning: .*`maxRays`/);
    expect(toldOf({ features, limits: { maxRays: 1 } })[0][0]).toMatch(/^error: .*`maxRays`/);
  });

  test('still has only strings for features', () => {
    expect(toldOf({ features: ['shader-f16', 7] })[0][0]).toMatch(/^error: .*must be a string/);
  });
});
