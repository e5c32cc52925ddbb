/**
 * SwiftShader only estimates a cube's level from its gradients. The remedy `cube-gradients` computes it, so Dawn must
 * too. This goes face by face, by the "Cube Map Derivative Transformation" of Vulkan's specification.
 */
import type { SceneCase } from './scene-case.ts';

const EXACT_LEVEL = `
fn on_face(v: vec3f, point: vec3f) -> vec3f {
  let size = abs(point);
  if size.z >= size.x && size.z >= size.y { return v.xyz; }
  if size.y >= size.x { return v.xzy; }
  return v.zyx;
}
fn texels_moved(point: vec3f, gradient: vec3f) -> f32 {
  let p = on_face(point, point);
  let d = on_face(gradient, point);
  return length(0.5 * (d.xy * p.z - p.xy * d.z) / (p.z * p.z)) * f32(textureDimensions(t).x);
}`;

export function withExactCubeLevels(sceneCase: SceneCase): SceneCase {
  const { wgsl, reference = wgsl } = sceneCase;
  if (!/texture_cube.*textureSampleGrad/s.test(reference)) return sceneCase;
  const [parameter, layer] = reference.includes('texture_cube_array') ? ['layer: u32,', 'layer,'] : ['', ''];
  const sample = `fn sample_exactly(point: vec3f, ${parameter} ddx: vec3f, ddy: vec3f) -> vec4f {
    return textureSampleLevel(t, s, point, ${layer} log2(max(texels_moved(point, ddx), texels_moved(point, ddy))));
  }`;
  const changed = reference.replaceAll('textureSampleGrad(t, s, ', 'sample_exactly(');
  return { ...sceneCase, reference: `${changed}\n${EXACT_LEVEL}\n${sample}` };
}
