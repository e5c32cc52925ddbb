import type { CatalogueEntry } from './entry.ts';

export const TARGET_CODES = {
  'unsupported-on-target': {
    summary: 'the target cannot express the shader',
    explanation:
      'The shader is valid WGSL, but needs something that this target lacks. Metal, for one, cannot choose a ' +
      "subgroup size, so `@subgroup_size` must be the device's own.",
    example: 'enable subgroup_size_control;\n@compute @workgroup_size(64) @subgroup_size(16)\nfn main() {}',
    target: 'msl',
  },
  'unguarded-index': {
    summary: 'an index into a binding array of unknown length is not guarded',
    explanation:
      'An index past the end of a binding array can crash the GPU, and the code cannot find out the length by itself. ' +
      "Write it in the type, or give the layout's entry a `count`. The index is then clamped.",
    example:
      'enable wgpu_binding_array;\n@group(0) @binding(0) var pictures: binding_array<texture_2d<f32>>;\n' +
      '@fragment\nfn main(@location(0) @interpolate(flat) which: u32) -> @location(0) vec4f {\n' +
      '  return textureLoad(pictures[which], vec2(0), 0);\n}',
    files: {},
    target: 'spirv',
  },
  'out-of-slots': {
    summary: 'a stage has more resources than the target has slots',
    explanation:
      'For each stage Metal has 31 buffer slots, 128 texture slots and 16 sampler slots. Every entry of the layout ' +
      'that is visible to the stage takes one, used or not, and vertex buffers take buffer slots too.',
    example:
      '@group(0) @binding(0) var<uniform> scale: f32;\n@vertex\nfn main() -> @builtin(position) vec4f {\n  return vec4f(scale);\n}',
    layout: `{ "vertex": { "buffers": [${'null, '.repeat(30)}null] } }`,
    target: 'msl',
  },
  'slot-conflict': {
    summary: 'two resources are given the same slot',
    explanation:
      'The `bindings` option, or the slot chosen for immediates or host values, puts a resource where another one ' +
      'is. Resources that the option does not mention keep their default slots, so move those too.',
  },
  'native-compiler': {
    summary: "a message from the platform's own compiler",
    explanation:
      'With `--native`, the output goes through Metal, DXC or a Vulkan driver, and this is what that said. An error ' +
      'means that the device lacks something, that the native compiler has a fault, or that wgslc wrote wrong code.',
  },
  'native-compiler-missing': {
    summary: "the platform's own compiler was not found",
    explanation: '`wgslc doctor` lists the native compilers that are found, and `--native-compiler` names another.',
  },
} satisfies Record<string, CatalogueEntry>;
