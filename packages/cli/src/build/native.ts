import { extname } from 'node:path';
import type { CompileSuccess, Diagnostic, TargetName } from '@wgslc/compiler';
import {
  compileNative,
  createDxcCompiler,
  createFxcCompiler,
  createMetalCompiler,
  createVulkanCompiler,
  type NativeCompiler,
} from '@wgslc/node';
import type { CompileFlags } from '../flags.ts';
import type { OutputFile } from '../io/write-files.ts';

function compilerFor(
  { entryPoints }: CompileSuccess,
  target: TargetName,
  { nativeCompiler, nativeSdk, nativeDeploymentTarget, nativeFlag }: CompileFlags,
): NativeCompiler {
  if (target === 'spirv') return createVulkanCompiler({ loader: nativeCompiler });
  const tool = { command: nativeCompiler, flags: nativeFlag };
  if (target === 'msl')
    return createMetalCompiler({ ...tool, sdk: nativeSdk, deploymentTarget: nativeDeploymentTarget });
  const isForFxc = entryPoints.some(({ profile }) => profile?.includes('_5_'));
  return (isForFxc ? createFxcCompiler : createDxcCompiler)(tool);
}

/** Where there are several binaries, each gets its entry point's name before the extension. */
export async function runNative(
  result: CompileSuccess,
  target: TargetName,
  flags: CompileFlags,
): Promise<{ diagnostics: Diagnostic[]; files: OutputFile[] }> {
  const { diagnostics, artifacts } = await compileNative(result, compilerFor(result, target, flags));
  const path = flags.nativeOutput;
  if (path === undefined) return { diagnostics, files: [] };
  const extension = extname(path);
  const stem = path.slice(0, path.length - extension.length);
  const files = artifacts.flatMap(({ bytes, entryPoints }) =>
    bytes === undefined
      ? []
      : { path: artifacts.length === 1 ? path : `${stem}.${entryPoints.join('.')}${extension}`, data: bytes },
  );
  return { diagnostics, files };
}
