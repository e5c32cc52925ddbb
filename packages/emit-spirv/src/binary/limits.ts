import { LimitError } from '@wgslc/wgsl-ir';

/** The limits that SPIR-V sets on every module, of those that a WGSL shader can reach. */
export const SPIRV_LIMITS = {
  'words in an instruction': 65535,
  'members in a structure': 16383,
  'parameters of a function': 255,
  'values in a switch': 16383,
  'indices in an access': 255,
  'levels of nested control flow': 1023,
  'module-scope variables': 65535,
  'variables in a function': 524287,
  ids: 4194303,
} as const;

export function requireWithin(what: keyof typeof SPIRV_LIMITS, count: number): void {
  const limit = SPIRV_LIMITS[what];
  if (count > limit) throw new LimitError(`the shader needs ${count} ${what}, and the limit of SPIR-V is ${limit}`);
}
