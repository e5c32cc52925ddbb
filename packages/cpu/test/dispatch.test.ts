import { describe, expect, test } from 'vitest';
import { IDS, lineOf, open } from './support.ts';

const PARTICLES = open(`
  struct Particle { position: vec3f, speed: f32 }
  @group(0) @binding(0) var<storage, read_write> particles: array<Particle>;
  @group(0) @binding(1) var<uniform> time: f32;
  @group(0) @binding(2) var<storage, read_write> moved: atomic<u32>;
  @compute @workgroup_size(2) fn main(${IDS}) {
    if id.x >= arrayLength(&particles) { return; }
    particles[id.x].position.x += particles[id.x].speed * time + f32(id.x);
    atomicAdd(&moved, 1);
  }`);

describe('dispatch', () => {
  test('changes typed arrays in place, also at an odd offset', () => {
    const particles = Float32Array.of(0, 0, 0, 1, 5, 0, 0, 2, 0, 0, 0, 3);
    const moved = new Uint8Array(5).subarray(1);
    PARTICLES.dispatch('main', { workgroups: [2], resources: { particles, '0:1': Float32Array.of(2), moved } });
    expect([...particles]).toEqual([2, 0, 0, 1, 10, 0, 0, 2, 8, 0, 0, 3]);
    expect(moved[0]).toBe(3);
  });

  test('changes plain values in place, also where elements were one object', () => {
    const particle = { position: [0, 0, 0], speed: 1 };
    const resources = { particles: [particle, particle], time: 2, moved: 0 };
    PARTICLES.dispatch('main', { resources });
    expect(resources.particles.map(({ position }) => position[0])).toEqual([2, 3]);
    expect([particle.position[0], resources.moved]).toEqual([2, 2]);
  });

  test.each([
    [{ resources: { particle: [] } }, 'no resource `particle`; did you mean `particles`?'],
    [{ resources: { particles: new Float32Array(3), time: 1, moved: 0 } }, '`particles` has 12 bytes'],
    [{ resources: { particles: new Float64Array(4), time: 1, moved: 0 } }, '`particles` is a Float64Array'],
    [{ resources: { particles: [], time: 1, moved: 0 } }, '`particles` must be a list of at least 1'],
    [{ workgroups: [1.5] }, 'the option `workgroups` must be'],
    [{ workgroup: 1 }, 'did you mean `workgroups`?'],
  ])('names what is wrong with %j', (options, message) => {
    expect(() => PARTICLES.dispatch('main', options)).toThrow(message);
  });

  test('holds lanes at barriers, and starts each workgroup from zeros', () => {
    const shader = open(`
      override size = 8u;
      @group(0) @binding(0) var<storage, read_write> sums: array<u32>;
      var<workgroup> partial: array<u32, size>;
      @compute @workgroup_size(size) fn main(${IDS}) {
        partial[lane] += id.x;
        for (var stride = size / 2; stride > 0; stride /= 2) {
          workgroupBarrier();
          if lane < stride { partial[lane] += partial[lane + stride]; }
        }
        if lane == 0 { sums[id.x / size] = partial[0]; }
      }`);
    const sums = [0, 0];
    const { findings } = shader.dispatch('main', { workgroups: 2, resources: { sums }, diagnose: true });
    expect([sums, findings]).toEqual([[28, 92], []]);
    shader.dispatch('main', { workgroups: 2, resources: { sums }, constants: { size: 4 } });
    expect(sums).toEqual([6, 22]);
  });

  test('has subgroups of the chosen size, in which only active lanes count', () => {
    const shader = open(`enable subgroups; diagnostic(off, subgroup_uniformity);
      @group(0) @binding(0) var<storage, read_write> sums: array<u32>;
      @compute @workgroup_size(8) fn main(${IDS}) { if lane != 1 { sums[lane] = subgroupAdd(lane); } }`);
    const sumsWith = (subgroupSize) => {
      const sums = new Uint32Array(8);
      shader.dispatch('main', { resources: { sums }, subgroupSize });
      return [...sums];
    };
    expect(sumsWith(4)).toEqual([5, 0, 5, 5, 22, 22, 22, 22]);
    expect(sumsWith(8)).toEqual([27, 0, 27, 27, 27, 27, 27, 27]);
  });

  test('reports progress, and a callback can end the run', () => {
    const fractions = [];
    const onProgress = (fraction) => {
      if (fractions.push(fraction) === 2) throw new Error('enough');
    };
    const resources = { particles: new Float32Array(32), time: 1, moved: 0 };
    expect(() => PARTICLES.dispatch('main', { workgroups: 4, resources, onProgress })).toThrow('enough');
    expect([fractions, resources.moved]).toEqual([[0.25, 0.5], 4]);
  });

  test('refuses a workgroup that would not fit in memory', () => {
    const shader = open('@compute @workgroup_size(65536, 65536) fn main() { workgroupBarrier(); }');
    expect(() => shader.dispatch('main')).toThrow('one workgroup of `main` may take 1073741824 bytes');
  });

  test('traces one invocation', () => {
    const steps = [];
    const shader = open(`fn twice(n: u32) -> u32 { return 2 * n; }
      @compute @workgroup_size(4) fn main(${IDS}) {
        var total = twice(id.x);
        if total > 4 { total += 1; }
      }`);
    shader.dispatch('main', { workgroups: 2, only: [5], onTrace: ({ line, text }) => steps.push(`${line}: ${text}`) });
    expect(steps).toEqual(['1: return 10', '3: total = 10', '4: total > 4 = true', '4: total = 11']);
  });
});

describe('the step limit', () => {
  test.each([
    ['an outer loop around one that ends', 'for (var i = 3u; i >= 0; i--) { // here\n _ = short(); }'],
    ['an inner loop', 'for (var i = 0; i < 2; i++) {\n while lane < 9 { // here\n} }'],
    ['a loop with a barrier', 'for (var i = 0u; i != 7; i += 2) { // here\n workgroupBarrier(); _ = short(); }'],
  ])('names %s', (_, body) => {
    const source = `fn short() -> i32 { var n = 0; for (; n < 50; n++) {} return n; }
      @compute @workgroup_size(2) fn main(${IDS}) {\n${body}\n}`;
    const diagnostics = [expect.objectContaining({ code: 'step-limit', line: lineOf(source, 'here') })];
    expect(() => open(source).dispatch('main', { stepLimit: 10_000 })).toThrow(
      expect.objectContaining({ diagnostics }),
    );
  });

  test('is for each invocation, and exact', () => {
    const shader = open('@compute @workgroup_size(8) fn main() { for (var i = 0; i < 100; i++) {} }');
    expect(() => shader.dispatch('main', { stepLimit: 99 })).toThrow('within the limit of 99 steps');
    expect(shader.dispatch('main', { workgroups: 9, stepLimit: 100 })).toEqual({ findings: [] });
  });
});
