/**
 * Dawn draws the shaded vertices twice. The first time it records each fragment's inputs, and the second time it merges
 * the outputs that the Metal function gave for them. Both times a fragment has the same place in a table: by primitive,
 * quad, sample and lane.
 */
import type { Draw, ResultImage, SceneBuffer } from '../../../execution/index.ts';
import type { Results } from '../../../execution/outcome.ts';
import { drawCounts } from '../../../execution/scene-device.ts';
import type { MetalValue } from '../../reflection.ts';
import type { Host } from './host.ts';
import { having, numericType, Rows } from './values.ts';
import type { Vertices } from './vertices.ts';

/** One lane of a quad that a primitive touches. */
export interface Fragment {
  readonly place: number;
  readonly isCovered: boolean;
  readonly builtins: Readonly<Record<string, ArrayLike<number>>>;
  readonly varyings: readonly ArrayLike<number>[];
}

/** A fragment that the function did not discard, and the bytes of its result. */
export interface Shaded {
  readonly place: number;
  readonly record: Buffer;
}

const LANES = [0, 1, 2, 3];
/** The rows before the varyings hold the scalar built-in values and the position. */
const FIRST_VARYING_ROW = 2;

function outputDeclaration(output: MetalValue): { attributes: string; type: string; swizzle: string } {
  const { color = 0, index } = output.attributes;
  const { channel, count } = numericType(output);
  const builtin = { depth: 'frag_depth', sample_mask: 'sample_mask' }[Object.keys(output.attributes)[0]];
  const location = `@location(${color})${index === undefined ? '' : ` @blend_src(${index})`}`;
  return {
    attributes: builtin === undefined ? location : `@builtin(${builtin})`,
    type: count === 1 ? channel : `vec${count}<${channel}>`,
    swizzle: 'xyzw'.slice(0, count),
  };
}

export class Rasterizer {
  private readonly samples: number;
  private readonly quadsInRow: number;
  private readonly placesOfPrimitive: number;

  constructor(
    private readonly host: Host,
    private readonly draw: Draw,
    private readonly vertices: Vertices,
    private readonly isBySample: boolean,
  ) {
    this.samples = isBySample ? (draw.sampleCount ?? 1) : 1;
    this.quadsInRow = Math.ceil(draw.size[0] / 2);
    this.placesOfPrimitive = this.quadsInRow * Math.ceil(draw.size[1] / 2) * this.samples * LANES.length;
  }

  async fragments(varyings: readonly MetalValue[]): Promise<Fragment[]> {
    const stride = FIRST_VARYING_ROW + varyings.length;
    const values = ['point.position', ...varyings.map((_, index) => `point.varying${index}`)];
    // A helper cannot write, so each lane writes the values of all four.
    const copies = LANES.flatMap((lane) =>
      values.map(
        (value, row) =>
          `table[(quad + ${lane}) * ${stride} + ${row + 1}] = quadBroadcast(bitcast<vec4u>(${value}), ${lane});`,
      ),
    );
    const wgsl = `enable subgroups; ${this.vertices.wgsl}
      @group(0) @binding(1) var<storage, read_write> table: array<vec4u>;
      ${this.fragmentHead('@builtin(front_facing) isFront: bool, @builtin(sample_mask) mask: u32', '@location(0) f32')}
        table[place * ${stride}] = vec4(1, u32(isFront), mask, 0);
        ${copies.join('\n')}
        return 0;
      }`;
    const { buffers } = await this.play(wgsl, this.table(stride), 'storage', { colors: [{ format: 'r8unorm' }] });
    const table = new Rows(buffers[1].data);

    const fragments: Fragment[] = [];
    for (let quad = 0; quad < this.vertices.count * this.placesOfPrimitive; quad += LANES.length) {
      const places = LANES.map((lane) => quad + lane);
      const covered = places.filter((place) => table.at(place * stride)[0] === 1);
      for (const place of covered.length > 0 ? places : []) {
        const row = place * stride;
        const builtins = {
          position: table.at(row + 1, 'f32'),
          front_facing: [table.at(covered[0] * stride)[1]],
          sample_mask: [table.at(row)[2]],
          sample_id: [(quad / LANES.length) % this.samples],
          primitive_id: [this.primitiveAt(place)],
        };
        const read = varyings.map((each, index) =>
          table.at(row + FIRST_VARYING_ROW + index, numericType(each).channel),
        );
        fragments.push({ place, isCovered: covered.includes(place), builtins, varyings: read });
      }
    }
    return fragments;
  }

  /** The first row of a fragment says whether it is kept, and each output has a row after that. */
  async merge(outputs: readonly MetalValue[], shaded: readonly Shaded[]): Promise<readonly ResultImage[]> {
    const stride = 1 + outputs.length;
    const table = this.table(stride);
    for (const { place, record } of shaded) {
      table.at(place * stride).fill(1);
      for (const [index, output] of outputs.entries()) table.copy(place * stride + 1 + index, record, output);
    }
    const declared = outputs.map(outputDeclaration);
    const members = declared.map(({ attributes, type }, index) => `${attributes} output${index}: ${type}`);
    const values = declared.map(
      ({ type, swizzle }, index) => `bitcast<${type}>(table[place * ${stride} + ${1 + index}].${swizzle})`,
    );
    const hasOutputs = outputs.length > 0;
    const wgsl = `${having(outputs, 'index') ? 'enable dual_source_blending;' : ''} ${this.vertices.wgsl}
      @group(0) @binding(1) var<storage> table: array<vec4u>;
      ${hasOutputs ? `struct Shaded { ${members.join(', ')} }` : ''}
      ${this.fragmentHead('', hasOutputs ? 'Shaded' : null)}
        if table[place * ${stride}].x == 0 { discard; }
        ${hasOutputs ? `return Shaded(${values.join(', ')});` : ''}
      }`;
    const { colors, depth, alphaToCoverage } = this.draw;
    return (await this.play(wgsl, table, 'read-only-storage', { colors, depth, alphaToCoverage })).images;
  }

  private table(stride: number): Rows {
    return new Rows(this.vertices.count * this.placesOfPrimitive * stride);
  }

  private primitiveAt(place: number): number {
    const first = Math.floor(place / this.placesOfPrimitive) % drawCounts(this.draw).count;
    const { topology = 'triangle-list' } = this.draw;
    return first / (topology === 'triangle-list' ? 3 : topology === 'line-list' ? 2 : 1);
  }

  /** Opens a fragment stage, and finds the `place` of its fragment and that of the first lane of its `quad`. */
  private fragmentHead(parameters: string, result: string | null): string {
    const sample = this.isBySample ? '@builtin(sample_index) sample: u32,' : '';
    return `@fragment fn shade(point: Point, ${sample} ${parameters}) ${result === null ? '' : `-> ${result}`} {
      let pixel = vec2u(point.position.xy);
      let inPicture = (pixel.y / 2 * ${this.quadsInRow} + pixel.x / 2) * ${this.samples} + ${this.isBySample ? 'sample' : 0};
      let quad = point.first * ${this.placesOfPrimitive} + inPicture * 4;
      let place = quad + pixel.y % 2 * 2 + pixel.x % 2;`;
  }

  /** The draw's `sampleMask` is left out, as Metal's pipelines have no such state. */
  private play(
    wgsl: string,
    table: Rows,
    type: SceneBuffer['type'],
    targets: Pick<Draw, 'colors'> & Partial<Draw>,
  ): Promise<Results> {
    const { size, sampleCount, depthRange, topology, frontFace, cullMode, instanceCount } = this.draw;
    const vertexCount = drawCounts(this.draw).count;
    return this.host.fixedFunction(wgsl, {
      buffers: [
        { group: 0, binding: 0, type: 'read-only-storage', data: this.vertices.rows.words },
        { group: 0, binding: 1, type, data: table.words },
      ],
      draw: { size, sampleCount, depthRange, topology, frontFace, cullMode, vertexCount, instanceCount, ...targets },
    });
  }
}
