/** The types and constants of ray queries, as wgpu's ray tracing document gives them. */

import { BOOL, F32, matrixOf, U32, vectorOf } from '../types/numeric.ts';
import { newStruct } from '../types/struct.ts';
import { newType, type RayTracingType, type StructType, type Type } from '../types/type.ts';
import { TypeTable } from '../types/type-table.ts';

export const RAY_FLAGS = {
  NONE: 0,
  FORCE_OPAQUE: 0x1,
  FORCE_NO_OPAQUE: 0x2,
  TERMINATE_ON_FIRST_HIT: 0x4,
  SKIP_CLOSEST_HIT_SHADER: 0x8,
  CULL_BACK_FACING: 0x10,
  CULL_FRONT_FACING: 0x20,
  CULL_OPAQUE: 0x40,
  CULL_NO_OPAQUE: 0x80,
  SKIP_TRIANGLES: 0x100,
  SKIP_AABBS: 0x200,
} as const;

export const INTERSECTION_KINDS = { NONE: 0, TRIANGLE: 1, GENERATED: 2, AABB: 3 } as const;

function structOf(name: string, members: Readonly<Record<string, Type>>): StructType {
  return newStruct(
    name,
    Object.entries(members).map(([member, type]) => ({ name: member, type })),
  );
}

function declareTypes(): Type[] {
  const point = vectorOf(F32, 3);
  const transform = matrixOf(F32, 4, 3);
  return [
    ...['', '<vertex_return>'].flatMap((flags) => [
      newType<RayTracingType>({ kind: 'acceleration-structure', name: `acceleration_structure${flags}` }),
      newType<RayTracingType>({ kind: 'ray-query', name: `ray_query${flags}` }),
    ]),
    structOf('RayDesc', { flags: U32, cull_mask: U32, tmin: F32, tmax: F32, origin: point, dir: point }),
    structOf('RayIntersection', {
      kind: U32,
      t: F32,
      instance_custom_data: U32,
      instance_index: U32,
      sbt_record_offset: U32,
      geometry_index: U32,
      primitive_index: U32,
      barycentrics: vectorOf(F32, 2),
      front_face: BOOL,
      object_to_world: transform,
      world_to_object: transform,
    }),
  ];
}

let typesByName: ReadonlyMap<string, Type> | null = null;

export function rayTracingTypes(): ReadonlyMap<string, Type> {
  typesByName ??= new Map(declareTypes().map((type) => [type.name, type]));
  return typesByName;
}

/** The type that a signature names as its result. The array of a triangle's corners is in no module's table yet. */
export function rayQueryResult(name: string): Type {
  return rayTracingTypes().get(name) ?? new TypeTable().array(vectorOf(F32, 3), 3);
}
