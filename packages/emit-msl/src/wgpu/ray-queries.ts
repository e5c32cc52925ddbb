/** The steps of a ray query, as methods of Metal's `intersection_query`. */

import type { TranslationUnit } from '@wgslc/c-printer';
import type { RayQueryStep } from '@wgslc/lowering';
import { INTERSECTION_KINDS, RAY_FLAGS } from '@wgslc/wgsl-ir';

const CHANGES: Readonly<Record<string, string>> = {
  proceed: 'next',
  terminate: 'abort',
  confirm: 'commit_triangle_intersection',
  generate: 'commit_bounding_box_intersection',
};

/** `HIT` stands for `committed` or `candidate`. */
const GETTERS: Readonly<Record<string, string>> = {
  instance_custom_data: 'get_HIT_user_instance_id',
  instance_index: 'get_HIT_instance_id',
  geometry_index: 'get_HIT_geometry_id',
  primitive_index: 'get_HIT_primitive_id',
  barycentrics: 'get_HIT_triangle_barycentric_coord',
  front_face: 'is_HIT_triangle_front_facing',
  object_to_world: 'get_HIT_object_to_world_transform',
  world_to_object: 'get_HIT_world_to_object_transform',
};

/** Metal takes a ray's flags as settings: each with its method, its enumeration, and the value for each flag. */
const SETTINGS: readonly (readonly [string, string, Partial<Record<keyof typeof RAY_FLAGS, string>>])[] = [
  ['force_opacity', 'forced_opacity', { FORCE_OPAQUE: 'opaque', FORCE_NO_OPAQUE: 'non_opaque' }],
  ['set_opacity_cull_mode', 'opacity_cull_mode', { CULL_OPAQUE: 'opaque', CULL_NO_OPAQUE: 'non_opaque' }],
  ['set_triangle_cull_mode', 'triangle_cull_mode', { CULL_BACK_FACING: 'back', CULL_FRONT_FACING: 'front' }],
  ['set_geometry_cull_mode', 'geometry_cull_mode', { SKIP_TRIANGLES: 'triangle', SKIP_AABBS: 'bounding_box' }],
];

export function rayTracingName(name: string): string {
  return `metal::raytracing::${name}`;
}

export class RayQueryPrinter {
  private settingsMaker: string | null = null;

  constructor(private readonly unit: TranslationUnit) {}

  step(step: RayQueryStep, [query, ...rest]: readonly string[]): string {
    if (step === 'initialize') {
      const [scene, flags, mask, origin, start, direction, end] = rest;
      const ray = `${rayTracingName('ray')}(${origin}, ${direction}, ${start}, ${end})`;
      return `${query}.reset(${ray}, ${scene}, ${mask}, ${this.makerOfSettings()}(${flags}))`;
    }
    const [hit, member] = step.split('.');
    const isA = (kind: string): string =>
      `${query}.get_${hit}_intersection_type() == ${rayTracingName('intersection_type')}::${kind}`;
    switch (member) {
      case undefined:
        return `${query}.${CHANGES[step]}(${rest.join(', ')})`;
      case 'is_triangle':
        return `(${isA('triangle')})`;
      case 'kind':
        return `(${isA('none')} ? 0u : ${isA('triangle')} ? ${INTERSECTION_KINDS.TRIANGLE}u : ${INTERSECTION_KINDS.GENERATED}u)`;
      case 't':
        return `${query}.${hit === 'committed' ? 'get_committed_distance' : 'get_candidate_triangle_distance'}()`;
      case 'sbt_record_offset':
        // A query cannot read it, and wgpu always makes it zero.
        return '0u';
      default:
        return `${query}.${GETTERS[member].replace('HIT', hit)}()`;
    }
  }

  private makerOfSettings(): string {
    if (this.settingsMaker !== null) return this.settingsMaker;
    const { namer, declarations } = this.unit;
    const type = rayTracingName('intersection_params');
    const hasFlag = (flag: string): string =>
      `(flags & 0x${RAY_FLAGS[flag as keyof typeof RAY_FLAGS].toString(16)}u) != 0u`;
    const choices = SETTINGS.flatMap(([method, enumeration, values]) =>
      Object.entries(values).map(
        ([flag, value]) => `if (${hasFlag(flag)}) settings.${method}(${rayTracingName(enumeration)}::${value});`,
      ),
    );
    this.settingsMaker = namer.permanent('wgsl_ray_settings');
    declarations.braced(`static ${type} ${this.settingsMaker}(uint flags)`, () =>
      declarations.lines([
        `${type} settings;`,
        ...choices,
        `settings.accept_any_intersection(${hasFlag('TERMINATE_ON_FIRST_HIT')});`,
        'return settings;',
      ]),
    );
    declarations.line('');
    return this.settingsMaker;
  }
}
