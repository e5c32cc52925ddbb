/** From a primitive's vertices to triangles on the picture. */
import type { DrawOptions } from '../api/draw.ts';
import { FIRST_DISTANCE, type Vertex } from './vertices.ts';

/** A point of a primitive, as the share that each vertex has in it. */
type Shares = readonly number[];

export interface Corner {
  /** In pixels, on the grid that edges are tested on. */
  readonly x: number;
  readonly y: number;
  readonly depth: number;
  readonly inverseW: number;
  readonly shares: Shares;
}

export type Triangle = readonly [Corner, Corner, Corner];

/** Clipping to this many times the picture keeps the products in edge tests exact. */
const GUARD_BAND = 4;

type Plane = (vertex: Vertex) => number;

const VIEW_PLANES: readonly Plane[] = [
  (vertex) => vertex[2],
  (vertex) => vertex[3] - vertex[2],
  ...[0, 1].flatMap((axis) => [1, -1].map((sign) => (vertex: Vertex) => GUARD_BAND * vertex[3] + sign * vertex[axis])),
];

const OWN_SHARES: readonly Shares[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

function mixed(values: readonly number[], shares: Shares): number {
  return values.reduce((sum, value, index) => sum + value * shares[index], 0);
}

function cut(points: readonly Shares[], distances: readonly number[], isClosed: boolean): Shares[] {
  return points.flatMap((point, index) => {
    const next = points[(index + 1) % points.length];
    const [here, there] = [mixed(distances, point), mixed(distances, next)];
    const kept = here >= 0 ? [point] : [];
    if (here >= 0 === there >= 0 || (!isClosed && index === points.length - 1)) return kept;
    return [...kept, point.map((share, vertex) => share + ((next[vertex] - share) * here) / (here - there))];
  });
}

export class Clipper {
  private readonly planes: readonly Plane[];
  private readonly size: readonly number[];

  /** GPUs place vertices on a grid with this many steps in a pixel. */
  private readonly grid: number;

  constructor({ size, subpixelBits = 8 }: DrawOptions, clipDistanceCount: number) {
    this.grid = 2 ** subpixelBits;
    const own = Array.from(
      { length: clipDistanceCount },
      (_, index): Plane =>
        (vertex) =>
          vertex[FIRST_DISTANCE + index],
    );
    this.planes = [...VIEW_PLANES, ...own];
    this.size = size;
  }

  /** A point and a line become a rectangle that is one pixel thick. */
  trianglesOf(vertices: readonly Vertex[]): Triangle[] {
    let points = OWN_SHARES.slice(0, vertices.length);
    for (const plane of this.planes) {
      const distances = vertices.map(plane);
      if (!distances.every((distance) => distance >= 0)) points = cut(points, distances, vertices.length === 3);
    }
    let corners = points.map((shares) => this.project(vertices, shares));
    if (corners.length === 0 || !corners.every(({ x, y }) => Number.isFinite(x + y))) return [];
    if (vertices.length < 3) corners = thickened(corners[0], corners[corners.length - 1], vertices.length === 1);
    return corners.slice(2).map((corner, index) => [corners[0], corners[index + 1], corner]);
  }

  private project(vertices: readonly Vertex[], shares: Shares): Corner {
    const [x, y, z, w] = [0, 1, 2, 3].map((axis) =>
      mixed(
        vertices.map((vertex) => vertex[axis]),
        shares,
      ),
    );
    const [width, height] = this.size;
    return {
      x: Math.round(((1 + x / w) / 2) * width * this.grid) / this.grid,
      y: Math.round(((1 - y / w) / 2) * height * this.grid) / this.grid,
      depth: z / w,
      inverseW: 1 / w,
      shares,
    };
  }
}

function moved(corner: Corner, right: number, down: number): Corner {
  return { ...corner, x: corner.x + right, y: corner.y + down };
}

function thickened(from: Corner, to: Corner, isPoint: boolean): Corner[] {
  const [start, end] = isPoint ? [moved(from, -0.5, 0), moved(to, 0.5, 0)] : [from, to];
  const length = Math.hypot(end.x - start.x, end.y - start.y);
  if (length === 0) return [];
  const [right, down] = [(start.y - end.y) / length / 2, (end.x - start.x) / length / 2];
  return [moved(start, -right, -down), moved(end, -right, -down), moved(end, right, down), moved(start, right, down)];
}
