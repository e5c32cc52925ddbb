import type { CatalogueEntry } from './entry.ts';

/** What shows only when a shader runs on the CPU. The examples are for `wgslc run --diagnose`. */
export const RUNNING_CODES = {
  'out-of-bounds': {
    summary: 'a running shader reached past the end of an array or texture',
    explanation:
      'A GPU then reads or writes some other element, or none, and GPUs differ. `wgslc run --diagnose` reports it. ' +
      'Often the last workgroup has more invocations than there are elements left: compare with `arrayLength` first.',
    example:
      'var<private> weights: array<f32, 3>;\n@compute @workgroup_size(4)\nfn main(@builtin(local_invocation_index) i: u32) {\n  weights[i] = 1;\n}',
    isRun: true,
  },
  'not-finite': {
    summary: 'a running shader made a NaN or an infinity',
    explanation:
      'WGSL lets a GPU give any value in its place. `wgslc run --diagnose` reports the operation where it arose, and ' +
      'not those that it then spreads through. Guard the operand, as in `sqrt(max(x, 0))`.',
    example:
      '@compute @workgroup_size(1)\nfn main(@builtin(global_invocation_id) id: vec3u) {\n  let direction = normalize(vec3f(id));\n}',
    isRun: true,
  },
  'data-race': {
    summary: 'two invocations use the same memory in no certain order, and one writes',
    explanation:
      '`wgslc run --diagnose` reports both accesses. Within a workgroup, put `workgroupBarrier()` or ' +
      '`storageBarrier()` between them. Nothing orders two workgroups, so use an atomic or a second dispatch. A write ' +
      'to one component of a vector counts as a write to them all.',
    example:
      'var<workgroup> total: u32;\n@compute @workgroup_size(4)\nfn main(@builtin(local_invocation_index) i: u32) {\n  total = i;\n}',
    isRun: true,
  },
  'step-limit': {
    summary: 'a loop ran for longer than the limit allows',
    explanation:
      'On the CPU an invocation may pass through loops 100 million times. If the loop does end, raise the limit with ' +
      '`--step-limit` or the option `stepLimit`.',
    example: '@compute @workgroup_size(1)\nfn main() {\n  for (var i = 3u; i >= 0; i--) {}\n}',
    isRun: true,
  },
  'expectation-failed': {
    summary: 'an `expect` function of a test was given values that do not match',
    explanation: '`wgslc test` shows both values, and the test ends there.',
  },
} satisfies Record<string, CatalogueEntry>;
