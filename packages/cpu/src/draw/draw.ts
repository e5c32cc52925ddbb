/** Gathers vertices into primitives, and walks over the quads that each may cover. */
import type { Drawn, DrawOptions, Picture } from '../api/draw.ts';
import { RunError } from '../api/run-error.ts';
import type { Target } from '../prepare/machines.ts';
import type { Execution } from '../run/execution.ts';
import { Clipper, type Triangle } from './clipping.ts';
import { FragmentStage } from './fragments.ts';
import { Raster, signedArea } from './raster.ts';
import { coveringVertices, shadedVertices, type Vertex, type VertexSource } from './vertices.ts';

const NEEDING_VERTEX = [
  'attributes',
  'vertexBuffers',
  'indices',
  'vertexCount',
  'instanceCount',
  'firstVertex',
  'topology',
] as const;

/** The vertex indices of each primitive, with the one that flat values come from first. */
function primitivesOf(source: VertexSource, options: DrawOptions): number[][] {
  const { indices, firstVertex = 0, topology = 'triangle-list' } = options;
  const count = options.vertexCount ?? indices?.length ?? source.count;
  if (indices !== undefined && count > indices.length)
    throw new RunError(`\`vertexCount\` is ${count}, but there are ${indices.length} \`indices\``);
  const size = topology.startsWith('triangle') ? 3 : topology.startsWith('line') ? 2 : 1;
  const isStrip = topology.endsWith('strip');
  const restart = isStrip && indices ? (indices instanceof Uint16Array ? 0xffff : 0xffffffff) : -1;
  const primitives: number[][] = [];
  let run: number[] = [];
  for (let position = 0; position < count; position++) {
    const index = indices === undefined ? position : indices[position];
    if (index === restart) run = [];
    else if (run.push(index + firstVertex) >= size) {
      const last = run.slice(-size);
      // Every other triangle of a strip would wind the other way.
      primitives.push(size === 3 && run.length % 2 === 0 ? [last[0], last[2], last[1]] : last);
      if (!isStrip) run = [];
    }
  }
  return primitives;
}

function fill(stage: FragmentStage, raster: Raster, triangle: Triangle, onRow: (fraction: number) => void): void {
  const [xs, ys] = [triangle.map(({ x }) => x), triangle.map(({ y }) => y)];
  const left = Math.max(Math.floor(Math.min(...xs)), stage.bounds[0]) & ~1;
  const top = Math.max(Math.floor(Math.min(...ys)), stage.bounds[1]) & ~1;
  const right = Math.min(Math.ceil(Math.max(...xs)), stage.bounds[2]);
  const bottom = Math.min(Math.ceil(Math.max(...ys)), stage.bounds[3]);
  for (let y = top; y < bottom; y += 2) {
    for (let x = left; x < right; x += 2) stage.shadeQuad(raster, x, y);
    onRow(Math.min((y + 2 - top) / (bottom - top), 1));
  }
}

export function draw(execution: Execution, vertex: Target | null, fragment: Target, options: DrawOptions): Drawn {
  const { instanceCount = 1, firstInstance = 0, frontFace = 'ccw', cullMode, onProgress } = options;
  const needless = vertex === null ? NEEDING_VERTEX.find((name) => options[name] !== undefined) : undefined;
  if (needless !== undefined) throw new RunError(`the option \`${needless}\` needs a \`vertex\` function`);
  if (vertex !== null && options.inputs !== undefined)
    throw new RunError('the option `inputs` is only for a draw without a `vertex` function');
  const stage = new FragmentStage(execution, fragment, options);
  const source = vertex
    ? shadedVertices(execution, vertex, stage.varyings, options)
    : coveringVertices(stage.varyings, options);
  const clipper = new Clipper(options, source.clipDistanceCount);
  const primitives = primitivesOf(source, options);

  for (let instance = 0; instance < instanceCount; instance++) {
    const shaded = new Map<number, Vertex>();
    for (const [number, indices] of primitives.entries()) {
      for (const index of indices)
        if (!shaded.has(index)) shaded.set(index, source.vertexAt(index, firstInstance + instance));
      const vertices = indices.map((index) => shaded.get(index) as Vertex);
      const triangles = clipper.trianglesOf(vertices);
      for (const [part, triangle] of triangles.entries()) {
        const area = signedArea(triangle);
        const isFront = indices.length < 3 || area < 0 === (frontFace === 'ccw');
        if (area === 0 || (indices.length === 3 && cullMode === (isFront ? 'front' : 'back'))) continue;
        fill(stage, new Raster(triangle, vertices, isFront, number), triangle, (fraction) =>
          onProgress?.(
            (instance + (number + (part + fraction) / triangles.length) / primitives.length) / instanceCount,
          ),
        );
      }
    }
  }
  const colors = stage.colors.map((color) => color?.picture ?? null);
  const depth = stage.depth?.picture ?? null;
  return { image: (colors.find((color) => color !== null) ?? depth) as Picture, colors, depth };
}
