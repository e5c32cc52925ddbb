// Runs in the browser. Each function is handed to `page.evaluate`, so it may use nothing from outside itself.

/** The driver's message for each entry point that does not link with a stage that merely fits it, and otherwise `null`. */
export function linkEach(pairs) {
  const gl = new OffscreenCanvas(1, 1).getContext('webgl2');
  return pairs.map((sources) => {
    const program = gl.createProgram();
    const shaders = [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].map((kind, index) => {
      const shader = gl.createShader(kind);
      gl.shaderSource(shader, sources[index]);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      return shader;
    });
    gl.linkProgram(program);
    if (gl.getProgramParameter(program, gl.LINK_STATUS)) return null;
    return [...shaders.map((shader) => gl.getShaderInfoLog(shader)), gl.getProgramInfoLog(program)].join('');
  });
}

/** Draws `solids` to a colour and a depth texture, and then `cover` from both. Returns the rows from the first on. */
export function drawInWebGl({ size, passes, uniforms, frontFace }) {
  const gl = new OffscreenCanvas(1, 1).getContext('webgl2');
  const [color, depth, picture] = [gl.RGBA8, gl.DEPTH_COMPONENT32F, gl.RGBA8].map((format) => {
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texStorage2D(gl.TEXTURE_2D, 1, format, size, size);
    return texture;
  });
  const buffer = gl.createBuffer();
  gl.bindBuffer(gl.UNIFORM_BUFFER, buffer);
  gl.bufferData(gl.UNIFORM_BUFFER, Float32Array.from(uniforms), gl.STATIC_DRAW);
  const bind = (program, row) => {
    if (row.kind === 'uniform-buffer') {
      gl.uniformBlockBinding(program, gl.getUniformBlockIndex(program, row.nativeName), row.slot);
      gl.bindBufferBase(gl.UNIFORM_BUFFER, row.slot, buffer);
      return;
    }
    const sampler = gl.createSampler();
    const isComparing = row.sampler?.kind === 'comparison-sampler';
    const filter = row.sampler?.kind === 'sampler' ? gl.LINEAR : gl.NEAREST;
    for (const name of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER]) gl.samplerParameteri(sampler, name, filter);
    for (const name of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.samplerParameteri(sampler, name, gl.CLAMP_TO_EDGE);
    if (isComparing) gl.samplerParameteri(sampler, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
    gl.uniform1i(gl.getUniformLocation(program, row.nativeName), row.slot);
    gl.activeTexture(gl.TEXTURE0 + row.slot);
    gl.bindTexture(gl.TEXTURE_2D, { color, depth }[row.name]);
    gl.bindSampler(row.slot, sampler);
  };
  gl.viewport(0, 0, size, size);
  gl.frontFace(gl[frontFace]);
  for (const [index, stages] of passes.entries()) {
    const program = gl.createProgram();
    for (const {
      entryPoints: [{ stage, code }],
    } of stages) {
      const shader = gl.createShader(stage === 'vertex' ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER);
      gl.shaderSource(shader, code);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    gl.useProgram(program);
    for (const row of stages.flatMap(({ bindings }) => bindings)) bind(program, row);
    gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, index === 0 ? color : picture, 0);
    if (index === 0) gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_2D, depth, 0);
    for (const ability of [gl.DEPTH_TEST, gl.CULL_FACE]) gl[index === 0 ? 'enable' : 'disable'](ability);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.drawArraysInstanced(gl.TRIANGLES, 0, 3, index === 0 ? 4 : 1);
  }
  const pixels = new Uint8Array(size * size * 4);
  gl.readPixels(0, 0, size, size, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  if (gl.getError() !== gl.NO_ERROR) throw new Error('WebGL reports an error');
  return [...pixels];
}

export async function drawInWebGpu({ size, wgsl, uniforms }) {
  const device = await (await navigator.gpu.requestAdapter()).requestDevice();
  const module = device.createShaderModule({ code: wgsl });
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_SRC;
  const [color, depth, picture] = ['rgba8unorm', 'depth32float', 'rgba8unorm'].map((format) =>
    device.createTexture({ size: [size, size], format, usage }),
  );
  const buffer = device.createBuffer({
    size: uniforms.length * 4,
    usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST,
  });
  device.queue.writeBuffer(buffer, 0, Float32Array.from(uniforms));
  const encoder = device.createCommandEncoder();
  const draw = (name, target, state, attachments, resources, instances) => {
    const pipeline = device.createRenderPipeline({
      layout: 'auto',
      vertex: { module, entryPoint: `${name}_vertex` },
      fragment: { module, entryPoint: `${name}_fragment`, targets: [{ format: 'rgba8unorm' }] },
      ...state,
    });
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view: target.createView(), loadOp: 'clear', storeOp: 'store' }],
      ...attachments,
    });
    const entries = Object.entries(resources).map(([binding, resource]) => ({ binding: Number(binding), resource }));
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
    pass.draw(3, instances);
    pass.end();
  };
  const state = {
    primitive: { cullMode: 'back' },
    depthStencil: { format: 'depth32float', depthWriteEnabled: true, depthCompare: 'less' },
  };
  const depthStencilAttachment = {
    view: depth.createView(),
    depthClearValue: 1,
    depthLoadOp: 'clear',
    depthStoreOp: 'store',
  };
  draw('solids', color, state, { depthStencilAttachment }, { 0: { buffer } }, 4);
  const samplers = [{ minFilter: 'linear', magFilter: 'linear' }, { compare: 'less-equal' }].map((each) =>
    device.createSampler(each),
  );
  draw('cover', picture, {}, {}, { 1: color.createView(), 2: depth.createView(), 3: samplers[0], 4: samplers[1] }, 1);
  const pixels = device.createBuffer({
    size: size * size * 4,
    usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST,
  });
  encoder.copyTextureToBuffer({ texture: picture }, { buffer: pixels, bytesPerRow: size * 4 }, [size, size]);
  device.queue.submit([encoder.finish()]);
  await pixels.mapAsync(GPUMapMode.READ);
  return [...new Uint8Array(pixels.getMappedRange())];
}
