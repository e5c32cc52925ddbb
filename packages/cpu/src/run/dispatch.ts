import { mustBe, recordOf } from '@wgslc/compiler/internal';
import type { DispatchOptions } from '../api/options.ts';
import type { Triple } from '../kernel.ts';
import { isWhole } from '../option-checks.ts';
import { RUN_RULES } from '../option-rules.ts';
import type { Target } from '../prepare/machines.ts';
import type { Execution } from './execution.ts';

export const DISPATCH_OPTIONS = recordOf({
  ...RUN_RULES,
  workgroups: mustBe('a whole number, or a list of 1 to 3', (value) => {
    const counts = [value].flat();
    return counts.length >= 1 && counts.length <= 3 && counts.every((count) => isWhole(count));
  }),
});

function unflatten(index: number, [width, height]: Triple): Triple {
  return [index % width, Math.floor(index / width) % height, Math.floor(index / (width * height))];
}

export function dispatch(execution: Execution, target: Target, { workgroups = 1, onProgress }: DispatchOptions): void {
  const [width, height = 1, depth = 1] = [workgroups].flat();
  const machine = execution.machineFor(target);
  const { laneCount, entry } = machine.kernel;
  const size = entry.workgroupSize as Triple;
  const { clock } = execution.start(machine, (serial) => {
    const group = unflatten(Math.floor(serial / laneCount), [width, height, depth]);
    const local = unflatten(serial % laneCount, size);
    return [group[0] * size[0] + local[0], group[1] * size[1] + local[1], group[2] * size[2] + local[2]];
  });
  let done = 0;
  for (let z = 0; z < depth; z++) {
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        clock.startGroup(done++ * laneCount);
        machine.clearWorkgroupMemory();
        machine.run(x, y, z, width, height, depth);
        onProgress?.(done / (width * height * depth));
      }
    }
  }
}
