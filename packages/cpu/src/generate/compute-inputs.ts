/** The built-in inputs of a compute stage, from the lane and from the arguments of the kernel's `run`. */
import type { BuiltinValueName, IOAttributes, Variable } from '@wgslc/wgsl-ir';
import type { Triple } from '../kernel.ts';
import type { Atoms } from './operand.ts';
import type { Scope } from './scope.ts';

const GROUP = ['groupX', 'groupY', 'groupZ'];
const GROUP_COUNT = ['groupsX', 'groupsY', 'groupsZ'];

export const RUN_PARAMETERS = [...GROUP, ...GROUP_COUNT];

function linear([x, y, z]: Atoms, [width, height]: Atoms): string {
  return `${x} + imul(${width}, ${y} + imul(${height}, ${z})) | 0`;
}

function formulas(name: BuiltinValueName, size: Triple): Atoms {
  const [width, height, depth] = size;
  const local = [
    height * depth === 1 ? 'lane' : `(lane % ${width})`,
    height === 1 ? '0' : `((lane / ${width} | 0) % ${height})`,
    depth === 1 ? '0' : `(lane / ${width * height} | 0)`,
  ];
  const global = local.map((id, axis) => `(imul(${GROUP[axis]}, ${size[axis]}) + ${id} | 0)`);
  const values: Partial<Record<BuiltinValueName, Atoms>> = {
    local_invocation_id: local,
    local_invocation_index: ['lane'],
    global_invocation_id: global,
    global_invocation_index: [
      linear(
        global,
        GROUP_COUNT.map((count, axis) => `imul(${count}, ${size[axis]})`),
      ),
    ],
    workgroup_id: GROUP,
    workgroup_index: [linear(GROUP, GROUP_COUNT)],
    num_workgroups: GROUP_COUNT,
    subgroup_invocation_id: ['lane & SUBGROUP - 1'],
    subgroup_size: ['SUBGROUP'],
    subgroup_id: ['lane / SUBGROUP | 0'],
    num_subgroups: ['Math.ceil(LANES / SUBGROUP)'],
  };
  return values[name] as Atoms;
}

export function computeInput({ code }: Scope, { type, io }: Variable, size: Triple): Atoms {
  const attributes = type.kind === 'struct' ? type.members.map((member) => member.io) : [io];
  return attributes
    .flatMap((each) => formulas((each as IOAttributes).builtin as BuiltinValueName, size))
    .map((formula) => code.define('i', formula));
}
