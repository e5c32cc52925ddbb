/** Cuts a structure into the runs of bytes that its members and its padding take. */
import type { MemoryLayout, ReflectedStruct } from 'wgslc';

export interface Run {
  readonly start: number;
  readonly end: number;
  /** `padding`, `more` for elements that are not drawn, or the index of the member. */
  readonly kind: 'padding' | 'more' | number;
  readonly label: string;
}

const ELEMENTS_DRAWN = 3;
const MOST_RUNS = 200;

class Cutter {
  readonly runs: Run[] = [];
  private end = 0;

  constructor(private readonly structs: readonly ReflectedStruct[]) {}

  padUpTo(offset: number): void {
    if (offset > this.end)
      this.runs.push({
        start: this.end,
        end: offset,
        kind: this.runs.length < MOST_RUNS ? 'padding' : 'more',
        label: '',
      });
    this.end = Math.max(this.end, offset);
  }

  cut(layout: MemoryLayout, start: number, kind: number, label: string): void {
    if (this.runs.length >= MOST_RUNS) return;
    if (layout.kind === 'struct') {
      for (const { name, offset, memoryLayout } of this.structs.find((struct) => struct.name === layout.name)
        ?.members ?? [])
        this.cut(memoryLayout, start + offset, kind, `${label}.${name}`);
    } else if (layout.kind === 'matrix') {
      const bytes = layout.rows * (layout.scalar === 'f16' ? 2 : 4);
      for (let column = 0; column < layout.columns; column++)
        this.add(start + column * layout.stride, bytes, kind, `${label}[${column}]`);
    } else if (layout.kind === 'array') this.cutArray(layout, start, kind, label);
    else this.add(start, layout.size ?? 0, kind, label);
  }

  private cutArray(
    { count, stride, element }: MemoryLayout & { kind: 'array' },
    start: number,
    kind: number,
    label: string,
  ): void {
    const drawn = count !== null && count * stride <= 128 ? count : Math.min(count ?? 2, ELEMENTS_DRAWN);
    for (let index = 0; index < drawn; index++) this.cut(element, start + index * stride, kind, `${label}[${index}]`);
    if (drawn === count) return;
    const rest = count === null ? 'as many as the buffer holds' : `${count - drawn} more`;
    this.add(
      start + drawn * stride,
      ((count ?? drawn) - drawn) * stride,
      'more',
      `${label}: ${rest}, every ${stride} bytes`,
    );
  }

  private add(start: number, bytes: number, kind: Run['kind'], label: string): void {
    this.padUpTo(start);
    this.runs.push({ start, end: start + bytes, kind, label });
    this.end = start + bytes;
  }
}

export function runsOf(struct: ReflectedStruct, structs: readonly ReflectedStruct[]): Run[] {
  const cutter = new Cutter(structs);
  for (const [index, { name, offset, memoryLayout }] of struct.members.entries())
    cutter.cut(memoryLayout, offset, index, name);
  cutter.padUpTo(struct.size ?? 0);
  return cutter.runs;
}
