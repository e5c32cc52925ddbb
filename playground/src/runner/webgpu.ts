/** Draws a fragment shader through WebGPU, and reads the picture back. */
import type { MemoryLayout, ReflectedEntryPoint, ReflectedResource, Reflection } from 'wgslc';
import { HEIGHT, PATTERN_SIZE, patternBytes, WIDTH } from './inputs.ts';

const FORMAT = 'rgba8unorm';
const ROW_BYTES = Math.ceil((WIDTH * 4) / 256) * 256;
const SETTERS = { f32: 'setFloat32', i32: 'setInt32', u32: 'setUint32' } as const;

export interface Drawing {
  /** Standard WGSL. */
  readonly code: string;
  readonly reflection: Reflection;
  readonly fragment: ReflectedEntryPoint;
  readonly vertex: ReflectedEntryPoint | undefined;
}

let knownDevice: Promise<GPUDevice | null> | null = null;

export function gpuDevice(): Promise<GPUDevice | null> {
  knownDevice ??= Promise.resolve(navigator.gpu?.requestAdapter())
    .then((adapter) => adapter?.requestDevice({ requiredFeatures: [...adapter.features] as GPUFeatureName[] }) ?? null)
    .catch(() => null);
  return knownDevice;
}

/** Covers the picture, and gives each input what the CPU runner does. */
function coverShader({ inputs }: ReflectedEntryPoint): string {
  const located = inputs.filter(({ location }) => location !== undefined);
  const members = located.map(({ location, type, interpolation }) => {
    const sampling = interpolation?.sampling ? `, ${interpolation.sampling}` : '';
    return `@location(${location}) @interpolate(${interpolation?.type ?? 'perspective'}${sampling}) at${location}: ${type},`;
  });
  const values = located.map(({ type }) =>
    type.includes('f32') ? `, value.${'xyzw'.slice(0, Number(/vec(\d)/.exec(type)?.[1] ?? 1))}` : `, ${type}()`,
  );
  return `struct Outputs { @builtin(position) position: vec4f, ${members.join(' ')} }
    @vertex fn cover(@builtin(vertex_index) index: u32) -> Outputs {
      let value = vec4f(f32(index & 2), f32((index << 1) & 2), 0, 1);
      return Outputs(vec4f(value.xy * vec2f(2, -2) + vec2f(-1, 1), 0, 1)${values.join('')});
    }`;
}

function store(view: DataView, offset: number, layout: MemoryLayout, value: unknown, reflection: Reflection): void {
  if (layout.kind === 'struct') {
    for (const { name, offset: start, memoryLayout } of reflection.structs.find((struct) => struct.name === layout.name)
      ?.members ?? [])
      store(view, offset + start, memoryLayout, (value as Record<string, unknown>)[name], reflection);
  } else if (layout.kind === 'array') {
    for (const [index, element] of (value as unknown[]).entries())
      store(view, offset + index * layout.stride, layout.element, element, reflection);
  } else if (layout.kind !== 'buffer' && Object.hasOwn(SETTERS, layout.scalar)) {
    const [rows, stride] = layout.kind === 'matrix' ? [layout.rows, layout.stride] : [4, 0];
    for (const [index, number] of ([value].flat(2) as number[]).entries())
      view[SETTERS[layout.scalar as keyof typeof SETTERS]](
        offset + Math.floor(index / rows) * stride + (index % rows) * 4,
        number,
        true,
      );
  } else throw new Error('a buffer holds a type that the playground does not fill');
}

export class GpuPicture {
  private readonly target: GPUTexture;
  private readonly pattern: GPUTexture;
  private readonly readback: GPUBuffer;

  private constructor(
    private readonly device: GPUDevice,
    private readonly pipeline: GPURenderPipeline,
    private readonly drawing: Drawing,
  ) {
    const { RENDER_ATTACHMENT, COPY_SRC, COPY_DST, TEXTURE_BINDING } = GPUTextureUsage;
    const size = [PATTERN_SIZE, PATTERN_SIZE];
    this.target = device.createTexture({ size: [WIDTH, HEIGHT], format: FORMAT, usage: RENDER_ATTACHMENT | COPY_SRC });
    this.pattern = device.createTexture({ size, format: FORMAT, usage: TEXTURE_BINDING | COPY_DST });
    device.queue.writeTexture({ texture: this.pattern }, patternBytes(), { bytesPerRow: PATTERN_SIZE * 4 }, size);
    this.readback = device.createBuffer({
      size: ROW_BYTES * HEIGHT,
      usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST,
    });
  }

  /** Rejects if the device does not take the shader. */
  static async create(device: GPUDevice, drawing: Drawing): Promise<GpuPicture> {
    const { code, fragment, vertex } = drawing;
    device.pushErrorScope('validation');
    const module = device.createShaderModule({ code });
    const vertexModule = vertex === undefined ? device.createShaderModule({ code: coverShader(fragment) }) : module;
    const refusal = await device.popErrorScope();
    if (refusal !== null) throw new Error(refusal.message);
    const pipeline = await device.createRenderPipelineAsync({
      layout: 'auto',
      vertex: { module: vertexModule, entryPoint: vertex?.name ?? 'cover' },
      fragment: { module, entryPoint: fragment.name, targets: [{ format: FORMAT }] },
    });
    return new GpuPicture(device, pipeline, drawing);
  }

  async draw(values: Record<string, unknown>): Promise<Uint8ClampedArray<ArrayBuffer>> {
    const { device, pipeline, target, readback } = this;
    const used = this.drawing.reflection.resources.filter(({ name }) => Object.hasOwn(values, name));
    const entries = used.map((resource) => ({
      group: resource.group,
      binding: resource.binding,
      resource: this.bound(resource, values[resource.name]),
    }));
    device.pushErrorScope('validation');
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view: target.createView(), loadOp: 'clear', storeOp: 'store' }],
    });
    pass.setPipeline(pipeline);
    for (const group of new Set(used.map((resource) => resource.group)))
      pass.setBindGroup(
        group,
        device.createBindGroup({
          layout: pipeline.getBindGroupLayout(group),
          entries: entries.filter((entry) => entry.group === group),
        }),
      );
    pass.draw(3);
    pass.end();
    encoder.copyTextureToBuffer({ texture: target }, { buffer: readback, bytesPerRow: ROW_BYTES }, [WIDTH, HEIGHT]);
    device.queue.submit([encoder.finish()]);
    const refusal = await device.popErrorScope();
    if (refusal !== null) throw new Error(refusal.message);
    await readback.mapAsync(GPUMapMode.READ);
    const padded = new Uint8Array(readback.getMappedRange());
    const pixels = new Uint8ClampedArray(WIDTH * HEIGHT * 4);
    for (let row = 0; row < HEIGHT; row++)
      pixels.set(padded.subarray(row * ROW_BYTES, row * ROW_BYTES + WIDTH * 4), row * WIDTH * 4);
    readback.unmap();
    return pixels;
  }

  destroy(): void {
    for (const held of [this.target, this.pattern, this.readback]) held.destroy();
  }

  private bound({ name, type, memoryLayout }: ReflectedResource, value: unknown): GPUBindingResource {
    const { device } = this;
    if (type === 'sampler') return device.createSampler(value as GPUSamplerDescriptor);
    if (type === 'texture_2d<f32>') return this.pattern.createView();
    if (memoryLayout?.size == null)
      throw new Error(`the playground binds no \`${type}\` such as \`${name}\` on the GPU`);
    const size = Math.ceil(memoryLayout.size / 16) * 16;
    const buffer = device.createBuffer({
      size,
      usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.STORAGE,
      mappedAtCreation: true,
    });
    store(new DataView(buffer.getMappedRange()), 0, memoryLayout, value, this.drawing.reflection);
    buffer.unmap();
    return { buffer };
  }
}
