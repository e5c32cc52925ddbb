/** The texture unit. Each quad that calls a sampling method becomes a quad of pixels that makes the same call on Dawn. */
import type { Scene, SceneSampler, SceneTexture } from '../../../execution/index.ts';
import { texelFormat } from '../../../execution/texel-formats.ts';
import { HostFault } from '../../invocation.ts';
import { groupBy } from '../../tools.ts';
import type { Host } from './host.ts';
import { contentsOf } from './textures.ts';
import { Rows } from './values.ts';

/** The part of a call that must be a constant in WGSL. */
interface Operation {
  readonly texture: SceneTexture;
  readonly sampler: SceneSampler;
  readonly method: (typeof METHODS)[number];
  readonly compares: boolean;
  readonly component: number;
  readonly offset: readonly number[];
}

interface Call {
  /** Its place in the batch. */
  readonly index: number;
  readonly invocation: number;
  readonly constants: Buffer;
  readonly operands: Buffer;
}

/** A call is the invocation's index and then a `__metal_sampling`, whose first eight words are the constants. */
const CALL_BYTES = 84;
const OPERANDS_START = 36;
/** Where the gradients and the level are among the operands. */
const LEVEL_OFFSETS = [16, 20, 24, 32, 36, 40, 44];
const METHODS = ['derivatives', 'bias', 'level', 'gradient', 'gather'] as const;
const OPERANDS = 'coord: vec3f, layer: u32, along_x: vec3f, reference: f32, along_y: vec3f, level: f32';

function operationOf({ buffers = [], textures = [], samplers = [] }: Scene, constants: Buffer): Operation {
  const [texture, sampler, method, compares, component, ...offset] = new Int32Array(Uint8Array.from(constants).buffer);
  return {
    texture: textures[texture - buffers.length],
    sampler: samplers[sampler - buffers.length - textures.length],
    method: METHODS[method],
    compares: compares !== 0,
    component,
    offset,
  };
}

function callText({ texture: { dimension = '2d' }, method, compares, component, offset }: Operation): string {
  const axes = dimension === '1d' ? 'x' : dimension.startsWith('2d') ? 'xy' : 'xyz';
  const [name, ...options] = {
    derivatives: ['textureSample'],
    bias: ['textureSampleBias', 'call.level'],
    level: ['textureSampleLevel', 'call.level'],
    // WGSL compares at no gradients. Those of zero choose the first level, and `answerAlike` lets no others through.
    gradient: compares ? ['textureSampleLevel'] : ['textureSampleGrad', `call.along_x.${axes}`, `call.along_y.${axes}`],
    gather: ['textureGather'],
  }[method];
  const args = [
    ...(method === 'gather' && !compares ? [component] : []),
    `t, s, call.coord.${axes}`,
    ...(dimension.endsWith('array') ? ['call.layer'] : []),
    ...(compares ? ['call.reference'] : options),
    ...(offset.some(Boolean) ? [`vec${axes.length}i(${offset.slice(0, axes.length)})`] : []),
  ];
  return `${compares ? name.replace(/Sample|Gather/, '$&Compare') : name}(${args.join(', ')})`;
}

function samplingProgram(operation: Operation): string {
  const { format, dimension = '2d' } = operation.texture;
  const shape = dimension.replace('-', '_');
  const type = operation.compares ? `texture_depth_${shape}` : `texture_${shape}<${texelFormat(format).scalar}>`;
  return `struct Call { ${OPERANDS} }
    @group(0) @binding(0) var<storage> calls: array<Call>;
    @group(0) @binding(1) var t: ${type};
    @group(0) @binding(2) var s: ${operation.compares ? 'sampler_comparison' : 'sampler'};
    @vertex fn cover(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
      return vec4f(vec2f(vec2(index & 1, index >> 1)) * 4 - 1, 0, 1);
    }
    @fragment fn answer(@builtin(position) position: vec4f) -> @location(0) vec4u {
      let pixel = vec2u(position.xy);
      let call = calls[pixel.x / 2 * 4 + pixel.y * 2 + pixel.x % 2];
      return bitcast<vec4u>(vec4(${callText(operation)}));
    }`;
}

/** Metal samples a depth texture in more ways than WGSL does, so its values go into a texture of floats. */
function resourcesOf({ texture, sampler, compares }: Operation): Pick<Scene, 'textures' | 'samplers'> {
  const asFloats = texelFormat(texture.format).isDepth && !compares;
  const floats = asFloats
    ? ({ format: 'r32float', sampleType: undefined, contents: contentsOf(texture) } as const)
    : {};
  return {
    textures: [{ ...texture, ...floats, group: 0, binding: 1 }],
    samplers: [{ ...sampler, compare: compares ? sampler.compare : undefined, group: 0, binding: 2 }],
  };
}

async function answerAlike(host: Host, calls: readonly Call[], isInQuads: boolean, texels: Rows): Promise<void> {
  const operation = operationOf(host.scene, calls[0].constants);
  if (
    operation.compares &&
    calls.some(({ operands }) => LEVEL_OFFSETS.some((offset) => operands.readFloatLE(offset) !== 0))
  )
    throw new HostFault('the runner cannot compare at another level than 0');
  // A lane that makes no call repeats another's. So outside a fragment function, all derivatives are zero.
  const quads = [...groupBy(calls, ({ invocation }) => String(isInQuads ? invocation >> 2 : invocation)).values()];
  const lanes = quads.flatMap((quad) =>
    [0, 1, 2, 3].map((lane) => quad.find(({ invocation }) => invocation % 4 === lane) ?? quad[0]),
  );
  const data = Buffer.concat(lanes.map(({ operands }) => operands));
  const width = 2 * quads.length;
  const { images } = await host.fixedFunction(samplingProgram(operation), {
    ...resourcesOf(operation),
    buffers: [{ group: 0, binding: 0, type: 'read-only-storage', data }],
    draw: { size: [width, 2], colors: [{ format: 'rgba32uint' }] },
  });
  for (const [position, quad] of quads.entries()) {
    for (const { index, invocation } of quad) {
      const pixel = ((invocation >> 1) & 1) * width + 2 * position + (invocation & 1);
      texels.at(index).set(images[0].values.slice(4 * pixel, 4 * pixel + 4));
    }
  }
}

export async function answerSamplings(host: Host, bytes: Buffer, isInQuads: boolean): Promise<Uint8Array> {
  const calls = Array.from({ length: bytes.length / CALL_BYTES }, (_, index): Call => {
    const call = bytes.subarray(index * CALL_BYTES, (index + 1) * CALL_BYTES);
    const [constants, operands] = [call.subarray(4, OPERANDS_START), call.subarray(OPERANDS_START)];
    return { index, invocation: call.readUInt32LE(0), constants, operands };
  });
  const texels = new Rows(calls.length);
  for (const alike of groupBy(calls, ({ constants }) => constants.toString('hex')).values())
    await answerAlike(host, alike, isInQuads, texels);
  return new Uint8Array(texels.words.buffer);
}
