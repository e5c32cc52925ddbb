/** The player's own shaders are plain HLSL, so that a fault of the compiler cannot hide itself. */
import type { TextureShape } from '../execution/scene-device.ts';
import { texelFormat } from '../execution/texel-formats.ts';
import type { Direct3DProgram } from './scene-device.ts';

const SCALARS = { f32: 'float', i32: 'int', u32: 'uint' };

export function fillingProgram(shape: TextureShape, width: number): Direct3DProgram {
  const { scalar, isDepth } = texelFormat(shape.format);
  const isMultisampled = shape.sampleCount > 1;
  const code = `
    ByteAddressBuffer samples : register(t0);
    float4 cover(uint index : SV_VertexID) : SV_Position { return float4(index == 1 ? 3 : -1, index == 2 ? 3 : -1, 0, 1); }
    ${isDepth ? 'float' : `${SCALARS[scalar]}4`} fill(float4 position : SV_Position${isMultisampled ? ', uint index : SV_SampleIndex' : ''})
        : ${isDepth ? 'SV_Depth' : 'SV_Target'} {
      uint at = (uint(position.y) * ${width} + uint(position.x)) * ${shape.sampleCount}${isMultisampled ? ' + index' : ''};
      return as${SCALARS[scalar]}(samples.Load${isDepth ? '' : 4}(16 * at));
    }`;
  return {
    code,
    entryPoints: [
      { stage: 'vertex', nativeName: 'cover' },
      { stage: 'fragment', nativeName: 'fill' },
    ],
    registers: [{ group: 0, binding: 0, stage: 'fragment', letter: 't', slot: 0 }],
  };
}

export function sampleReadingProgram({ format, size, sampleCount }: TextureShape): Direct3DProgram {
  const code = `
    RWByteAddressBuffer samples : register(u0);
    Texture2DMS<${SCALARS[texelFormat(format).scalar]}4> source : register(t0);
    [numthreads(1, 1, 1)] void read(uint3 id : SV_GroupID) {
      samples.Store4(16 * ((id.y * ${size[0]} + id.x) * ${sampleCount} + id.z), asuint(source.Load(id.xy, id.z)));
    }`;
  return {
    code,
    entryPoints: [{ stage: 'compute', nativeName: 'read' }],
    registers: [
      { group: 0, binding: 0, stage: 'compute', letter: 'u', slot: 0 },
      { group: 0, binding: 1, stage: 'compute', letter: 't', slot: 0 },
    ],
  };
}
