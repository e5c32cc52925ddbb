import type { Bytes } from './shape.ts';

/** A target's bytes, in the two forms that writers use. */
export interface Memory {
  readonly view: DataView;
  /** `null` if the bytes do not start at a multiple of 4. */
  readonly floats: Float32Array | null;
}

/** Making the views costs more than most writes, and a frame writes to the same few targets. */
const KEPT = /* @__PURE__ */ new WeakMap<Bytes, Memory>();

export function memoryOf(bytes: Bytes): Memory {
  const view = ArrayBuffer.isView(bytes)
    ? new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    : new DataView(bytes);
  const { buffer, byteOffset, byteLength } = view;
  return {
    view,
    floats: byteOffset % 4 === 0 ? new Float32Array(buffer, byteOffset, Math.floor(byteLength / 4)) : null,
  };
}

export function keptMemoryOf(bytes: Bytes): Memory {
  let memory = KEPT.get(bytes);
  if (memory === undefined) {
    memory = memoryOf(bytes);
    const { resizable, growable } = memory.view.buffer as { resizable?: boolean; growable?: boolean };
    if (!resizable && !growable) KEPT.set(bytes, memory);
  }
  return memory;
}
