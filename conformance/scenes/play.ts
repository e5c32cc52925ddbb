import { type CompiledEntryPoint, type CompileSuccess, compile } from '@wgslc/compiler';
import { direct3DJobOf, runOnDirect3D } from '../d3d11/index.ts';
import { lackingDawnOnSwiftShader, runOnDawn } from '../dawn/index.ts';
import { compareOutcomes, type Outcome, type Scene } from '../execution/index.ts';
import { asBuffer } from '../execution/mismatches.ts';
import type { BatchOptions } from '../execution/tools.ts';
import { type Driver, lackingValidationLayer, programOf, runOnVulkan, type VulkanJob } from '../vulkan/index.ts';
import type { SceneCase } from './scene-case.ts';

/** Both sides run on one driver, so they differ only by how a formula is arranged. */
const TOLERANCE = { absolute: 1e-5, relative: 1e-5 };

export function lackingSceneTools(): string | null {
  return lackingDawnOnSwiftShader() ?? lackingValidationLayer();
}

/** The scene's immediates, and then the depth range where an entry point asks for it. */
function pushConstants(entryPoints: readonly CompiledEntryPoint[], scene: Scene): Uint8Array | undefined {
  const hostValues = entryPoints.find((entryPoint) => entryPoint.hostValues)?.hostValues;
  if (hostValues === undefined || hostValues.slot !== undefined) return undefined;
  const bytes = Buffer.alloc(hostValues.size);
  if (scene.immediates) bytes.set(asBuffer(scene.immediates));
  const [least, greatest] = scene.draw?.depthRange ?? [0, 1];
  for (const { kind, offset } of hostValues.values) bytes.writeFloatLE(kind === 'min-depth' ? least : greatest, offset);
  return bytes;
}

export function compileCase({ id, wgsl, options }: SceneCase, target: 'msl' | 'hlsl' | 'spirv'): CompileSuccess {
  const result = compile(wgsl, { ...options, target, validateIR: true });
  if (!result.ok) throw new Error(`${id}: ${result.diagnostics.map(({ message }) => message).join('; ')}`);
  return result;
}

function jobOf(sceneCase: SceneCase): VulkanJob {
  const { scene } = sceneCase;
  const result = compileCase(sceneCase, 'spirv');
  return { program: { ...programOf(result), pushConstants: pushConstants(result.entryPoints, scene) }, scene };
}

/** Compiles each case to SPIR-V, and plays it under the validation layer. */
export function playOnVulkan(cases: readonly SceneCase[], driver: Driver, options?: BatchOptions): Promise<Outcome[]> {
  return runOnVulkan(cases.map(jobOf), { ...options, driver, validate: true });
}

/** A scene that leaves one value everywhere would agree with almost any compiler. */
function showsNothing(outcome: Outcome): boolean {
  if (outcome.status !== 'ran') return false;
  const outputs = [...outcome.images.map(({ values }) => values), ...outcome.buffers.map(({ data }) => data)];
  return outputs.every((values) => new Set(values).size <= 1);
}

/** Compiles each case to HLSL for shader model 5.0, and plays FXC's code on Direct3D 11. */
export function playOnDirect3D(cases: readonly SceneCase[], options?: BatchOptions): Promise<Outcome[]> {
  const jobs = cases.map((each) => {
    const result = compileCase({ ...each, options: { ...each.options, hlsl: { shaderModel: '5.0' } } }, 'hlsl');
    return direct3DJobOf(result as CompileSuccess<string>, each.scene);
  });
  return runOnDirect3D(jobs, options);
}

export function playOnDawn(cases: readonly SceneCase[], options?: BatchOptions): Promise<Outcome[]> {
  const jobs = cases.map(({ wgsl, reference = wgsl, scene }) => ({ program: { wgsl: reference }, scene }));
  return runOnDawn(jobs, options);
}

/** How our results on SwiftShader differ from Dawn's. Empty where they agree. */
export function differencesFromDawn(ours: Outcome, dawns: Outcome): string[] {
  return showsNothing(dawns) ? ['the scene shows nothing'] : compareOutcomes(ours, dawns, TOLERANCE);
}
