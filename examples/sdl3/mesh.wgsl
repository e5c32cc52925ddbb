struct Camera {
  turn: mat3x3f,
  distance: f32,
  aspect: f32,
}

struct Light {
  direction: vec3f,
  ambient: f32,
  color: vec3f,
}

@group(0) @binding(0) var<uniform> camera: Camera;
@group(0) @binding(1) var<uniform> light: Light;
@group(1) @binding(0) var paint: texture_2d<f32>;
@group(1) @binding(1) var glow: texture_2d<f32>;
@group(1) @binding(2) var smoothing: sampler;

struct Vertex {
  @location(0) position: vec3f,
  @location(1) normal: vec3f,
  @location(2) uv: vec2f,
}

struct Point {
  @builtin(position) position: vec4f,
  @location(0) normal: vec3f,
  @location(1) uv: vec2f,
}

const NEAR_PLANE = 0.5;

@vertex
fn place(vertex: Vertex) -> Point {
  let turned = camera.turn * vertex.position;
  let depth = camera.distance - turned.z;
  let position = vec4(turned.xy * vec2(2.5 / camera.aspect, 2.5), depth - NEAR_PLANE, depth);
  return Point(position, camera.turn * vertex.normal, vertex.uv);
}

@fragment
fn shade(point: Point) -> @location(0) vec4f {
  let lit = light.ambient + light.color * saturate(dot(normalize(point.normal), light.direction));
  let color = textureSample(paint, smoothing, point.uv).rgb * lit + textureSample(glow, smoothing, point.uv).rgb;
  return vec4(color, 1);
}
