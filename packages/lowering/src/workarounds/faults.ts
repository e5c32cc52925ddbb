/** The faults of GPU drivers that have a remedy. `docs/workarounds.md` has a row for each, and a test holds it to this. */
import type { GpuFamily } from '@wgslc/wgsl-ir';

/** `fxc` is HLSL for shader models 5.0 and 5.1. */
export type FaultyTarget = 'msl' | 'spirv' | 'fxc';

export interface DriverFault {
  readonly families: readonly GpuFamily[];
  readonly target: FaultyTarget;
  /** `always` is for a remedy that is part of the target's own lowering, which no option turns off. */
  readonly on: 'always' | 'by default' | 'on request';
}

export const DRIVER_FAULTS = {
  'unsigned-division': { families: ['apple'], target: 'msl', on: 'by default' },
  'return-in-switch': { families: ['apple', 'amd', 'intel'], target: 'msl', on: 'by default' },
  'unpack-2x16': { families: ['apple', 'amd'], target: 'msl', on: 'always' },
  'store-after-discard': { families: ['apple', 'amd', 'intel'], target: 'msl', on: 'always' },
  'cube-gradients': { families: ['apple'], target: 'msl', on: 'on request' },
  'depth-array-level': { families: ['apple'], target: 'msl', on: 'on request' },
  'log-and-atomic-load': { families: ['apple'], target: 'msl', on: 'on request' },
  'workgroup-bool': { families: ['amd', 'intel'], target: 'msl', on: 'on request' },
  'bool-component-store': { families: ['intel'], target: 'msl', on: 'on request' },
  'f16-constants': { families: ['intel'], target: 'msl', on: 'on request' },
  'signed-remainder': { families: ['nvidia'], target: 'spirv', on: 'always' },
  'uniform-component': { families: ['adreno'], target: 'spirv', on: 'always' },
  'uniform-index': { families: ['adreno'], target: 'spirv', on: 'on request' },
  'matrix-argument': { families: ['adreno'], target: 'spirv', on: 'on request' },
  'sample-compare': { families: ['adreno'], target: 'spirv', on: 'on request' },
  'vector-clamp': { families: ['adreno'], target: 'spirv', on: 'on request' },
  'texture-argument': { families: ['adreno', 'mali'], target: 'spirv', on: 'on request' },
  'pack-4x8': { families: ['mali'], target: 'spirv', on: 'on request' },
  'float-sign': { families: ['amd'], target: 'spirv', on: 'on request' },
  'wide-switch': { families: ['powervr'], target: 'spirv', on: 'on request' },
  'workgroup-atomic-store': { families: ['xclipse'], target: 'spirv', on: 'on request' },
  'compare-with-zero': { families: ['xclipse'], target: 'spirv', on: 'on request' },
  'reflect-vec2': { families: ['intel'], target: 'fxc', on: 'on request' },
} as const satisfies Record<string, DriverFault>;

export type FaultName = keyof typeof DRIVER_FAULTS;
