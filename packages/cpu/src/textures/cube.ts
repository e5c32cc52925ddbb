/** The faces of a cube, in the order of their layers. Each has a normal, and the directions in which u and v grow. */
type Vector = readonly [number, number, number];

// biome-ignore format: a face on each line
const FACES: readonly (readonly [normal: Vector, u: Vector, v: Vector])[] = [
  [[1, 0, 0], [0, 0, -1], [0, -1, 0]],
  [[-1, 0, 0], [0, 0, 1], [0, -1, 0]],
  [[0, 1, 0], [1, 0, 0], [0, 0, 1]],
  [[0, -1, 0], [1, 0, 0], [0, 0, -1]],
  [[0, 0, 1], [1, 0, 0], [0, -1, 0]],
  [[0, 0, -1], [-1, 0, 0], [0, -1, 0]],
];

function along(axis: Vector, x: number, y: number, z: number): number {
  return axis[0] * x + axis[1] * y + axis[2] * z;
}

/** Where a direction meets the cube. */
export class CubePoint {
  face = 0;
  /** From 0 to 1 across the face. */
  u = 0;
  v = 0;
  private distance = 1;

  aim(x: number, y: number, z: number): void {
    const [absoluteX, absoluteY, absoluteZ] = [Math.abs(x), Math.abs(y), Math.abs(z)];
    if (absoluteZ >= absoluteX && absoluteZ >= absoluteY) this.face = z < 0 ? 5 : 4;
    else if (absoluteY >= absoluteX) this.face = y < 0 ? 3 : 2;
    else this.face = x < 0 ? 1 : 0;
    const [normal, uAxis, vAxis] = FACES[this.face];
    this.distance = along(normal, x, y, z);
    this.u = (along(uAxis, x, y, z) / this.distance + 1) / 2;
    this.v = (along(vAxis, x, y, z) / this.distance + 1) / 2;
  }

  /** Aims at a point in the plane of a face, which may lie past its edge. */
  aimAcross(face: number, u: number, v: number): void {
    const [normal, uAxis, vAxis] = FACES[face];
    const part = (axis: number): number => normal[axis] + (2 * u - 1) * uAxis[axis] + (2 * v - 1) * vAxis[axis];
    this.aim(part(0), part(1), part(2));
  }

  /** How far a small change of the direction moves the point across its face. */
  distanceMoved(x: number, y: number, z: number): number {
    const [normal, uAxis, vAxis] = FACES[this.face];
    const outward = along(normal, x, y, z);
    const uChange = along(uAxis, x, y, z) - (2 * this.u - 1) * outward;
    const vChange = along(vAxis, x, y, z) - (2 * this.v - 1) * outward;
    return Math.hypot(uChange, vChange) / (2 * this.distance);
  }
}
