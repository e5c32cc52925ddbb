import type { NativeCompiler, NativeEntryPoint, NativeMessage } from '../native-compiler.ts';
import { placeMessage } from './clang-messages.ts';
import { CommandLineCompiler, type Tool, type ToolOptions } from './command-line-compiler.ts';
import { compileEachEntryPoint } from './hlsl-entry-points.ts';

const DEFAULT_PROFILES = { vertex: 'vs_5_0', fragment: 'ps_5_0', compute: 'cs_5_0' };
const MESSAGE = /^(?:(.+?)\((\d+)(?:,(\d+)(?:-\d+)?)?\) ?: )?(?:internal )?(error|warning)(?: (X\d+))?: (.*)$/;

/** FXC writes `shader.hlsl(4,24-30): error X3004: …`. */
function parseFxcMessages(output: string, fileName: string, code: string): NativeMessage[] {
  return output.split(/\r?\n/).flatMap((text) => {
    const [, path, line, column, severity, number, words] = MESSAGE.exec(text) ?? [];
    if (severity === undefined) return [];
    const message = number === undefined ? words : `${words} (${number})`;
    return placeMessage(
      { severity: severity as NativeMessage['severity'], message },
      { path, line, column },
      fileName,
      code,
    );
  });
}

const FXC: Tool = {
  command: ['fxc'],
  installHint: 'It comes with the Windows SDK. Put it on PATH or give its path',
  // It has no option for its version, but names that above its usage.
  version: { args: ['-?'], banner: /Direct3D Shader Compiler/ },
  parseMessages: parseFxcMessages,
};

/** FXC's arguments for an entry point, apart from file names. */
export function fxcArguments(
  entryPoint: Pick<NativeEntryPoint, 'nativeName' | 'stage' | 'profile' | 'flags'>,
): string[] {
  const { nativeName, stage, profile = DEFAULT_PROFILES[stage], flags = [] } = entryPoint;
  return ['-nologo', '-T', profile, '-E', nativeName, ...flags];
}

/** Compiles HLSL for shader model 5.0 or 5.1 to DXBC, one container for each entry point. */
export function createFxcCompiler(options: ToolOptions = {}): NativeCompiler {
  const fxc = new CommandLineCompiler(FXC, options);
  return {
    name: 'fxc',
    target: 'hlsl',
    probe: () => fxc.probe(),
    compile: (shader) =>
      compileEachEntryPoint(shader, { name: 'FXC', tool: fxc, format: 'dxbc', argumentsOf: fxcArguments }),
  };
}
