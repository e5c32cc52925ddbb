import type { Corner, Triangle } from './clipping.ts';
import type { Vertex } from './vertices.ts';

/** A value that is linear across the picture. */
class Slope {
  readonly perX: number;
  readonly perY: number;
  readonly atOrigin: number;

  constructor(perX: number, perY: number, atOrigin: number) {
    this.perX = perX;
    this.perY = perY;
    this.atOrigin = atOrigin;
  }

  at(x: number, y: number): number {
    return this.perX * x + this.perY * y + this.atOrigin;
  }

  /** A point on an edge belongs to the triangle that lies to its right or, for a level edge, below it. */
  admits(x: number, y: number): boolean {
    const value = this.at(x, y);
    return value > 0 || (value === 0 && (this.perX > 0 || (this.perX === 0 && this.perY > 0)));
  }
}

function edge(from: Corner, to: Corner, sign: number): Slope {
  return new Slope(sign * (from.y - to.y), sign * (to.x - from.x), sign * (from.x * to.y - from.y * to.x));
}

/** Twice the area. It is negative where the corners go counter-clockwise, since y runs down. */
export function signedArea([first, second, third]: Triangle): number {
  return edge(first, second, 1).at(third.x, third.y);
}

/** Which points a triangle covers, and what its primitive's vertices mean there. */
export class Raster {
  readonly vertices: readonly Vertex[];
  readonly isFront: boolean;
  readonly primitiveIndex: number;
  readonly depth: Slope;
  readonly inverseW: Slope;
  private readonly edges: readonly Slope[];
  /** Each vertex's share, over w. */
  private readonly shares: readonly Slope[];

  constructor(triangle: Triangle, vertices: readonly Vertex[], isFront: boolean, primitiveIndex: number) {
    const area = signedArea(triangle);
    const edges = triangle.map((_, index) =>
      edge(triangle[(index + 1) % 3], triangle[(index + 2) % 3], Math.sign(area)),
    );
    const slopeOf = (valueAt: (corner: Corner) => number): Slope => {
      // Differences from the first corner keep a value exact that is the same at all three.
      const [first, second, third] = triangle.map(valueAt);
      const part = (name: 'perX' | 'perY' | 'atOrigin'): number =>
        ((second - first) * edges[1][name] + (third - first) * edges[2][name]) / Math.abs(area);
      return new Slope(part('perX'), part('perY'), first + part('atOrigin'));
    };
    this.vertices = [0, 1, 2].map((index) => vertices[index] ?? vertices[0]);
    this.isFront = isFront;
    this.primitiveIndex = primitiveIndex;
    this.depth = slopeOf(({ depth }) => depth);
    this.inverseW = slopeOf(({ inverseW }) => inverseW);
    this.edges = edges;
    this.shares = [0, 1, 2].map((index) => slopeOf(({ shares, inverseW }) => shares[index] * inverseW));
  }

  covers(x: number, y: number): boolean {
    const { edges } = this;
    return edges[0].admits(x, y) && edges[1].admits(x, y) && edges[2].admits(x, y);
  }

  /** `count` numbers of the vertices from `start`, mixed for a point. */
  interpolate(x: number, y: number, isLinear: boolean, start: number, count: number, out: Float64Array): void {
    const { vertices, shares } = this;
    const first = vertices[0];
    const second = vertices[1];
    const third = vertices[2];
    const ofFirst = shares[0].at(x, y) * (isLinear ? first[3] : 1);
    const ofSecond = shares[1].at(x, y) * (isLinear ? second[3] : 1);
    const ofThird = shares[2].at(x, y) * (isLinear ? third[3] : 1);
    const total = ofFirst + ofSecond + ofThird;
    for (let index = 0; index < count; index++) {
      const base = first[start + index];
      out[index] = base + ((second[start + index] - base) * ofSecond + (third[start + index] - base) * ofThird) / total;
    }
  }
}
