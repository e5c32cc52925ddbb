/** One entry point of one version of the work, ready to run. */
import { compile, type Diagnostic, type ReflectedEntryPoint, type Reflection, reflect } from 'wgslc';
import { type DrawOptions, type Finding, instantiate, type Printed, type Shader } from 'wgslc/cpu';
import { type Project, projectOf } from '../compiler/project.ts';
import type { Work } from '../state/work.ts';
import { HEIGHT, readInputs, resourcesFor, WIDTH } from './inputs.ts';
import { GpuPicture, gpuDevice } from './webgpu.ts';

const MOST_PRINTS = 200;
const LONGEST_BUFFER_TEXT = 20_000;
/** A GPU cannot be stopped, so it gets only a shader that ends this soon on a small picture. */
const TRIAL = { size: [24, 16], stepLimit: 200_000 };

export interface Observations {
  readonly prints: readonly Printed[];
  readonly findings: readonly (Finding | Diagnostic)[];
  readonly values: readonly { readonly name: string; readonly text: string }[];
}

export interface Frame {
  readonly pixels: Uint8ClampedArray<ArrayBuffer>;
  /** What drew it, and why if that is not what was asked for. */
  readonly device: string;
  readonly isMoving: boolean;
}

function valueText(value: unknown): string {
  const rounded = (_: string, part: unknown): unknown =>
    typeof part === 'number' && !Number.isInteger(part)
      ? Number.isFinite(part)
        ? Number(part.toPrecision(7))
        : String(part)
      : part;
  const text = JSON.stringify(value, rounded).replace(/[,:]/g, '$& ').replaceAll('"', '');
  return text.length > LONGEST_BUFFER_TEXT ? `${text.slice(0, LONGEST_BUFFER_TEXT)}…` : text;
}

export class Session {
  private readonly project: Project;
  private readonly reflection: Reflection;
  private readonly shader: Shader;
  private readonly entry: ReflectedEntryPoint;
  /** The shader's own vertex stage, if it needs no vertex buffers. */
  private readonly vertex: ReflectedEntryPoint | undefined;
  private gpu: Promise<GpuPicture | string> | null = null;

  constructor(
    private readonly work: Work,
    name: string,
  ) {
    this.project = projectOf(work);
    const { source, options } = this.project;
    this.reflection = reflect(source, options);
    this.shader = instantiate(source, { ...options, onPrint: () => undefined });
    const { entryPoints } = this.reflection;
    const entry = entryPoints.find((each) => each.name === name);
    if (entry === undefined || !this.shader.ok)
      throw new Error(this.shader.diagnostics[0]?.message ?? 'there is nothing to run');
    this.entry = entry;
    const feeds = ({ inputs, outputs }: ReflectedEntryPoint): boolean =>
      inputs.every(({ builtin }) => builtin) &&
      entry.inputs.every(({ builtin, location }) => builtin || outputs.some((output) => output.location === location));
    this.vertex =
      entry.stage === 'fragment' ? entryPoints.find((each) => each.stage === 'vertex' && feeds(each)) : undefined;
  }

  async frame(time: number): Promise<Frame> {
    const isMoving = valueText(this.resources(0)) !== valueText(this.resources(1));
    this.gpu ??=
      this.work.device === 'cpu' ? Promise.resolve('') : this.prepareGpu().catch((error: Error) => error.message);
    let gpu = await this.gpu;
    if (gpu instanceof GpuPicture) {
      const drawn = await gpu.draw(this.resources(time)).catch((error: Error) => error.message);
      if (typeof drawn !== 'string') return { pixels: drawn, device: 'WebGPU', isMoving };
      gpu = drawn;
      this.gpu = Promise.resolve(drawn);
    }
    const { image } = this.shader.draw(this.entry.name, this.drawOptions(time));
    return {
      pixels: Uint8ClampedArray.from(image.data),
      device: `the CPU${gpu === '' ? '' : `, since ${gpu.split('\n')[0]}`}`,
      isMoving,
    };
  }

  inspect(x: number, y: number, time: number): Observations {
    const prints: Printed[] = [];
    const onPrint = (printed: Printed): unknown => prints.length < MOST_PRINTS && prints.push(printed);
    const options = {
      ...this.drawOptions(time),
      targets: [{ format: 'rgba32float' }],
      only: [x, y],
      scissor: [x, y, 1, 1],
      diagnose: true,
      onPrint,
    };
    const { image, findings } = this.shader.draw(this.entry.name, options);
    const colour = Array.from({ length: 4 }, (_, channel) => image.data[(y * WIDTH + x) * 4 + channel]);
    return { prints, findings, values: [{ name: `Pixel (${x}, ${y})`, text: valueText(colour) }] };
  }

  dispatch(): Observations {
    const prints: Printed[] = [];
    const onPrint = (printed: Printed): unknown => prints.length < MOST_PRINTS && prints.push(printed);
    const resources = this.resources(0);
    const { findings } = this.shader.dispatch(this.entry.name, {
      workgroups: this.workgroups,
      resources,
      diagnose: true,
      onPrint,
    });
    const buffers = this.reflection.resources.filter(
      ({ name, memoryLayout }) => memoryLayout && Object.hasOwn(resources, name),
    );
    return { prints, findings, values: buffers.map(({ name }) => ({ name, text: valueText(resources[name]) })) };
  }

  async close(): Promise<void> {
    const gpu = await this.gpu;
    if (gpu instanceof GpuPicture) gpu.destroy();
  }

  private get workgroups(): number {
    return Math.min(Math.max(Math.floor(Number(this.work.workgroups)) || 1, 1), 65_535);
  }

  private resources(time: number): Record<string, unknown> {
    const { entry, vertex } = this;
    const length = (entry.workgroupSize ?? [64]).reduce(
      (product, size) => product * size,
      entry.stage === 'compute' ? this.workgroups : 1,
    );
    return resourcesFor(
      this.reflection,
      [...entry.resources, ...(vertex?.resources ?? [])],
      readInputs(this.work.inputs),
      { time, length },
    );
  }

  private drawOptions(time: number): DrawOptions {
    return { size: [WIDTH, HEIGHT], vertex: this.vertex?.name, resources: this.resources(time) };
  }

  private async prepareGpu(): Promise<GpuPicture> {
    const { project, reflection, entry: fragment, vertex } = this;
    const device = await gpuDevice();
    if (device === null) throw new Error('this browser has no WebGPU');
    try {
      this.shader.draw(fragment.name, { ...this.drawOptions(0), ...TRIAL });
    } catch {
      throw new Error('the shader may not end');
    }
    const { code = '' } = compile(project.source, {
      ...projectOf(this.work).options,
      target: 'wgsl',
      entryPoint: fragment.name,
    });
    return GpuPicture.create(device, { code, reflection, fragment, vertex });
  }
}
