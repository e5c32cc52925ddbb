import { type CompileOptions, type CompileResult, type CompileSuccess, compile } from '@wgslc/compiler';

type Sources = string | readonly string[];
type Options = Omit<CompileOptions, 'target'>;

export function tryHlsl(sources: Sources, options: Options = {}): CompileResult {
  return compile(sources, { ...options, target: 'hlsl', validateIR: true });
}

export function toHlsl(sources: Sources, options: Options = {}): CompileSuccess<string> {
  const result = tryHlsl(sources, options);
  if (!result.ok) throw new Error(result.diagnostics.map(({ message }) => message).join('\n'));
  return result as CompileSuccess<string>;
}

/** A compute shader with a buffer of words named `data`. */
export function computing(body: string, declarations = ''): string {
  return `${declarations}
@group(0) @binding(0) var<storage, read_write> data: array<u32, 16>;
@compute @workgroup_size(1) fn main() { ${body} }`;
}
