import type { NativeCompiler, NativeEntryPoint } from '../native-compiler.ts';
import { CommandLineCompiler, type ToolOptions } from './command-line-compiler.ts';
import { compileEachEntryPoint } from './hlsl-entry-points.ts';

const DEFAULT_PROFILES = { vertex: 'vs_6_0', fragment: 'ps_6_0', compute: 'cs_6_0' };
const INSTALL_HINT = 'Install the DirectX Shader Compiler, and put it on PATH or give its path';

/** DXC's arguments for an entry point, apart from file names. */
export function dxcArguments(
  entryPoint: Pick<NativeEntryPoint, 'nativeName' | 'stage' | 'profile' | 'flags'>,
): string[] {
  const { nativeName, stage, profile = DEFAULT_PROFILES[stage], flags = [] } = entryPoint;
  const language = flags.some((flag) => /^[-/]HV/.test(flag)) ? [] : ['-HV', '2021'];
  // -Gis asks for IEEE strictness. Without it DXC marks all arithmetic as free to be rewritten, which can lose accuracy
  // and lets two shaders compute different positions from the same expression.
  return ['-T', profile, '-E', nativeName, ...language, ...(flags.includes('-Gis') ? [] : ['-Gis']), ...flags];
}

/** Compiles HLSL to DXIL, one container for each entry point. */
export function createDxcCompiler(options: ToolOptions = {}): NativeCompiler {
  const dxc = new CommandLineCompiler({ command: ['dxc'], installHint: INSTALL_HINT }, options);
  return {
    name: 'dxc',
    target: 'hlsl',
    probe: () => dxc.probe(),
    compile: (shader) =>
      compileEachEntryPoint(shader, { name: 'DXC', tool: dxc, format: 'dxil', argumentsOf: dxcArguments }),
  };
}
