import { memberOf } from './shape.ts';

export type VertexInput = readonly [name: string, location: number, format: string];

interface WantedBuffer {
  readonly inputs: readonly string[];
  readonly formats?: Readonly<Record<string, string>>;
  readonly stepMode?: string;
}

function bytesOf(format: string): number {
  const [, bits, count = 1] = /^(?:uint|sint|unorm|snorm|float)(8|16|32)(?:x([234]))?(?:-bgra)?$/.exec(format) ?? [];
  if (bits !== undefined) return (Number(bits) / 8) * Number(count);
  if (format === 'unorm10-10-10-2') return 4;
  throw new TypeError(`there is no vertex format \`${format}\``);
}

function roundUp(value: number, unit: number): number {
  return Math.ceil(value / unit) * unit;
}

function layoutOf(known: readonly VertexInput[], { inputs, formats = {}, stepMode = 'vertex' }: WantedBuffer): object {
  for (const name of Object.keys(formats))
    if (!inputs.includes(name)) throw new TypeError(`\`${name}\` has a format, but is not among the buffer's inputs`);
  let end = 0;
  const attributes = inputs.map((name) => {
    const input = known.find(([other]) => other === name);
    if (input === undefined) throw new TypeError(`the vertex stage has no input \`${name}\``);
    const format = (memberOf(formats, name) as string | undefined) ?? input[2];
    const offset = roundUp(end, Math.min(4, bytesOf(format)));
    end = offset + bytesOf(format);
    return { shaderLocation: input[1], offset, format };
  });
  return { arrayStride: roundUp(end, 4), stepMode, attributes };
}

/** Lays out vertex buffers as tightly as WebGPU allows. */
export function vertexHelper(
  entryPoints: Readonly<Record<string, readonly VertexInput[]>>,
): (entryPoint: string, buffers?: readonly WantedBuffer[]) => object[] {
  return (entryPoint, buffers) => {
    if (!Object.hasOwn(entryPoints, entryPoint))
      throw new TypeError(`the shader has no vertex stage \`${entryPoint}\``);
    const known = entryPoints[entryPoint];
    const names = known.map(([name]) => name);
    const wanted = buffers ?? (names.length === 0 ? [] : [{ inputs: names }]);
    const layouts = wanted.map((buffer) => layoutOf(known, buffer));
    const listed = wanted.flatMap(({ inputs }) => inputs);
    const wrong = names.find((name) => listed.filter((other) => other === name).length !== 1);
    if (wrong !== undefined) throw new TypeError(`the input \`${wrong}\` must be in exactly one buffer`);
    return layouts;
  };
}
