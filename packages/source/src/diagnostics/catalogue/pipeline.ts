import type { CatalogueEntry } from './entry.ts';

export const PIPELINE_CODES = {
  'missing-constant': {
    summary: 'an override has no value',
    explanation:
      'An override without an initializer needs a value from every pipeline whose entry point uses it. Give one in ' +
      "the stage's `constants`, or with `--constant NAME=VALUE`.",
    example: 'override size: u32;\n@compute @workgroup_size(size)\nfn main() {}',
    layout: '{}',
  },
  'invalid-size': {
    summary: 'an override gives a size that cannot be',
    explanation: 'A workgroup size, a subgroup size and the count of an array must be at least 1.',
    example: 'override size = 64;\n@compute @workgroup_size(size)\nfn main() {}',
    layout: '{ "compute": { "constants": { "size": 0 } } }',
  },
  'layout-syntax': {
    summary: 'the layout is not JSON',
    explanation:
      'A layout is JSON, with comments and trailing commas allowed. Keys stand in double quotes, and none may be ' +
      'given twice in one object.',
    example: '@compute @workgroup_size(1)\nfn main() {}',
    layout: '{ compute: {} }',
  },
  'layout-key': {
    summary: 'the layout has an unknown key, or lacks one that it needs',
    explanation: "The keys are those of WebGPU's descriptors. An editor can complete them from `layout.schema.json`.",
    example: '@compute @workgroup_size(1)\nfn main() {}',
    layout: '{ "compute": { "entrypoint": "main" } }',
  },
  'layout-value': {
    summary: 'a value in the layout is of the wrong kind',
    explanation:
      'The message says what the key takes. An entry of a bind group has exactly one kind of resource, and a ' +
      'pipeline has either `compute` or the render stages.',
    example: '@compute @workgroup_size(1)\nfn main() {}',
    layout: '{ "primitive": { "topology": "triangles" } }',
  },
  'invalid-device': {
    summary: 'no such device can be requested',
    explanation:
      'A limit may not be better than the one in `adapterLimits`. Alignments and subgroup sizes are powers of two.',
    example: '@compute @workgroup_size(1)\nfn main() {}',
    layout: '{ "device": { "limits": { "maxBindGroups": 8 }, "adapterLimits": { "maxBindGroups": 4 } } }',
  },
  'device-limit': {
    summary: "the pipeline is past one of the device's limits",
    explanation:
      "A device has WebGPU's default limits unless its `limits` ask for more. The notes list what counts towards " +
      'the limit, and the request that would make the pipeline fit.',
    example: '@compute @workgroup_size(512)\nfn main() {}',
    layout: '{ "device": {} }',
  },
  'unsupported-format': {
    summary: 'a texture format cannot be used in this way',
    explanation:
      'Only some formats can be storage textures or color targets, and some of those need a feature of the device.',
    example:
      '@group(0) @binding(0) var image: texture_storage_2d<bgra8unorm, write>;\n@compute @workgroup_size(1)\nfn main() { _ = image; }',
    layout: '{ "device": {} }',
  },
  'invalid-bind-group': {
    summary: 'a bind group layout or pipeline layout breaks a rule of WebGPU',
    explanation:
      'Bindings are unique within a group. The vertex stage sees nothing writable. A multisampled texture is 2D and ' +
      'not filterable, a storage texture is no cube, and `immediateSize` is a multiple of 4.',
    example: '@compute @workgroup_size(1)\nfn main() {}',
    layout:
      '{ "bindGroupLayouts": [{ "entries": [{ "binding": 0, "visibility": 1, "buffer": { "type": "storage" } }] }] }',
  },
  'binding-mismatch': {
    summary: 'the layout does not fit a resource of the shader',
    explanation:
      'Each resource that an entry point uses needs an entry of its kind, type and dimension that is visible to its ' +
      'stage. For a derived layout, stages that share a binding must agree on its type.',
    example: '@group(0) @binding(0) var image: texture_2d<f32>;\n@compute @workgroup_size(1)\nfn main() { _ = image; }',
    layout: '{ "bindGroupLayouts": [{ "entries": [{ "binding": 0, "visibility": 4, "sampler": {} }] }] }',
  },
  'unfilterable-texture': {
    summary: 'a filtering sampler meets a texture that cannot be filtered',
    explanation:
      'Only a texture whose sample type is `"float"` may be used with a `"filtering"` sampler. Give the sampler the ' +
      'type `"non-filtering"`, which takes explicit `bindGroupLayouts`.',
    example:
      '@group(0) @binding(0) var image: texture_depth_2d;\n@group(0) @binding(1) var linear: sampler;\n@compute @workgroup_size(1)\nfn main() { _ = textureSampleLevel(image, linear, vec2f(), 0); }',
    layout: '{ "device": {} }',
  },
  'depth-as-float': {
    summary: 'some browsers refuse a depth layout for a float texture',
    explanation:
      'WebGPU allows the sample type `"depth"` for a `texture_2d<f32>` and its kin, but browsers built on Dawn ' +
      'refuse it. They accept a depth texture through `"unfilterable-float"`. This warning is given only where the ' +
      'output is WGSL.',
    example: '@group(0) @binding(0) var image: texture_2d<f32>;\n@fragment\nfn main() {\n  _ = image;\n}',
    layout:
      '{ "bindGroupLayouts": [{ "entries": [{ "binding": 0, "visibility": 2, "texture": { "sampleType": "depth" } }] }] }',
    target: 'wgsl',
  },
  'unknown-entry-point': {
    summary: 'the entry point cannot be found',
    explanation:
      'A name must be that of an entry point of the right stage, in the module that the stage gives. It may be left ' +
      'out only where the module has exactly one entry point of that stage.',
    example: '@compute @workgroup_size(1)\nfn main() {}',
    layout: '{ "compute": { "entryPoint": "mian" } }',
  },
  'unknown-constant': {
    summary: 'a constant names no override',
    explanation:
      'In a layout, as in WebGPU, the key of an override is its `@id` if it has one, and otherwise its name. ' +
      '`--constant` takes either.',
    example: '@id(7) override gain = 1.0;\n@compute @workgroup_size(1)\nfn main() {}',
    layout: '{ "compute": { "constants": { "gain": 2 } } }',
  },
  'invalid-constant': {
    summary: 'a constant does not fit its override',
    explanation:
      'A value must lie in the range of the override\'s type; an integer drops its fraction. `"auto"` is only for an ' +
      'override that sets a `@subgroup_size`.',
    example: 'override count = 1u;\n@compute @workgroup_size(1)\nfn main() {}',
    layout: '{ "compute": { "constants": { "count": -1 } } }',
  },
  'invalid-subgroup-size': {
    summary: 'a subgroup size does not fit the workgroup',
    explanation: "A subgroup size is a power of two that divides the workgroup's x size.",
    example:
      'enable subgroup_size_control;\noverride size = 32;\n@compute @workgroup_size(48) @subgroup_size(size)\nfn main() {}',
    layout: '{}',
  },
  'unsupported-subgroup-size': {
    summary: 'the device cannot run this subgroup size',
    explanation:
      "The pipeline is valid WebGPU, but the size is outside the device's range, or makes more subgroups than its " +
      '`maxComputeWorkgroupSubgroups`. Set the size with an override and give that `"auto"` to get the largest that ' +
      'fits.',
    example: 'enable subgroups, subgroup_size_control;\n@compute @workgroup_size(64) @subgroup_size(32)\nfn main() {}',
    layout: '{ "device": { "features": ["subgroup-size-control"], "subgroupMaxSize": 16 } }',
  },
  'inter-stage-mismatch': {
    summary: 'a fragment input has no vertex output like it',
    explanation:
      'Each `@location` input of the fragment stage needs an output of the vertex stage with the same location, ' +
      'type and interpolation.',
    example:
      '@vertex\nfn vs() -> @builtin(position) vec4f { return vec4f(); }\n@fragment\nfn fs(@location(0) uv: vec2f) {}',
    layout: '{ "vertex": {}, "fragment": {} }',
  },
  'invalid-vertex-input': {
    summary: 'the vertex buffers do not fit together, or do not fit the shader',
    explanation:
      'Each `@location` input needs exactly one attribute, with the same kind of number: float, signed or unsigned. ' +
      'Strides and offsets must be aligned, and an attribute must end within its stride.',
    example: '@vertex\nfn vs(@location(0) position: vec3f) -> @builtin(position) vec4f { return vec4f(); }',
    layout: '{ "vertex": { "buffers": [] } }',
  },
  'invalid-fragment-output': {
    summary: 'a fragment output does not fit its attachment',
    explanation:
      'A color target needs an output with its kind of number and at least its channels, unless its `writeMask` is ' +
      '0. Blending needs the alpha or second source that it reads, `frag_depth` needs a depth attachment, and ' +
      '`sample_mask` excludes alpha to coverage.',
    example: '@fragment\nfn fs() -> @location(0) vec3f { return vec3f(); }',
    layout: '{ "fragment": { "targets": [{ "format": "rgba8unorm" }] } }',
  },
  'compatibility-mode': {
    summary: 'compatibility mode forbids this in a shader',
    explanation:
      'Compatibility mode has no `sample_mask`, `sample_index` or fine derivatives, and no `linear`, `sample` or ' +
      '`flat, first` interpolation. A `texture_depth_*` can be neither loaded nor sampled without a comparison.',
    example: '@fragment\nfn fs(@builtin(sample_index) index: u32) {}',
    layout: '{ "device": { "featureLevel": "compatibility" } }',
  },
} satisfies Record<string, CatalogueEntry>;
