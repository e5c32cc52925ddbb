/** For each remedy that an option turns on: a shader in which the fault can arise, and what shows that it no longer can. */

/** A kernel that changes `data` in place. `a` and `b` are its first two numbers, and `x` and `y` are floats from them. */
export function kernel(body: string, declarations = ''): string {
  return `enable f16;
    @group(0) @binding(0) var<storage, read_write> data: array<u32, 16>;
    ${declarations}
    @compute @workgroup_size(1) fn main(@builtin(local_invocation_index) thread_number: u32) {
      let a = data[0];
      let b = data[1];
      let x = f32(b) * -0.375;
      let y = f32(b) * 0.25;
      ${body}
    }`;
}

export const INPUT = Uint32Array.of(0x10004, 2, 0xfffffffe, 0, 0x80ff017f, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);

const sampling = (type: string, sampler: string, call: string): string => `
  @group(0) @binding(0) var t: ${type};
  @group(0) @binding(1) var s: ${sampler};
  @fragment fn main(@location(0) at: vec3f) -> @location(0) vec4f { return vec4f(${call}); }`;

/** `faulty` matches the output only without the remedy. One with `isDrawn` has its values checked by the scenes. */
export const WORKAROUND_CASES = {
  'unsigned-division': {
    wgsl: kernel(`data[5] = ((a * a) >> 16) % 3; data[6] = data[2] / b; data[7] = 4294967294 % (b + 1);
      data[8] = (vec2(a, data[2]) / vec2(7u, 4u)).x; data[2] %= 5;`),
    faulty: />> 16u\) % 3u/,
  },
  'return-in-switch': {
    wgsl: kernel(
      'for (var i = 0u; i < 5; i++) { data[5 + i] = pick(i); } switch b { case 2 { return; } default {} } data[15] = 1;',
      `fn pick(n: u32) -> u32 {
        switch n {
          case 0 { return 10; }
          case 1 { loop { data[14]++; if data[14] > 2 { return 11; } } }
          case 2, 3 { if n == 2 { break; } switch n { default { return 13; } } }
          default { return 14; }
        }
        return 12;
      }`,
    ),
    faulty: /case 0u: \{\s+return/,
  },
  'cube-gradients': {
    wgsl: sampling('texture_cube_array<f32>', 'sampler', 'textureSampleGrad(t, s, at, 1, at.yzx, at.zxy)'),
    faulty: /gradientcube/,
    isDrawn: true,
  },
  'depth-array-level': {
    wgsl: sampling('texture_depth_2d_array', 'sampler_comparison', 'textureSampleCompareLevel(t, s, at.xy, 1, at.z)'),
    faulty: /level\(0\)/,
    isDrawn: true,
  },
  'log-and-atomic-load': {
    wgsl: kernel(
      'atomicStore(&count, a); data[5] = atomicLoad(&count) + u32(log(vec2(f32(a), y)).x * 100);',
      'var<workgroup> count: atomic<u32>;',
    ),
    faulty: /log\(float2|= atomic_load_explicit\(&count/,
  },
  'workgroup-bool': {
    wgsl: kernel(
      `state.cells[b] = Cell(vec3(true, a == 0, b == 2), 7); state.cells[b].open.zy = vec2(false, true);
      state.cells[1] = state.cells[b]; flip(&state.cells[1].open); atomicAdd(&state.count, 5);
      done = bump(); done |= false; rows[b][b] = true;
      let all_cells = workgroupUniformLoad(&state.cells);
      data[5] = dot(vec3u(all_cells[1].open), vec3(1u, 2, 4)); data[6] = dot(vec3u(state.cells[2].open), vec3(1u, 2, 4));
      data[7] = u32(workgroupUniformLoad(&done)) + all_cells[1].weight; data[8] = atomicLoad(&state.count);
      data[9] = u32(rows[2].z) + 2 * u32(rows[1].z);`,
      `struct Cell { open: vec3<bool>, weight: u32 }
      struct State { count: atomic<u32>, cells: array<Cell, 9> }
      var<workgroup> state: State; var<workgroup> done: bool; var<workgroup> rows: array<vec4<bool>, 3>;
      fn flip(p: ptr<workgroup, vec3<bool>>) { *p = !*p; }
      fn bump() -> bool { data[10]++; return true; }`,
    ),
    faulty: /threadgroup (bool|array<bool|State )/,
  },
  'bool-component-store': {
    wgsl: kernel(
      'flags[b] = true; flags[i32(b) - 1] = raise(); data[5] = dot(vec4u(flags), vec4(1u, 2, 4, 8));',
      'var<private> flags: vec4<bool>; fn raise() -> bool { flags.w = true; return true; }',
    ),
    faulty: /flags\[.*\] =/,
  },
  'f16-constants': {
    wgsl: kernel('data[5] = u32(WEIGHTS[b] * GAIN);', 'const WEIGHTS = array(1h, 2h, 3h); const GAIN = 4h;'),
    faulty: /constant (array<)?half/,
  },
  'uniform-index': {
    wgsl: kernel(
      'data[5] = rows[b - 2][b] + tight[b * 2] + rows[1][0];',
      `@group(0) @binding(1) var<uniform> rows: array<vec4u, 4>;
      @group(0) @binding(2) var<uniform> tight: array<u32, 16>;`,
    ),
    faulty: /OpAccessChain %ptr_Uniform_(?!vec)/,
  },
  'matrix-argument': {
    wgsl: kernel(
      'var m = mat2x2f(x, y, 3, 4); for (var i = 0; i < 2; i++) { m = twice(m, Turn(m * 2), b); } data[5] = u32(-m[0].x);',
      `struct Turn { m: mat2x2f }
      fn twice(m: mat2x2f, turn: Turn, i: u32) -> mat2x2f { return m + turn.m * m[i - 1].y; }`,
    ),
    faulty: /OpFunctionParameter %mat/,
  },
  'sample-compare': {
    wgsl: sampling('texture_depth_2d', 'sampler_comparison', 'textureSampleCompare(t, s, at.xy, at.z, vec2(1))'),
    faulty: /OpImageSampleDref/,
    isDrawn: true,
  },
  'vector-clamp': {
    wgsl: kernel(`let v = clamp(vec3(x, y, 9), vec3(-0.5), vec3(y * 4)) + max(vec3(x), vec3(-1, 0, y)) + saturate(vec3(y, x, 3));
      data[5] = bitcast<u32>(v.x); data[6] = bitcast<u32>(v.y); data[7] = bitcast<u32>(v.z);`),
    faulty: /OpExtInst %vec.* [FN](Min|Max|Clamp)/,
  },
  'texture-argument': {
    wgsl: `fn first(image: texture_2d<f32>) -> vec4f { return textureLoad(image, vec2(0), 0); }
      ${sampling('texture_2d<f32>', 'sampler', 'first(t) + textureSampleBaseClampToEdge(t, s, at.xy)')}`,
    faulty: /OpFunctionParameter %\w*(ptr|UniformConstant)/,
    isDrawn: true,
  },
  'pack-4x8': {
    wgsl: kernel(`let v = vec4(x, y * 0.4, 7, -7);
      data[5] = pack4x8snorm(v); data[6] = pack4x8unorm(v);
      data[7] = pack4xI8(vec4i(round(unpack4x8snorm(data[4]) * 100))); data[8] = pack4xU8(vec4u(round(unpack4x8unorm(data[4]) * 99)));`),
    faulty: /[pP]ack[SU]norm4x8/,
  },
  'float-sign': {
    wgsl: kernel(`data[5] = bitcast<u32>(-x); data[6] = bitcast<u32>(abs(vec2(x, y)).x - y); data[7] = bitcast<u32>(-abs(vec2h(f16(x), f16(y))));
      data[8] = bitcast<u32>(length(x) + distance(x, y));`),
    faulty: /OpFNegate|FAbs|Length|Distance/,
  },
  'wide-switch': {
    wgsl: kernel(`for (var i = 0; i < 5; i++) {
        switch i32(data[i]) {
          case -2, 0x7fffffff { data[5 + i] = 1; continue; }
          case 2, default { if i == 1 { break; } data[5 + i] = 2; }
          case 0 { data[5 + i] = 3; }
        }
        data[15]++;
      }`),
    faulty: /OpSwitch .*2147483647/,
  },
  'workgroup-atomic-store': {
    wgsl: kernel(
      'data[5] = atomicAdd(&count, 1) + 1; atomicStore(&count, a); data[6] = atomicLoad(&count);',
      'var<workgroup> count: atomic<u32>;',
    ),
    faulty: /OpAtomicStore/,
  },
  'compare-with-zero': {
    wgsl: kernel(
      'for (var i = 2; i < 4; i++) { let v = data[i]; data[5 + i] = u32(v == 0) + 2 * u32(any(vec2(0u) != vec2(v))) + 4 * u32(bool(v)); }',
    ),
    faulty: /OpI(Not)?Equal/,
  },
  'reflect-vec2': {
    wgsl: kernel(
      'let r = reflect(vec2(x, y), vec2(y, 2)); data[5] = bitcast<u32>(r.x); data[6] = bitcast<u32>(r.y);',
    ).replace('enable f16;', ''),
    faulty: / reflect\(/,
  },
};

export function optionsFor({ target }: { readonly target: string }) {
  return target === 'fxc' ? { target: 'hlsl', hlsl: { shaderModel: '5.0' } } : { target };
}
