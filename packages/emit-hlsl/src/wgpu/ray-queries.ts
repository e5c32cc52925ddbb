/** The steps of a ray query, as methods of HLSL's `RayQuery`. */
import type { TranslationUnit } from '@wgslc/c-printer';
import type { RayQueryStep } from '@wgslc/lowering';

const CHANGES: Readonly<Record<string, string>> = {
  proceed: 'Proceed',
  terminate: 'Abort',
  confirm: 'CommitNonOpaqueTriangleHit',
  generate: 'CommitProceduralPrimitiveHit',
};

/** Each follows `Committed` or `Candidate`. A 4×3 matrix has WGSL's columns as its rows, as all our matrices do. */
const GETTERS: Readonly<Record<string, string>> = {
  kind: 'Status',
  instance_custom_data: 'InstanceID',
  instance_index: 'InstanceIndex',
  sbt_record_offset: 'InstanceContributionToHitGroupIndex',
  geometry_index: 'GeometryIndex',
  primitive_index: 'PrimitiveIndex',
  barycentrics: 'TriangleBarycentrics',
  front_face: 'TriangleFrontFace',
  object_to_world: 'ObjectToWorld4x3',
  world_to_object: 'WorldToObject4x3',
};

export class RayQueryPrinter {
  private rayMaker: string | null = null;

  constructor(private readonly unit: TranslationUnit) {}

  step(step: RayQueryStep, [query, ...rest]: readonly string[]): string {
    if (step === 'initialize')
      return `${query}.TraceRayInline(${rest.slice(0, 3).join(', ')}, ${this.makerOfRays()}(${rest.slice(3).join(', ')}))`;
    const [hit, member] = step.split('.');
    if (member === undefined) return `${query}.${CHANGES[step]}(${rest.join(', ')})`;
    if (member === 'is_triangle') return `(${query}.CandidateType() == CANDIDATE_NON_OPAQUE_TRIANGLE)`;
    if (member === 't') return `${query}.${hit === 'committed' ? 'CommittedRayT' : 'CandidateTriangleRayT'}()`;
    return `${query}.${hit === 'committed' ? 'Committed' : 'Candidate'}${GETTERS[member]}()`;
  }

  /** HLSL's own structure can be filled only in a declaration. */
  private makerOfRays(): string {
    if (this.rayMaker !== null) return this.rayMaker;
    const { namer, declarations } = this.unit;
    this.rayMaker = namer.permanent('wgsl_ray');
    declarations.braced(`RayDesc ${this.rayMaker}(float3 origin, float t_min, float3 direction, float t_max)`, () =>
      declarations.lines(['RayDesc ray = {origin, t_min, direction, t_max};', 'return ray;']),
    );
    declarations.line('');
    return this.rayMaker;
  }
}
