/** One job for the runner, and its encoding. `runtime/job.h` and `runtime/resources.h` read it. */
import type { CompiledFunction } from './modules.ts';
import type { MetalValue } from './reflection.ts';

export type SlotKind = 'buffer' | 'texture' | 'sampler';
type Triple = readonly [number, number, number];

export interface MetalResource {
  /** Default: `buffer`. */
  readonly kind?: SlotKind;
  /** Absent for a resource that is only in an argument buffer. */
  readonly slot?: number;
  readonly data: Uint8Array;
  /** Makes it an argument buffer: at each offset lie 8 bytes that stand for the job's resource of that index. */
  readonly holds?: readonly { readonly offset: number; readonly resource: number }[];
  /** Whether a fragment function can write to it. */
  readonly isWritable?: boolean;
  /** For a texture, the words of the runner's `TextureLayout`. */
  readonly layout?: readonly number[];
}

/** The invocations of a vertex or fragment function. */
export interface Listed {
  /** For each, 1 if it only serves its quad's derivatives. */
  readonly helpers: Uint8Array;
  /** A record for each, which holds the parameters that `offsets` names. */
  readonly inputs: Uint8Array;
  readonly offsets: ReadonlyMap<MetalValue, number>;
}

export interface Invocation {
  readonly entryPoint: CompiledFunction;
  readonly resources: readonly MetalResource[];
  readonly workgroupSize: Triple;
  readonly dispatch: Triple;
  readonly simdWidth?: number;
  readonly timeoutSeconds?: number;
  readonly listed?: Listed;
}

/** Something that a host could not do, or that Metal would refuse it. */
export class HostFault extends Error {}

const SLOT_KINDS: readonly SlotKind[] = ['buffer', 'texture', 'sampler'];
const SOURCES = { resource: 0, builtin: 1, input: 2 };

export function slotKindOf({ attributes }: MetalValue): SlotKind | undefined {
  return SLOT_KINDS.find((kind) => kind in attributes);
}

function words(...values: readonly number[]): Uint8Array {
  return new Uint8Array(Uint32Array.from(values).buffer);
}

export function withLength(bytes: Uint8Array): Buffer {
  return Buffer.concat([words(bytes.length), bytes]);
}

function checkDispatch({ resources, simdWidth = 32, workgroupSize: [x, y, z], entryPoint }: Invocation): void {
  const slots = resources.flatMap(({ kind = 'buffer', slot }) => (slot === undefined ? [] : [`${kind} ${slot}`]));
  if (new Set(slots).size < slots.length) throw new HostFault('two resources are bound to one slot');
  if (![4, 8, 16, 32, 64].includes(simdWidth))
    throw new HostFault('the SIMD width must be a power of two from 4 to 64');
  const most = Math.min(Number(entryPoint.attributes.max_total_threads_per_threadgroup ?? 1024), 1024);
  if (!(x * y * z >= 1 && x * y * z <= most)) throw new HostFault(`a threadgroup must have from 1 to ${most} threads`);
}

function encodeParameter(parameter: MetalValue, { resources, listed }: Invocation): Uint8Array[] {
  const offset = listed?.offsets.get(parameter);
  if (offset !== undefined) return [words(SOURCES.input, offset)];
  const [attribute] = Object.keys(parameter.attributes);
  if (attribute === undefined) throw new HostFault(`a host needs the slot of '${parameter.name}'`);
  const wanted = slotKindOf(parameter);
  if (wanted === undefined) return [words(SOURCES.builtin), withLength(Buffer.from(attribute))];
  const number = Number(parameter.attributes[wanted]);
  const index = resources.findIndex(({ kind = 'buffer', slot }) => kind === wanted && slot === number);
  if (index < 0) throw new HostFault(`nothing is bound to [[${wanted}(${number})]]`);
  return [words(SOURCES.resource, index)];
}

export function encodeInvocation(invocation: Invocation): Buffer {
  checkDispatch(invocation);
  const { entryPoint, resources, workgroupSize, dispatch, simdWidth = 32, timeoutSeconds = 60 } = invocation;
  const { helpers, inputs } = invocation.listed ?? { helpers: Buffer.alloc(0), inputs: Buffer.alloc(0) };
  return Buffer.concat([
    withLength(Buffer.from(entryPoint.launcher)),
    words(timeoutSeconds, simdWidth, ...workgroupSize, ...dispatch),
    words(inputs.length / Math.max(helpers.length, 1), entryPoint.result?.size ?? 0),
    withLength(helpers),
    withLength(inputs),
    words(resources.length),
    ...resources.flatMap(({ kind = 'buffer', isWritable = false, layout = [], data }) => [
      words(SLOT_KINDS.indexOf(kind), Number(isWritable), ...layout, data.length),
      data,
    ]),
    ...resources.map(({ holds = [] }) =>
      words(holds.length, ...holds.flatMap(({ offset, resource }) => [offset, resource])),
    ),
    words(entryPoint.parameters.length),
    ...entryPoint.parameters.flatMap((parameter) => encodeParameter(parameter, invocation)),
  ]);
}
