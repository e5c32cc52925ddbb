/** The machine code of guarded compute shaders for an AMD RDNA2 GPU, beside that of Tint's SPIR-V. No GPU is needed. */
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { lackingProgram, packageFile } from '../../conformance/execution/tools.ts';
import { driverEnvironment, lackingDriver } from '../../conformance/vulkan/drivers.ts';
import { type Benchmark, geometricMean, realShaders, type Shader, wgslc } from '../measure.ts';

export interface Kernel extends Shader {
  readonly entryPoint: string;
}

/** Each child prints a line between its jobs. */
function outputsOf(
  script: string,
  jobs: readonly unknown[],
  env: NodeJS.ProcessEnv,
  stream: 'stdout' | 'stderr',
): string[] {
  const options = {
    input: JSON.stringify(jobs),
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: 1 << 29,
  } as const;
  const child = spawnSync(process.execPath, [...process.execArgv, join(import.meta.dirname, script)], options);
  if (child.status !== 0) throw new Error(child.stderr.slice(-2000));
  return child[stream].split('\n=== next ===\n').slice(1);
}

export function kernelsOf(shaders: readonly Shader[]): Kernel[] {
  return shaders.flatMap((shader) =>
    wgslc
      .reflect(shader.wgsl)
      .entryPoints.flatMap(({ name, stage }) => (stage === 'compute' ? { ...shader, entryPoint: name } : [])),
  );
}

/** `undefined` where Dawn refuses, as for a workgroup past its device's limits. */
export function tintSpirv(kernels: readonly Kernel[]): (string | undefined)[] {
  return outputsOf('tint-process.ts', kernels, driverEnvironment('swiftshader'), 'stdout').map(
    (output) => /^; SPIR-V[\s\S]*OpFunctionEnd/m.exec(output)?.[0],
  );
}

export function ourSpirv({ wgsl, entryPoint, constants }: Kernel): string {
  const code = wgslc.compile(wgsl, { target: 'spirv', entryPoint, constants, spirv: { version: '1.4' } })
    .code as Uint32Array;
  return execFileSync('spirv-dis', ['-'], { input: code, encoding: 'utf8', maxBuffer: 1 << 28 });
}

export function radvReports(texts: readonly string[], debug = 'shaderstats'): string[] {
  const manifest = packageFile('mesa-vulkan-drivers', /\/radeon_icd.*\.json$/) ?? '';
  const driver = { ...driverEnvironment('lavapipe'), VK_ICD_FILENAMES: manifest, VK_DRIVER_FILES: manifest };
  return outputsOf('radv-process.ts', texts, { ...driver, RADV_FORCE_FAMILY: 'navi21', RADV_DEBUG: debug }, 'stderr');
}

function instructionsOf(texts: readonly string[]): number[] {
  return radvReports(texts).map((report) => Number(/^Instructions: (\d+)/m.exec(report)?.[1]));
}

export const GPU_CODE: Benchmark = {
  name: 'gpu-code',
  run() {
    const lacking =
      lackingDriver('swiftshader') ?? lackingDriver('lavapipe') ?? lackingProgram('spirv-as', 'spirv-tools');
    if (lacking !== null) {
      console.log(`GPU code: skipped, as it needs ${lacking}`);
      return;
    }
    const all = kernelsOf(realShaders());
    const tints = tintSpirv(all);
    const kernels = all.filter((_, index) => tints[index] !== undefined);
    const theirs = instructionsOf(tints.filter((text) => text !== undefined));
    const ratios = instructionsOf(kernels.map(ourSpirv)).map((count, index) => count / theirs[index]);
    const worst = Math.max(...ratios);
    const mean = `${geometricMean(ratios).toFixed(3)} times Tint's instructions over ${kernels.length} entry points`;
    console.log(`GPU code: ${mean}, and at worst ${worst.toFixed(3)} (${kernels[ratios.indexOf(worst)].id})`);
  },
};
