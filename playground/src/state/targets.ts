export interface Target {
  readonly label: string;
  readonly extension: string;
  /** The default first. */
  readonly versions: readonly string[];
}

export const TARGETS: Readonly<Record<string, Target>> = {
  msl: { label: 'MSL', extension: 'metal', versions: [] },
  hlsl: { label: 'HLSL', extension: 'hlsl', versions: ['6', '5.1', '5.0'] },
  glsl: { label: 'GLSL', extension: 'glsl', versions: ['310 es', '300 es', '410', '430'] },
  spirv: { label: 'SPIR-V', extension: 'spv', versions: ['1.3', '1.0', '1.4', '1.5', '1.6'] },
  wgsl: { label: 'Linked WGSL', extension: 'wgsl', versions: [] },
  minified: { label: 'Minified WGSL', extension: 'min.wgsl', versions: [] },
};

/** A link may name one that this page does not have. */
export function targetOf(name: string): string {
  return Object.hasOwn(TARGETS, name) ? name : 'msl';
}
