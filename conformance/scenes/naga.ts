/** Scenes as naga's SPIR-V, which is a second opinion on a driver that Dawn does not run on. */
import { translate } from 'naga-wasm';
import type { Outcome } from '../execution/outcome.ts';
import { type Driver, runOnVulkan, type VulkanProgram } from '../vulkan/index.ts';
import type { SceneCase } from './scene-case.ts';

const ENTRY_POINT = /@(vertex|fragment|compute)\b.*?\bfn (\w+)/gs;

function nagaProgram(source: string): VulkanProgram {
  // The player's viewport is upside down already.
  const code = translate({ from: 'wgsl', to: 'spirv', source, options: { flags: { adjustCoordinateSpace: false } } });
  return Object.fromEntries(
    Array.from(source.matchAll(ENTRY_POINT), ([, stage, entryPoint]) => [stage, { code, entryPoint }]),
  );
}

export function playNagaOnVulkan(cases: readonly SceneCase[], driver: Driver): Promise<Outcome[]> {
  const jobs = cases.map(({ wgsl, reference = wgsl, scene }) => ({ program: nagaProgram(reference), scene }));
  return runOnVulkan(jobs, { driver, processes: 1 });
}
