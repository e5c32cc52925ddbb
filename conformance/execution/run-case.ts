import type { BindingPoint, BufferType, Scene } from './scene.ts';

export interface CaseBuffer extends BindingPoint {
  readonly type: BufferType;
  readonly size: number;
  /** Base64. Zeros if absent. */
  readonly data?: string;
}

export type NumberType = 'u32' | 'i32' | 'f32' | 'f16' | 'f64' | 'i64';

/** `[byteOffset, low, high, low, high, …]`: the number there lies in one of the closed ranges. */
export type ValueRanges = readonly [number, ...(number | string)[]];

export type Expectation = BindingPoint &
  (
    | { readonly data: string }
    | { readonly unchanged: true }
    | { readonly type: NumberType; readonly values: readonly ValueRanges[] }
  );

/** A compute shader, its buffers, and what they must hold afterwards. */
export interface RunCase {
  readonly id: string;
  readonly wgsl: string;
  readonly entryPoint: string;
  readonly dialect?: 'wgpu';
  readonly constants?: Readonly<Record<string, number>>;
  readonly dispatch: readonly [number, number, number];
  readonly buffers: readonly CaseBuffer[];
  readonly expect: readonly Expectation[];
  /** The case holds only on a device of this subgroup size. */
  readonly subgroupSize?: number;
}

export function initialBytes({ size, data = '' }: CaseBuffer): Uint8Array {
  const bytes = new Uint8Array(size);
  bytes.set(Buffer.from(data, 'base64'));
  return bytes;
}

export function sceneOfCase({ buffers, dispatch }: Pick<RunCase, 'buffers' | 'dispatch'>): Scene {
  return {
    buffers: buffers.map((buffer) => {
      return { group: buffer.group, binding: buffer.binding, type: buffer.type, data: initialBytes(buffer) };
    }),
    dispatch,
  };
}
