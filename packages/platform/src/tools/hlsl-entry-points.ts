import type { NativeEntryPoint, NativeResult, NativeShader } from '../native-compiler.ts';
import { failed, joinResults } from '../results.ts';
import type { CommandLineCompiler } from './command-line-compiler.ts';

interface HlslCompiler {
  readonly name: 'DXC' | 'FXC';
  readonly tool: CommandLineCompiler;
  readonly format: 'dxil' | 'dxbc';
  argumentsOf(entryPoint: NativeEntryPoint): string[];
}

export async function compileEachEntryPoint(
  { code, entryPoints }: NativeShader,
  { name, tool, format, argumentsOf }: HlslCompiler,
): Promise<NativeResult> {
  if (typeof code !== 'string') return failed('rejected', `${name} compiles HLSL text, but the code is binary.`);
  const input = 'shader.hlsl';
  const output = `shader.${format}`;
  const results: NativeResult[] = [];
  for (const entryPoint of entryPoints) {
    const args = [...argumentsOf(entryPoint), '-Fo', output, input];
    results.push(
      await tool.compile({ code, input, output, args, artifact: { format, entryPoints: [entryPoint.name] } }),
    );
  }
  return joinResults(results);
}
