/** The steps of a ray query, in the instructions of `SPV_KHR_ray_query`. */

import type { RayQueryStep } from '@wgslc/lowering';
import { type Expression, rootOf, U32 } from '@wgslc/wgsl-ir';
import { Capability } from '../../binary/enumerants.ts';
import { Op } from '../../binary/opcodes.ts';
import { loadHandle } from '../binding-arrays.ts';
import type { FunctionWriter } from '../function-writer.ts';
import { NO_RESULT } from './builtin-writer.ts';

const CHANGES: Readonly<Record<string, number>> = {
  terminate: Op.RayQueryTerminateKHR,
  confirm: Op.RayQueryConfirmIntersectionKHR,
  generate: Op.RayQueryGenerateIntersectionKHR,
};

const GETTERS: Readonly<Record<string, number>> = {
  kind: Op.RayQueryGetIntersectionTypeKHR,
  t: Op.RayQueryGetIntersectionTKHR,
  instance_custom_data: Op.RayQueryGetIntersectionInstanceCustomIndexKHR,
  instance_index: Op.RayQueryGetIntersectionInstanceIdKHR,
  sbt_record_offset: Op.RayQueryGetIntersectionInstanceShaderBindingTableRecordOffsetKHR,
  geometry_index: Op.RayQueryGetIntersectionGeometryIndexKHR,
  primitive_index: Op.RayQueryGetIntersectionPrimitiveIndexKHR,
  barycentrics: Op.RayQueryGetIntersectionBarycentricsKHR,
  front_face: Op.RayQueryGetIntersectionFrontFaceKHR,
  object_to_world: Op.RayQueryGetIntersectionObjectToWorldKHR,
  world_to_object: Op.RayQueryGetIntersectionWorldToObjectKHR,
  corners: Op.RayQueryGetIntersectionTriangleVertexPositionsKHR,
};

const CANDIDATE_TRIANGLE = 0;

export function writeRayQueryStep(
  w: FunctionWriter,
  step: RayQueryStep,
  { type, args: [address, ...rest] }: Expression,
): number {
  const query = w.idOf(rootOf(address));
  if (step === 'proceed') return w.unary(Op.RayQueryProceedKHR, type, query);
  if (step === 'initialize') {
    // The flags are a run-time value, which may ask to skip triangles or boxes.
    w.module.require(Capability.RayTraversalPrimitiveCullingKHR);
    const numbers = w.values(rest.slice(1));
    w.body.op(Op.RayQueryInitializeKHR, [query, loadHandle(w, rest[0]), ...numbers]);
    return NO_RESULT;
  }
  const [hit, member] = step.split('.');
  if (member === undefined) {
    w.body.op(CHANGES[step], w.values(rest, [query]));
    return NO_RESULT;
  }
  const isCommitted = w.constants.u32(Number(hit === 'committed'));
  if (member === 'corners') w.module.require(Capability.RayQueryPositionFetchKHR);
  if (member !== 'is_triangle') return w.binary(GETTERS[member], type, query, isCommitted);
  return w.binary(
    Op.IEqual,
    type,
    w.binary(GETTERS.kind, U32, query, isCommitted),
    w.constants.u32(CANDIDATE_TRIANGLE),
  );
}
