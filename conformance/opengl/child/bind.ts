/** Binds a scene's resources from the binding map alone, as docs/glsl.md tells a host to. */
import type { CompiledBinding, CompiledEntryPoint } from '@wgslc/compiler';
import type { SceneSampler } from '../../execution/scene.ts';
import type { BoundResource, Pass, TextureShape } from '../../execution/scene-device.ts';
import type { GlProgram } from '../job.ts';
import { glFormat, glName } from './formats.ts';
import { GL, generate, gl } from './gl.ts';

export interface GlTypes {
  readonly program: GlProgram;
  readonly buffer: { readonly name: number; readonly size: number };
  readonly texture: { readonly name: number; readonly target: number; readonly shape: TextureShape };
}

type Resource<Kind> = Extract<BoundResource<GlTypes>, { kind: Kind }>;

export function createBuffer(bytes: Uint8Array): GlTypes['buffer'] {
  const name = generate('Buffers');
  gl.BindBuffer(GL.ARRAY_BUFFER, name);
  gl.BufferData(GL.ARRAY_BUFFER, bytes.length, bytes, GL.DYNAMIC_READ);
  return { name, size: bytes.length };
}

function createSampler(described: Partial<SceneSampler>): number {
  const { magFilter = 'nearest', minFilter = 'nearest', mipmapFilter = 'nearest', compare } = described;
  const sampler = generate('Samplers');
  const set = (name: string, value: number): number => gl.SamplerParameteri(sampler, GL[`TEXTURE_${name}`], value);
  set('MAG_FILTER', glName(magFilter));
  set('MIN_FILTER', glName(`${minFilter}-mipmap-${mipmapFilter}`));
  for (const [axis, mode] of [described.addressModeU, described.addressModeV, described.addressModeW].entries())
    set(`WRAP_${'STR'[axis]}`, glName(mode ?? 'clamp-to-edge'));
  gl.SamplerParameterf(sampler, GL.TEXTURE_MIN_LOD, described.lodMinClamp ?? 0);
  gl.SamplerParameterf(sampler, GL.TEXTURE_MAX_LOD, described.lodMaxClamp ?? 32);
  if (compare !== undefined) {
    set('COMPARE_MODE', GL.COMPARE_REF_TO_TEXTURE);
    set('COMPARE_FUNC', glName(compare));
  }
  return sampler;
}

export function bindResources(
  linked: number,
  { program, resources, immediates }: Pass<GlTypes>,
  firstInstance = 0,
): void {
  const find = <Kind>({ group, binding }: { group?: number; binding?: number }): Resource<Kind> =>
    resources.find((resource) => resource.group === group && resource.binding === binding) as Resource<Kind>;
  // Only the versions without `layout(binding)` are told their slots, so that the others' own are put to the test.
  const setsSlots = /^#version (300|410)/.test(program.entryPoints[0].code as string);
  const bindUniforms = ({ slot, nativeName }: NonNullable<CompiledEntryPoint['immediates']>, buffer: number): void => {
    const index = gl.GetUniformBlockIndex(linked, nativeName);
    if (setsSlots && index !== GL.INVALID_INDEX) gl.UniformBlockBinding(linked, index, slot);
    gl.BindBufferBase(GL.UNIFORM_BUFFER, slot, buffer);
  };
  const bindTexture = (row: CompiledBinding): void => {
    const { texture, access } = find<'texture'>(row);
    if (access !== undefined) {
      gl.BindImageTexture(row.slot, texture.name, 0, 1, 0, glName(access), glFormat(texture.shape.format).internal);
      return;
    }
    if (setsSlots) gl.Uniform1i(gl.GetUniformLocation(linked, row.nativeName), row.slot);
    gl.ActiveTexture(GL.TEXTURE0 + row.slot);
    gl.BindTexture(texture.target, texture.name);
    gl.BindSampler(row.slot, createSampler(row.sampler ? find<'sampler'>(row.sampler).sampler : {}));
  };
  gl.UseProgram(linked);
  for (const row of program.bindings) {
    if (row.kind.endsWith('texture')) bindTexture(row);
    else if (row.kind === 'uniform-buffer') bindUniforms(row, find<'buffer'>(row).buffer.name);
    else gl.BindBufferBase(GL.SHADER_STORAGE_BUFFER, row.slot, find<'buffer'>(row).buffer.name);
  }
  for (const entry of program.entryPoints) {
    if (entry.immediates && immediates) bindUniforms(entry.immediates, createBuffer(immediates).name);
    for (const value of entry.hostValues?.values ?? []) {
      const shape = value.kind === 'base-instance' ? null : find<'texture'>(value).texture.shape;
      const count = value.kind === 'level-count' ? shape?.mipLevelCount : shape?.sampleCount;
      gl.Uniform1ui(gl.GetUniformLocation(linked, value.nativeName), count ?? firstInstance);
    }
  }
}
