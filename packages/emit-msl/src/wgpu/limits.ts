/** What Metal has of wgpu's extensions. */
import {
  type BuiltinCall,
  checkEarlyDepthTests,
  checkWgpuFeatures,
  type EmitContext,
  I64,
  isWide,
  type Program,
  type WgpuFeature,
} from '@wgslc/wgsl-ir';

/** The language version that each feature needs, where that is past 2.3. `null` for one that Metal lacks. */
const VERSIONS: Partial<Record<WgpuFeature, string | null>> = {
  'wgpu-shader-int64-atomic-min-max': '2.4',
  'wgpu-ray-query': '2.4',
  'wgpu-shader-float32-atomic': '3.0',
  'wgpu-texture-binding-array': '3.0',
  'wgpu-buffer-binding-array': '3.0',
  'wgpu-acceleration-structure-binding-array': '3.0',
  'wgpu-texture-atomic': '3.1',
  'wgpu-texture-int64-atomic': '3.1',
  'wgpu-shader-f64': null,
  'wgpu-shader-int64-atomic-all-ops': null,
  'wgpu-ray-hit-vertex-return': null,
  'wgpu-shader-draw-index': null,
};

/** Returns `false` after reporting what Metal cannot express. */
export function checkWgpuLimits(program: Program, context: EmitContext): boolean {
  return (
    checkWgpuFeatures(program, context, 'Metal', (feature) => VERSIONS[feature] === null) &&
    checkEarlyDepthTests(program, context, 'Metal')
  );
}

/** The least version, from `least` on, that has all that the entry points use. */
export function versionForWgpu({ entryPoints }: Program, least: string): string {
  let version = least;
  for (const { wgpu } of entryPoints) {
    for (const feature of wgpu?.features.keys() ?? []) {
      const needed = VERSIONS[feature] ?? least;
      if (needed > version) version = needed;
    }
  }
  return version;
}

export function refuseWideCall({ overload: { builtin }, args: [first] }: BuiltinCall): string | null {
  if (builtin.collective === 'subgroup' && first !== undefined && isWide(first.type))
    return `Metal has no \`${builtin.name}\` for 64-bit numbers`;
  const isSignedAtomic =
    first?.kind === 'address' && first.operand.type.kind === 'atomic' && first.operand.type.element === I64;
  return isSignedAtomic ? 'Metal has atomic operations on `u64`, but not on `i64`' : null;
}
