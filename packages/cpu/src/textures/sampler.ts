import { oneOf, recordOf } from '@wgslc/compiler/internal';
import type { SamplerType } from '@wgslc/wgsl-ir';
import { RunError } from '../api/run-error.ts';
import type { AddressMode, CompareFunction, SamplerDescriptor } from '../api/textures.ts';
import { demand, NUMBER } from '../option-checks.ts';

export const COMPARISONS = {
  never: () => false,
  less: (fresh, held) => fresh < held,
  equal: (fresh, held) => fresh === held,
  'less-equal': (fresh, held) => fresh <= held,
  greater: (fresh, held) => fresh > held,
  'not-equal': (fresh, held) => fresh !== held,
  'greater-equal': (fresh, held) => fresh >= held,
  always: () => true,
} satisfies Record<CompareFunction, (fresh: number, held: number) => boolean>;

export interface Sampler {
  readonly addressModes: readonly AddressMode[];
  readonly blendsMagnified: boolean;
  readonly blendsMinified: boolean;
  readonly blendsLevels: boolean;
  readonly leastLevel: number;
  readonly greatestLevel: number;
  readonly compare: ((fresh: number, held: number) => boolean) | null;
}

export const COMPARE_FUNCTION = oneOf(Object.keys(COMPARISONS));
const ADDRESS_MODE = oneOf(['clamp-to-edge', 'repeat', 'mirror-repeat']);
const FILTER = oneOf(['nearest', 'linear']);
const DESCRIPTOR = recordOf({
  addressModeU: ADDRESS_MODE,
  addressModeV: ADDRESS_MODE,
  addressModeW: ADDRESS_MODE,
  magFilter: FILTER,
  minFilter: FILTER,
  mipmapFilter: FILTER,
  lodMinClamp: NUMBER,
  lodMaxClamp: NUMBER,
  compare: COMPARE_FUNCTION,
  maxAnisotropy: NUMBER,
  label: () => undefined,
});

export function openSampler(value: unknown, type: SamplerType, name: string): Sampler {
  demand(DESCRIPTOR, value, name);
  const given = value as SamplerDescriptor;
  if ((given.compare === undefined) !== (type.name === 'sampler'))
    throw new RunError(
      `\`${name}\` is a \`${type.name}\`, so it ${given.compare ? 'takes no' : 'needs a'} \`compare\``,
    );
  return {
    addressModes: [given.addressModeU, given.addressModeV, given.addressModeW].map((mode) => mode ?? 'clamp-to-edge'),
    blendsMagnified: given.magFilter === 'linear',
    blendsMinified: given.minFilter === 'linear',
    blendsLevels: given.mipmapFilter === 'linear',
    leastLevel: given.lodMinClamp ?? 0,
    greatestLevel: given.lodMaxClamp ?? 32,
    compare: given.compare === undefined ? null : COMPARISONS[given.compare],
  };
}
