/** Compute shaders, each beside a loop in JavaScript that gives the same bits. */

export interface CpuKernel {
  readonly wgsl: string;
  readonly workgroups: number;
  byHand(results: Float32Array, numbers: Float32Array, invocations: number): void;
}

export const WORKGROUP_SIZE = 64;

const { fround, imul } = Math;

function shader(body: string, declarations = ''): string {
  return `
    @group(0) @binding(0) var<storage, read_write> results: array<f32>;
    @group(0) @binding(1) var<storage, read> numbers: array<f32>;
    ${declarations}
    @compute @workgroup_size(${WORKGROUP_SIZE})
    fn main(@builtin(global_invocation_id) id: vec3u, @builtin(local_invocation_index) lane: u32) { ${body} }`;
}

export const CPU_KERNELS: Readonly<Record<string, CpuKernel>> = {
  'matrix product': {
    workgroups: 1024,
    wgsl: shader(`
      let row = id.x / 256u;
      let column = id.x % 256u;
      var sum = 0.0;
      for (var k = 0u; k < 256u; k++) { sum += numbers[row * 256u + k] * numbers[k * 256u + column]; }
      results[id.x] = sum;`),
    byHand(results, numbers, invocations) {
      for (let index = 0; index < invocations; index++) {
        const row = index >> 8;
        const column = index & 255;
        let sum = 0;
        for (let k = 0; k < 256; k++) sum = fround(sum + fround(numbers[row * 256 + k] * numbers[k * 256 + column]));
        results[index] = sum;
      }
    },
  },
  Mandelbrot: {
    workgroups: 1024,
    wgsl: shader(`
      let c = vec2f(f32(id.x / 256u), f32(id.x % 256u)) / 128.0 - vec2f(1.5, 1.0);
      var z = vec2f(0.0, 0.0);
      var count = 0u;
      while (count < 200u && dot(z, z) < 4.0) {
        z = vec2f(z.x * z.x - z.y * z.y, 2.0 * z.x * z.y) + c;
        count++;
      }
      results[id.x] = f32(count);`),
    byHand(results, _, invocations) {
      for (let index = 0; index < invocations; index++) {
        const real = (index >> 8) / 128 - 1.5;
        const imaginary = (index & 255) / 128 - 1;
        let x = 0;
        let y = 0;
        let count = 0;
        for (; count < 200 && fround(fround(x * x) + fround(y * y)) < 4; count++) {
          const next = fround(fround(fround(x * x) - fround(y * y)) + real);
          y = fround(fround(2 * x * y) + imaginary);
          x = next;
        }
        results[index] = count;
      }
    },
  },
  hashing: {
    workgroups: 1024,
    wgsl: shader(
      `var state = id.x;
      for (var step = 0u; step < 128u; step++) { state = scramble(state); }
      results[id.x] = f32(state >> 8u);`,
      `fn scramble(seed: u32) -> u32 {
        let mixed = (seed ^ (seed >> 15u)) * 739982445u + 12345u;
        return mixed ^ (mixed >> 12u);
      }`,
    ),
    byHand(results, _, invocations) {
      for (let index = 0; index < invocations; index++) {
        let state = index;
        for (let step = 0; step < 128; step++) {
          const mixed = (imul(state ^ (state >>> 15), 739982445) + 12345) | 0;
          state = mixed ^ (mixed >>> 12);
        }
        results[index] = state >>> 8;
      }
    },
  },
  gravity: {
    workgroups: 256,
    wgsl: shader(
      `let own = body(id.x);
      var pull = vec3f(0.0, 0.0, 0.0);
      for (var other = 0u; other < 256u; other++) {
        let offset = body(other) - own;
        let squared = dot(offset, offset) + 0.125;
        pull += offset / (squared * sqrt(squared));
      }
      results[id.x] = pull.x + pull.y + pull.z;`,
      'fn body(index: u32) -> vec3f { return vec3f(numbers[3u * index], numbers[3u * index + 1u], numbers[3u * index + 2u]); }',
    ),
    byHand(results, numbers, invocations) {
      for (let index = 0; index < invocations; index++) {
        let pullX = 0;
        let pullY = 0;
        let pullZ = 0;
        for (let other = 0; other < 256; other++) {
          const x = fround(numbers[3 * other] - numbers[3 * index]);
          const y = fround(numbers[3 * other + 1] - numbers[3 * index + 1]);
          const z = fround(numbers[3 * other + 2] - numbers[3 * index + 2]);
          const squared = fround(fround(fround(fround(x * x) + fround(y * y)) + fround(z * z)) + 0.125);
          const cubed = fround(squared * fround(Math.sqrt(squared)));
          pullX = fround(pullX + fround(x / cubed));
          pullY = fround(pullY + fround(y / cubed));
          pullZ = fround(pullZ + fround(z / cubed));
        }
        results[index] = fround(pullX + pullY) + pullZ;
      }
    },
  },
  'tiled filter, with barriers': {
    workgroups: 4096,
    wgsl: shader(
      `tile[lane] = numbers[id.x];
      workgroupBarrier();
      var sum = 0.0;
      for (var tap = 0u; tap < 16u; tap++) { sum += tile[(lane + tap) & 63u] * f32(tap); }
      workgroupBarrier();
      tile[lane] = sum;
      workgroupBarrier();
      results[id.x] = sum - tile[63u - lane];`,
      'var<workgroup> tile: array<f32, 64>;',
    ),
    byHand(results, numbers, invocations) {
      const sums = new Float32Array(64);
      for (let first = 0; first < invocations; first += 64) {
        for (let lane = 0; lane < 64; lane++) {
          let sum = 0;
          for (let tap = 0; tap < 16; tap++) sum = fround(sum + fround(numbers[first + ((lane + tap) & 63)] * tap));
          sums[lane] = sum;
        }
        for (let lane = 0; lane < 64; lane++) results[first + lane] = sums[lane] - sums[63 - lane];
      }
    },
  },
};
