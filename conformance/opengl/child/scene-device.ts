import type { CompiledBinding, CompiledEntryPoint } from '@wgslc/compiler';
import type { Draw } from '../../execution/scene.ts';
import {
  levelSize,
  type Pass,
  type SceneDevice,
  type Size,
  type Targets,
  type TextureShape,
} from '../../execution/scene-device.ts';
import { encodeTexels, texelFormat } from '../../execution/texel-formats.ts';
import type { GlProgram } from '../job.ts';
import { bindResources, createBuffer, type GlTypes } from './bind.ts';
import { enable, issueDraw } from './draw.ts';
import { glFormat, glName, inChannelOrder } from './formats.ts';
import { GL, generate, gl, linkProgram, Refusal, readMapped } from './gl.ts';

const PREFIXES = { f32: '', u32: 'u', i32: 'i' };
const CLIP_DISTANCES = 8;

/** GLSL written by hand, with a storage buffer at binding 0 and, for a compute stage, a texture at binding 1. */
function helperProgram(sources: Readonly<Record<string, string>>): GlProgram {
  const entryPoints = Object.entries(sources).map(([stage, source]) => ({
    stage,
    outputs: [],
    code: `#version 320 es\nprecision highp float; precision highp int;\n${source}`,
  }));
  const kinds = 'compute' in sources ? ['storage-buffer', 'texture'] : ['storage-buffer'];
  const bindings = kinds.map((kind, binding) => ({ kind, group: 0, binding, slot: 0 }));
  return { entryPoints: entryPoints as unknown as CompiledEntryPoint[], bindings: bindings as CompiledBinding[] };
}

export class GlSceneDevice implements SceneDevice<GlTypes> {
  readonly createBuffer = createBuffer;

  async readBuffer({ name, size }: GlTypes['buffer']): Promise<Uint8Array> {
    gl.BindBuffer(GL.ARRAY_BUFFER, name);
    return readMapped(GL.ARRAY_BUFFER, size);
  }

  createTexture(shape: TextureShape): GlTypes['texture'] {
    const { sampleCount, mipLevelCount, size } = shape;
    const { internal } = glFormat(shape.format);
    const target = sampleCount > 1 ? GL.TEXTURE_2D_MULTISAMPLE : glName(shape.dimension);
    const name = generate('Textures');
    gl.BindTexture(target, name);
    if (sampleCount > 1) gl.TexStorage2DMultisample(target, sampleCount, internal, size[0], size[1], 1);
    else if (/array|3d/.test(shape.dimension)) gl.TexStorage3D(target, mipLevelCount, internal, ...size);
    else gl.TexStorage2D(target, mipLevelCount, internal, size[0], size[1]);
    return { name, target, shape };
  }

  writeLevel({ name, target, shape }: GlTypes['texture'], level: number, given: Uint8Array): void {
    const { layout, type } = glFormat(shape.format);
    const [width, height, layers] = levelSize(shape, level);
    const bytes = inChannelOrder(shape.format, given);
    gl.BindTexture(target, name);
    gl.PixelStorei(GL.UNPACK_ALIGNMENT, 1);
    if (/array|3d/.test(shape.dimension)) {
      gl.TexSubImage3D(target, level, 0, 0, 0, width, height, layers, layout, type, bytes);
      return;
    }
    const first = target === GL.TEXTURE_CUBE_MAP ? GL.TEXTURE_CUBE_MAP_POSITIVE_X : target;
    for (let face = 0; face < layers; face++)
      gl.TexSubImage2D(
        first + face,
        level,
        0,
        0,
        width,
        height,
        layout,
        type,
        bytes.subarray((face * bytes.length) / layers),
      );
  }

  /** OpenGL ES reads back only some formats, so a program fetches the texels. */
  async readFirstLevel(texture: GlTypes['texture']): Promise<Uint8Array> {
    const { shape } = texture;
    const format = texelFormat(shape.format);
    const buffer = createBuffer(new Uint8Array(shape.size[0] * shape.size[1] * shape.size[2] * 16));
    const resources = [
      { kind: 'buffer', group: 0, binding: 0, type: 'storage', buffer },
      { kind: 'texture', group: 0, binding: 1, texture },
    ] as const;
    this.dispatch({ program: this.sampleReadingProgram(shape), resources }, shape.size);
    const Numbers = { f32: Float32Array, u32: Uint32Array, i32: Int32Array }[format.scalar];
    const vectors = new Numbers((await this.readBuffer(buffer)).buffer as ArrayBuffer);
    return encodeTexels(
      format,
      [...vectors].filter((_, index) => index % 4 < format.widths.length),
    );
  }

  dispatch(pass: Pass<GlTypes>, workgroups: Size): void {
    this.using(pass, 0, () => gl.DispatchCompute(...workgroups));
  }

  draw(pass: Pass<GlTypes>, draw: Draw, targets: Targets<GlTypes>): void {
    const distances = pass.program.entryPoints
      .flatMap(({ outputs }) => outputs)
      .find(({ builtin }) => builtin === 'clip_distances');
    const count = Number(distances?.type.match(/(\d+)>/)?.[1] ?? 0);
    for (let index = 0; index < CLIP_DISTANCES; index++) enable(GL.CLIP_DISTANCE0 + index, index < count);
    this.using(pass, draw.firstInstance ?? 0, () => issueDraw(draw, targets));
  }

  fillingProgram({ format, sampleCount }: TextureShape, width: number): GlProgram {
    const { scalar, isDepth } = texelFormat(format);
    const vector = `${PREFIXES[scalar]}vec4`;
    return helperProgram({
      vertex: 'void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }',
      fragment: `layout(std430, binding = 0) readonly buffer Samples { ${vector} samples[]; };
        ${isDepth ? '' : `out ${vector} color;`}
        void main() {
          ${vector} value = samples[(int(gl_FragCoord.y) * ${width} + int(gl_FragCoord.x)) * ${sampleCount} + gl_SampleID];
          ${isDepth ? 'gl_FragDepth = value.x;' : 'color = value;'}
        }`,
    });
  }

  /** With one sample, there is a workgroup for each layer. */
  sampleReadingProgram({ format, sampleCount, dimension }: TextureShape): GlProgram {
    const prefix = PREFIXES[texelFormat(format).scalar];
    const layered = { '2d-array': '2DArray', '3d': '3D' }[dimension as string];
    const isMultisampled = sampleCount > 1;
    return helperProgram({
      compute: `layout(local_size_x = 1) in;
        layout(std430, binding = 0) buffer Samples { ${prefix}vec4 samples[]; };
        uniform highp ${prefix}sampler${isMultisampled ? '2DMS' : (layered ?? '2D')} source;
        void main() {
          ivec3 id = ivec3(gl_WorkGroupID), size = ivec3(gl_NumWorkGroups);
          samples[${isMultisampled ? '(id.y * size.x + id.x) * size.z + id.z' : '(id.z * size.y + id.y) * size.x + id.x'}] =
            texelFetch(source, ${layered ? 'id' : 'id.xy'}, ${isMultisampled ? 'id.z' : '0'});
        }`,
    });
  }

  private using(pass: Pass<GlTypes>, firstInstance: number, issue: () => void): void {
    const linked = linkProgram(pass.program.entryPoints);
    bindResources(linked, pass, firstInstance);
    issue();
    gl.MemoryBarrier(GL.ALL_BARRIER_BITS);
    gl.DeleteProgram(linked);
    const error = gl.GetError();
    if (error !== GL.NO_ERROR) throw new Refusal(`OpenGL reports the error 0x${error.toString(16)}`);
  }
}
