import { fxcArguments, type NativeEntryPoint, type ShaderStage } from '@wgslc/platform';
import type { BindingPoint, Draw } from '../execution/index.ts';
import { asBuffer } from '../execution/mismatches.ts';
import {
  type BoundResource,
  drawCounts,
  levelSize,
  type Pass,
  type SceneDevice,
  type Size,
  type Targets,
  type TextureShape,
} from '../execution/scene-device.ts';
import { texelFormat } from '../execution/texel-formats.ts';
import { type Connection, floatBits, type Handle } from './connection.ts';
import {
  BIND,
  bufferDescription,
  colorView,
  depthView,
  drawStates,
  inputLayout,
  rawView,
  samplerDescription,
  textureDescription,
  textureView,
} from './descriptions.ts';
import { fillingProgram, sampleReadingProgram } from './helper-programs.ts';

export interface Register {
  readonly stage: ShaderStage;
  readonly letter: 'b' | 's' | 't' | 'u';
  readonly slot: number;
}

export interface Direct3DProgram {
  readonly code: string;
  /** At most one for each stage. */
  readonly entryPoints: readonly Pick<NativeEntryPoint, 'stage' | 'nativeName' | 'profile' | 'flags'>[];
  /** Where the scene's resources go. */
  readonly registers: readonly (Register & BindingPoint)[];
  /** The constant buffers that the scene does not have. */
  readonly constants?: readonly { readonly slot: number; readonly data: Uint8Array }[];
}

/** Direct3D must know a buffer's use, so the buffer is made when it is bound. */
interface PendingBuffer {
  readonly bytes: Uint8Array;
  written?: Handle;
}

interface Direct3DTypes {
  readonly program: Direct3DProgram;
  readonly buffer: PendingBuffer;
  readonly texture: { readonly handle: Handle; readonly shape: TextureShape };
}

const STAGES: readonly ShaderStage[] = ['vertex', 'fragment', 'compute'];
const SHADER_COMMANDS = { vertex: 'vertex-shader', fragment: 'pixel-shader', compute: 'compute-shader' };
const ROW_BYTES = 16;
const STATE_OBJECTS = 3;

/** The parts of a texture that make up a level. A 3D texture has one, and any other has one for each layer. */
function subresources({ dimension, size, mipLevelCount }: TextureShape, level: number): number[] {
  return Array.from({ length: dimension === '3d' ? 1 : size[2] }, (_, layer) => level + layer * mipLevelCount);
}

function counted(handles: readonly Handle[]): number[] {
  return [handles.length, ...Array.from(handles, (handle) => handle ?? 0)];
}

export class Direct3DSceneDevice implements SceneDevice<Direct3DTypes> {
  readonly fillingProgram = fillingProgram;
  readonly sampleReadingProgram = sampleReadingProgram;

  constructor(private readonly player: Connection) {}

  createBuffer(bytes: Uint8Array): PendingBuffer {
    return { bytes };
  }

  async readBuffer({ bytes, written }: PendingBuffer): Promise<Uint8Array> {
    if (written === undefined) return bytes;
    const staging = this.player.create('buffer', bufferDescription(bytes.length, null));
    return this.player.ask('read', [staging, written, bytes.length, 1, 1, 0]);
  }

  createTexture(shape: TextureShape): Direct3DTypes['texture'] {
    return { handle: this.player.create(...textureDescription(shape, false)), shape };
  }

  writeLevel({ handle, shape }: Direct3DTypes['texture'], level: number, bytes: Uint8Array): void {
    const [width, height] = levelSize(shape, level);
    const rowBytes = width * texelFormat(shape.format).bytes;
    const parts = subresources(shape, level);
    const partBytes = bytes.length / parts.length;
    for (const [index, part] of parts.entries()) {
      const data = bytes.subarray(index * partBytes, (index + 1) * partBytes);
      this.player.send('write', [handle, part, rowBytes, rowBytes * height], data);
    }
  }

  readFirstLevel({ handle, shape }: Direct3DTypes['texture']): Promise<Uint8Array> {
    const [width, height, depth] = shape.size;
    const staging = this.player.create(...textureDescription(shape, true));
    const extent = [width * texelFormat(shape.format).bytes, height, shape.dimension === '3d' ? depth : 1];
    return this.player.ask('read', [staging, handle, ...extent, ...subresources(shape, 0)]);
  }

  dispatch(pass: Pass<Direct3DTypes>, workgroups: Size): void {
    this.player.send('dispatch', [...counted(this.bind(pass, [])), ...workgroups]);
  }

  draw(pass: Pass<Direct3DTypes>, draw: Draw, { textures, level, layer }: Targets<Direct3DTypes>): void {
    const { player } = this;
    const colors = draw.colors.map(({ clear = [0, 0, 0, 0] }, location) => {
      const { handle, shape } = textures[location];
      return player.create('cleared-color-view', [handle, ...colorView(shape, level, layer), ...floatBits(...clear)]);
    });
    const [depth = 0] = textures.slice(colors.length).map(({ handle, shape }) => {
      const clear = floatBits(draw.depth?.clear ?? 1);
      return player.create('cleared-depth-view', [handle, ...depthView(shape, level, layer), ...clear]);
    });
    // Render targets and unordered access views share their slots.
    const views = this.bind(pass, inputLayout(draw)).slice(colors.length);
    player.send('targets', [...counted(colors), depth, ...counted(views)]);
    player.create('states', drawStates(draw), undefined, STATE_OBJECTS);
    for (const [slot, { data, arrayStride }] of (draw.vertexBuffers ?? []).entries())
      player.send('vertex-buffer', [this.buffer(asBuffer(data), BIND.vertex), slot, arrayStride]);
    const indices = draw.indices ? this.buffer(asBuffer(Uint32Array.from(draw.indices)), BIND.index) : 0;
    const { count, instances, firstVertex, firstInstance } = drawCounts(draw);
    player.send('draw', [indices, count, instances, firstVertex, firstInstance]);
  }

  /** Sets the shaders and what they read. Gives the unordered access views, by slot. */
  private bind({ program, resources }: Pass<Direct3DTypes>, layout: readonly number[]): Handle[] {
    const { code, entryPoints, registers, constants = [] } = program;
    for (const entryPoint of entryPoints) {
      const { stage } = entryPoint;
      this.player.send(SHADER_COMMANDS[stage], layout, Buffer.from(`${fxcArguments(entryPoint).join(' ')}\n${code}`));
      for (const { slot, data } of constants)
        this.player.send('bind-b', [STAGES.indexOf(stage), slot, this.constantBuffer(data)]);
    }
    const accessViews: Handle[] = [];
    for (const { group, binding, stage, letter, slot } of registers) {
      const resource = resources.find((each) => each.group === group && each.binding === binding);
      if (resource === undefined) throw new Error(`The scene has nothing at @group(${group}) @binding(${binding}).`);
      const view = this.viewOf(resource, letter);
      if (letter === 'u') accessViews[slot] = view;
      else this.player.send(`bind-${letter}`, [STAGES.indexOf(stage), slot, view]);
    }
    return accessViews;
  }

  private viewOf(resource: BoundResource<Direct3DTypes>, letter: Register['letter']): Handle {
    const { player } = this;
    if (resource.kind === 'sampler') return player.create('sampler', samplerDescription(resource.sampler));
    const [command, view] = letter === 'u' ? (['access-view', 'u'] as const) : (['resource-view', 't'] as const);
    if (resource.kind === 'texture')
      return player.create(command, [resource.texture.handle, ...textureView(resource.texture.shape, view)]);
    const { buffer } = resource;
    if (letter === 'b') return this.constantBuffer(buffer.bytes);
    const handle = this.buffer(buffer.bytes, letter === 'u' ? BIND.access : BIND.resource);
    if (letter === 'u') buffer.written = handle;
    return player.create(command, [handle, ...rawView(buffer.bytes.length, view)]);
  }

  private constantBuffer(bytes: Uint8Array): Handle {
    return this.buffer(Buffer.concat([bytes], Math.ceil(bytes.length / ROW_BYTES) * ROW_BYTES), BIND.constant);
  }

  private buffer(bytes: Uint8Array, bind: number): Handle {
    return this.player.create('buffer', bufferDescription(bytes.length, bind), bytes);
  }
}
