import { asBuffer } from '../../execution/mismatches.ts';
import type { ColorTarget, Draw, VertexBuffer } from '../../execution/scene.ts';
import { drawCounts, type Targets } from '../../execution/scene-device.ts';
import { texelFormat } from '../../execution/texel-formats.ts';
import { createBuffer, type GlTypes } from './bind.ts';
import { componentType, glName } from './formats.ts';
import { GL, generate, gl } from './gl.ts';

export function enable(ability: number, isOn: boolean): void {
  (isOn ? gl.Enable : gl.Disable)(ability);
}

export function attach(attachment: number, { name, target }: GlTypes['texture'], level: number, layer: number): void {
  if (target === GL.TEXTURE_CUBE_MAP)
    gl.FramebufferTexture2D(GL.FRAMEBUFFER, attachment, GL.TEXTURE_CUBE_MAP_POSITIVE_X + layer, name, level);
  else if (target === GL.TEXTURE_2D || target === GL.TEXTURE_2D_MULTISAMPLE)
    gl.FramebufferTexture2D(GL.FRAMEBUFFER, attachment, target, name, level);
  else gl.FramebufferTextureLayer(GL.FRAMEBUFFER, attachment, name, level, layer);
}

function prepareColor({ format, clear = [0, 0, 0, 0], blend }: ColorTarget, index: number): void {
  const { scalar } = texelFormat(format);
  if (scalar === 'f32') gl.ClearBufferfv(GL.COLOR, index, Float32Array.from(clear));
  else gl[scalar === 'i32' ? 'ClearBufferiv' : 'ClearBufferuiv'](GL.COLOR, index, Int32Array.from(clear));
  (blend ? gl.Enablei : gl.Disablei)(GL.BLEND, index);
  if (!blend) return;
  const parts = [blend.color, blend.alpha];
  gl.BlendEquationSeparatei(index, ...parts.map(({ operation = 'add' }) => glName(operation)));
  gl.BlendFuncSeparatei(
    index,
    ...parts.flatMap(({ srcFactor = 'one', dstFactor = 'zero' }) => [srcFactor, dstFactor].map(glName)),
  );
}

/** OpenGL ES has no first instance, so the buffers of instances start that much later. */
function bindVertices(
  { data, arrayStride, stepMode, attributes }: VertexBuffer,
  index: number,
  firstInstance: number,
): void {
  const isInstanced = stepMode === 'instance';
  gl.BindVertexBuffer(
    index,
    createBuffer(asBuffer(data)).name,
    isInstanced ? firstInstance * arrayStride : 0,
    arrayStride,
  );
  gl.VertexBindingDivisor(index, Number(isInstanced));
  for (const { format, offset, shaderLocation } of attributes) {
    const [, kind, width, count = 1] = /^(\D+)(\d+)(?:x(\d))?$/.exec(format) as RegExpExecArray;
    const shape = [shaderLocation, Number(count), componentType(kind, Number(width))];
    if (kind.endsWith('int')) gl.VertexAttribIFormat(...shape, offset);
    else gl.VertexAttribFormat(...shape, Number(kind.endsWith('norm')), offset);
    gl.VertexAttribBinding(shaderLocation, index);
    gl.EnableVertexAttribArray(shaderLocation);
  }
}

export function issueDraw(draw: Draw, { textures, level, layer }: Targets<GlTypes>): void {
  const { colors, depth, indices, cullMode = 'none', frontFace = 'ccw', topology = 'triangle-list' } = draw;
  gl.BindFramebuffer(GL.FRAMEBUFFER, generate('Framebuffers'));
  for (const [index, texture] of textures.entries())
    attach(index < colors.length ? GL.COLOR_ATTACHMENT0 + index : GL.DEPTH_ATTACHMENT, texture, level, layer);
  gl.DrawBuffers(
    colors.length,
    Uint32Array.from(colors, (_, index) => GL.COLOR_ATTACHMENT0 + index),
  );
  colors.forEach(prepareColor);
  if (depth) gl.ClearBufferfv(GL.DEPTH, 0, Float32Array.of(depth.clear ?? 1));
  enable(GL.DEPTH_TEST, depth !== undefined);
  gl.DepthFunc(glName(depth?.compare ?? 'always'));
  gl.DepthRangef(...(draw.depthRange ?? [0, 1]));
  gl.Viewport(0, 0, ...draw.size);
  // The picture is upside down to OpenGL, and so is the winding.
  gl.FrontFace(frontFace === 'ccw' ? GL.CW : GL.CCW);
  enable(GL.CULL_FACE, cullMode !== 'none');
  if (cullMode !== 'none') gl.CullFace(glName(cullMode));
  enable(GL.SAMPLE_ALPHA_TO_COVERAGE, draw.alphaToCoverage ?? false);
  enable(GL.SAMPLE_MASK, draw.sampleMask !== undefined);
  gl.SampleMaski(0, draw.sampleMask ?? 0);

  const { count, instances, firstVertex, firstInstance } = drawCounts(draw);
  gl.BindVertexArray(generate('VertexArrays'));
  for (const [index, buffer] of (draw.vertexBuffers ?? []).entries()) bindVertices(buffer, index, firstInstance);
  if (indices === undefined) {
    gl.DrawArraysInstanced(glName(topology), firstVertex, count, instances);
    return;
  }
  gl.BindBuffer(GL.ELEMENT_ARRAY_BUFFER, createBuffer(asBuffer(Uint32Array.from(indices))).name);
  gl.DrawElementsInstancedBaseVertex(glName(topology), count, GL.UNSIGNED_INT, null, instances, firstVertex);
}
