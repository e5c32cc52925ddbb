import { fromHalf } from './half.ts';
import { elementOffset, type Shape } from './shape.ts';

export function read(view: DataView, offset: number, shape: Shape): unknown {
  if (shape === 'f32') return view.getFloat32(offset, true);
  if (shape === 'i32') return view.getInt32(offset, true);
  if (shape === 'u32') return view.getUint32(offset, true);
  if (shape === 'f16') return fromHalf(view.getUint16(offset, true));
  if (shape === 'f64') return view.getFloat64(offset, true);
  if (shape === 'i64') return view.getBigInt64(offset, true);
  if (shape === 'u64') return view.getBigUint64(offset, true);
  if ('members' in shape)
    return Object.fromEntries(shape.members.map(([name, start, member]) => [name, read(view, offset + start, member)]));
  const length = shape.count ?? Math.floor((view.byteLength - offset) / shape.stride);
  return Array.from({ length }, (_, index) => read(view, offset + elementOffset(shape, index), shape.element));
}

const ARRAYS = {
  f32: Float32Array,
  i32: Int32Array,
  u32: Uint32Array,
  f16: Uint16Array,
  f64: Float64Array,
  i64: BigInt64Array,
  u64: BigUint64Array,
};

/** `end` is where a runtime-sized array stops. A list of numbers, vectors or matrices is one typed array. */
export function viewsOf(buffer: ArrayBufferLike, offset: number, shape: Shape, end: number): unknown {
  const flat = (scalar: keyof typeof ARRAYS, bytes: number): unknown =>
    new ARRAYS[scalar](buffer as ArrayBuffer, offset, bytes / ARRAYS[scalar].BYTES_PER_ELEMENT);
  if (typeof shape === 'string') return flat(shape, ARRAYS[shape].BYTES_PER_ELEMENT);
  if ('members' in shape) {
    const views: Record<string, unknown> = {};
    for (const [name, start, member] of shape.members) views[name] = viewsOf(buffer, offset + start, member, end);
    return views;
  }
  const { element, stride, rows = 1 } = shape;
  const length = (shape.count ?? Math.floor((end - offset) / stride)) / rows;
  if (typeof element === 'string') return flat(element, length * stride);
  if ('element' in element && !element.isArray) return flat(element.element as keyof typeof ARRAYS, length * stride);
  return Array.from({ length }, (_, index) => viewsOf(buffer, offset + index * stride, element, end));
}
