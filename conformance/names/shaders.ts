/** One shader with every kind of declaration, under names that a target keeps for itself or that hide each other. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check } from '@wgslc/compiler';
import { Random } from '../execution/random.ts';
import { casesDirectory } from '../support/cases.ts';

/** Each `$slot` is a name. Types and functions are also reached without their names, after a local may have taken those. */
const TEMPLATE = `
  struct $Inner { $power: f32, $axis: vec3f }
  struct $Outer { $first: $Inner, $count: i32, $rest: array<$Inner, 2> }
  struct $Between { @builtin(position) $place: vec4f, @location(0) $tint: vec2f }
  struct $Shaded { @location(0) $colour: vec4f }
  const $SCALAR = 3;
  const $VECTOR = vec2f(1, 2);
  const $TABLE = array(1, 2, 3);
  override $setting = 2.0;
  var<private> $own: $Inner;
  var<workgroup> $common: array<mat2x2f, 2>;
  @group(0) @binding(0) var<uniform> $given: $Outer;
  @group(0) @binding(1) var<storage, read_write> $kept: array<$Outer>;
  @group(1) @binding(0) var $image: texture_2d<f32>;
  @group(1) @binding(1) var $picker: sampler;

  fn $make($weight: f32) -> $Outer { var $fresh = $given; $fresh.$first.$power = $weight * $setting; return $fresh; }
  fn $mix($whole: $Outer, $part: ptr<function, i32>) -> f32 {
    let $early = $whole.$count / *$part;
    let $copy = $whole.$rest;
    for (var $step = 0; $step < $SCALAR; $step++) { *$part += $TABLE[$early % $step]; $own = $copy[$step]; }
    return $own.$power * $VECTOR[$early];
  }
  @compute @workgroup_size(2) fn $work(@builtin(local_invocation_index) $lane: u32) {
    var $sum = $kept[$lane].$count;
    $common[$lane][0].x = $mix($make(1), &$sum);
    $kept[$sum] = $make($common[1][0].x);
  }
  @vertex fn $corner(@location(0) $point: vec2f) -> $Between { return $Between(vec4f($given.$first.$axis, 1), $point); }
  @fragment fn $shade($between: $Between) -> $Shaded {
    return $Shaded(textureSample($image, $picker, $between.$tint) * $between.$place);
  }`;

const SLOTS = [...new Set(TEMPLATE.match(/\$\w+/g))];

/** From Microsoft's and Khronos's lists of keywords, types and functions, and what the emitters themselves declare. */
const WORDS = `line lineadj point triangle triangleadj linear centroid sample nointerpolation noperspective in out inout
cbuffer tbuffer groupshared row_major column_major snorm unorm uniform vector matrix string dword half min16float min10float
min12int float16_t uint64_t int8_t4_packed float3 float4x4 bool1 Buffer ByteAddressBuffer RWByteAddressBuffer Texture2D
RWTexture2D texture SamplerState SamplerComparisonState ConstantBuffer StructuredBuffer RayDesc RayQuery PixelShader
VertexShader technique Technique technique10 Pass PASS Asm decl Decl stateblock sampler_state sampler2D indices vertices
primitives payload globallycoherent lerp mad mul frac rcp ddx ddy asuint asfloat asint clip lit dst abort printf and or
WaveGetLaneIndex InterlockedAdd GroupMemoryBarrierWithGroupSync ResourceDescriptorHeap RAY_FLAG_NONE SV_Position numthreads
unroll branch flatten _Bool _Alignas typeof wchar_t attribute varying buffer flat smooth highp lowp input output superp
ivec2 uvec4 mat3 dvec2 image2D sampler2DShadow texelFetch dFdx inversesqrt gl_Position gl_FragCoord GL_ES VULKAN defined
main main_1 inputs outputs result value padding table host_values point_size Group0 group_0 wgsl_divide wgsl_remainder
wgsl_HostValues wgsl_store wgsl_volatile_zero local_invocation_index dividend i x _x x_ x__y x_1 größe 名前`.split(
  /\s+/,
);

function metalNames(): string[] {
  const path = join(casesDirectory(), 'metal-names.tsv');
  return existsSync(path) ? (readFileSync(path, 'utf8').match(/^\w+/gm) ?? []) : [];
}

function fill(names: readonly string[]): string {
  return TEMPLATE.replace(/\$\w+/g, (slot) => names[SLOTS.indexOf(slot)]);
}

/** Gives one slot a name, unless WGSL then refuses the shader. */
function tryName(names: string[], slot: number, name: string): void {
  const earlier = names[slot];
  names[slot] = name;
  if (!check(fill(names)).ok) names[slot] = earlier;
}

const plainNames = (): string[] => SLOTS.map((slot) => `plain_${slot.slice(1)}`);

/** In as many rounds as there are slots, each word is tried in every one. */
function withWords(round: number, words: readonly string[]): string[] {
  const shaders: string[] = [];
  for (let start = 0; start < words.length; start += SLOTS.length) {
    const names = plainNames();
    for (const [index, word] of words.slice(start, start + SLOTS.length).entries())
      names[(index + round) % SLOTS.length] = word;
    shaders.push(fill(check(fill(names)).ok ? names : validPart(names)));
  }
  return shaders;
}

function validPart(wanted: readonly string[]): string[] {
  const names = plainNames();
  for (const [slot, name] of wanted.entries()) tryName(names, slot, name);
  return names;
}

/** Declarations take each other's names, also with the suffix that a renamed one would get. */
function afterEachOther(seed: number): string {
  const random = new Random(seed);
  const names = plainNames();
  for (const slot of SLOTS.keys())
    tryName(
      names,
      slot,
      names[random.between(0, slot < 6 ? 5 : SLOTS.length - 1)] + (random.between(0, 3) ? '' : '_1'),
    );
  return fill(names);
}

export const ALL_ROUNDS = SLOTS.length;

const MIXES_PER_ROUND = 8;

export function namedShaders(rounds: number): { id: string; wgsl: string }[] {
  const words = [...new Set([...WORDS, ...metalNames()])].filter((word) => check(`fn ${word}() {}`).ok);
  return Array.from({ length: rounds }, (_, round) => [
    ...withWords(round, words).map((wgsl, index) => ({ id: `names: words ${round}.${index}`, wgsl })),
    ...Array.from({ length: MIXES_PER_ROUND }, (_, index) => {
      const seed = round * MIXES_PER_ROUND + index + 1;
      return { id: `names: mixed ${seed}`, wgsl: afterEachOther(seed) };
    }),
  ]).flat();
}
