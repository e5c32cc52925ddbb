import { check, validatePipeline } from '@wgslc/compiler';
import { describe, expect, test } from 'vitest';
import { build, COMPATIBILITY, compute, errors, expectLimit, printed, programOf } from './support.ts';

describe('entry points', () => {
  const SOURCE = `@vertex fn vs() -> @builtin(position) vec4f { return vec4f(); }
    @fragment fn red() {} @fragment fn blue() {} ${compute()}`;
  const names = (layout, entryPoints) => programOf(SOURCE, layout, { entryPoints }).entryPoints.map(({ name }) => name);

  test.each([
    [undefined, undefined, ['vs', 'red', 'blue', 'main']],
    [undefined, ['main', 'red'], ['red', 'main']],
    [{ compute: {} }, undefined, ['main']],
    [{ vertex: {}, fragment: { entryPoint: 'blue' } }, undefined, ['vs', 'blue']],
    [{ vertex: {}, fragment: { entryPoint: 'blue' } }, ['vs'], ['vs']],
    [{ vertex: {}, fragment: {} }, ['vs', 'red'], ['vs', 'red']],
    [{ fragment: { entryPoint: 'red' } }, ['vs', 'red'], ['vs', 'red']],
  ])('%j with the names %j gives %j', (layout, requested, expected) => {
    expect(names(layout, requested)).toEqual(expected);
  });

  test.each([
    [undefined, ['mian']],
    [{ fragment: {} }, undefined],
    [{ fragment: {} }, ['red', 'blue']],
    [{ compute: { entryPoint: 'vs' } }, undefined],
    [{ compute: { entryPoint: '' } }, undefined],
    [{ compute: { module: 1 } }, undefined],
    [{ compute: {} }, ['vs']],
    [{ fragment: { entryPoint: 'red' } }, ['blue']],
  ])('%j with the names %j is refused', (layout, entryPoints) => {
    expect(errors(SOURCE, layout, { entryPoints })).toEqual(['unknown-entry-point']);
  });
});

describe('constants', () => {
  const source = (type) => `enable f16; override c: ${type}; var<private> v: ${type}; ${compute('v = c;')}`;
  const converted = (type, c) =>
    programOf(source(type), { compute: { constants: { c } } }).functions[0].body[0].value.value;

  test.each([
    ['bool', 0.5, true],
    ['bool', -0, false],
    ['u32', true, 1],
    ['u32', -0.9, 0],
    ['u32', 4294967295.5, 4294967295],
    ['i32', -2147483648.5, -2147483648],
    ['i32', 2147483647, 2147483647],
    ['f32', 0.1, Math.fround(0.1)],
    ['f32', -0, -0],
    ['f32', 3.4028235e38, 3.4028234663852886e38],
    ['f16', 65504, 65504],
    ['f16', 0.1, 0.0999755859375],
  ])('%s takes %s as %s', (type, given, value) => {
    expect(converted(type, given)).toBe(value);
  });

  test.each([
    ['u32', -1],
    ['u32', 2 ** 32],
    ['i32', 2 ** 31],
    ['i32', -(2 ** 31) - 1],
    ['f32', 3.4028236e38],
    ['f16', 65520],
    ['u32', 'auto'],
  ])('%s refuses %s', (type, c) => {
    expect(errors(source(type), { compute: { constants: { c } } })).toEqual(['invalid-constant']);
  });

  const SIZED = `@id(7) override x = 1u; override y = 1u; override unused = 1; ${compute('', 'x, y')}`;
  const size = (stated, constants) =>
    programOf(SIZED, { compute: { constants: stated } }, { constants }).entryPoints[0].workgroupSize;

  test("the caller's lie over the layout's, by name or id, and may be text", () => {
    expect(size({ 7: 2, y: 3, unused: 0 })).toEqual([2, 3, 1]);
    expect(size({ 7: 2, y: 3 }, { x: 4 })).toEqual([4, 3, 1]);
    expect(size({ y: 3 }, { 7: '0x10', y: 'true' })).toEqual([16, 1, 1]);
  });

  test('a wrong key or text is refused', () => {
    expect(errors(SIZED, { compute: { constants: { x: 2 } } })).toEqual(['unknown-constant']);
    expect(errors(SIZED, undefined, { constants: { z: 2 } })).toEqual(['unknown-constant']);
    expect(errors(SIZED, undefined, { constants: { x: 2, 7: 3 } })).toEqual(['invalid-constant']);
    for (const y of ['', 'many', Number.NaN, null])
      expect(errors(SIZED, undefined, { constants: { y } })).toEqual(['invalid-constant']);
  });

  test("one of the caller's need only exist in some module", () => {
    expect(errors([SIZED, '@fragment fn fs() {}'], undefined, { constants: { y: 2 } })).toEqual([]);
  });
});

describe('workgroups', () => {
  const sized = (x, y, z, device = {}) => [
    `override x: u32; ${compute('', `x, ${y}, ${z}`)}`,
    { device, compute: { constants: { x } } },
  ];

  test('have limits on their size', () => {
    expectLimit('maxComputeWorkgroupSizeX', 256, (size) => sized(size, 1, 1));
    expectLimit('maxComputeWorkgroupSizeY', 128, (size) => sized(1, size, 1, COMPATIBILITY));
    expectLimit('maxComputeWorkgroupSizeZ', 64, (size) => sized(1, 1, size));
    const roomy = { limits: { maxComputeWorkgroupSizeX: 1024 } };
    expectLimit('maxComputeInvocationsPerWorkgroup', 256, (size) => sized(size, 1, 1, roomy));
    expect([errors(...sized(8, 8, 4)), errors(...sized(8, 8, 5))]).toEqual([[], ['device-limit']]);
    expect(errors(compute('', '4096'))).toEqual([]);
  });

  test('have a limit on their memory, with each variable rounded up to 16 bytes', () => {
    const source = `override n: u32; var<workgroup> a: array<u32, n>; var<workgroup> b: u32; var<workgroup> unused: mat4x4f;
      ${compute('a[0] = b;')}`;
    const holding = (n) => errors(source, { device: {}, compute: { constants: { n } } });
    expect([4092, 4093].map(holding)).toEqual([[], ['device-limit']]);
  });
});

describe('subgroup sizes', () => {
  const shader = (workgroup, attribute = '@subgroup_size(size)') => `enable subgroups, subgroup_size_control;
    override size: u32; override twice = size * 2; var<private> v: u32;
    @compute @workgroup_size(${workgroup}) ${attribute} fn main(@builtin(subgroup_size) actual: u32) {
      if actual >= 32 { v = 111; } else { v = 222; }
    }`;
  const on = (device) => ({ device: { features: ['subgroup-size-control'], ...device } });
  const RANGE = { subgroupMinSize: 8, subgroupMaxSize: 32 };

  test.each([
    [8, '64', RANGE, []],
    [32, '64', RANGE, []],
    [4, '64', RANGE, ['unsupported-subgroup-size']],
    [64, '64', RANGE, ['unsupported-subgroup-size']],
    [12, '48', RANGE, ['invalid-subgroup-size']],
    [32, '16, 2', RANGE, ['invalid-subgroup-size']],
    [0, '64', RANGE, ['invalid-size']],
    [8, '8, 4', { maxComputeWorkgroupSubgroups: 4 }, []],
    [8, '8, 5', { maxComputeWorkgroupSubgroups: 4 }, ['unsupported-subgroup-size']],
  ])('%d in a workgroup of %s on %j', (size, workgroup, device, expected) => {
    expect(errors(shader(workgroup), on(device), { constants: { size } })).toEqual(expected);
  });

  test.each([
    ['64', on(RANGE), undefined, 32],
    ['48', on(RANGE), undefined, 16],
    ['256', undefined, undefined, 128],
    ['256', undefined, 32, 32],
    ['64', on({ subgroupMaxSize: 8 }), 32, 8],
    ['size * 16', on(RANGE), undefined, 16],
  ])(
    '"auto" for a workgroup of %s on %j with the default %s is %d',
    (workgroup, layout, defaultSubgroupSize, expected) => {
      const program = programOf(shader(workgroup), layout, { constants: { size: 'auto' }, defaultSubgroupSize });
      expect(program.entryPoints[0].subgroupSize).toBe(expected);
    },
  );

  test('"auto" works through another override, and from the layout', () => {
    const layout = { ...on(RANGE), compute: { constants: { size: 'auto' } } };
    expect(programOf(shader('size, 1', '@subgroup_size(twice / 2)'), layout).entryPoints[0].subgroupSize).toBe(32);
  });

  test('"auto" says why no size fits', () => {
    expect(build(shader('12'), on(RANGE), { constants: { size: 'auto' } }).diagnostics).toMatchObject([
      { code: 'unsupported-subgroup-size', notes: [{}, {}, { message: expect.stringContaining('with 8,') }] },
    ]);
  });

  test('the default size rejects nothing', () => {
    const program = programOf(shader('64'), on({}), { constants: { size: 16 }, defaultSubgroupSize: 32 });
    expect(program).toMatchObject({ subgroupSizes: [32, 32], entryPoints: [{ subgroupSize: 16 }] });
  });

  test.each([
    ['@subgroup_size(16)', undefined, 32, ['222']],
    ['', undefined, 32, ['111']],
    ['', on({ subgroupMinSize: 8, subgroupMaxSize: 8 }), 32, ['222']],
    ['', on(RANGE), 32, ['111', '222']],
    ['', undefined, undefined, ['111', '222']],
  ])('the built-in folds where the size is known: %s %j %s', (attribute, layout, defaultSubgroupSize, kept) => {
    expect(printed(shader('64', attribute), layout, { defaultSubgroupSize }).match(/111|222/g)).toEqual(kept);
  });
});

test('a constant subgroup size that does not divide the workgroup fails the pipeline, and not the module', () => {
  const source = 'enable subgroups, subgroup_size_control; @compute @workgroup_size(6) @subgroup_size(4) fn main() {}';
  expect(check(source).diagnostics).toEqual([]);
  expect(validatePipeline(source).diagnostics).toMatchObject([{ code: 'invalid-subgroup-size' }]);
});
