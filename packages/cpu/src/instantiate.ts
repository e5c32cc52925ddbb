import type { Source } from '@wgslc/compiler';
import type { InstantiateOptions } from './api/options.ts';
import type { Shader } from './api/shader.ts';
import { openShader } from './open-shader.ts';

/**
 * Checks the sources as `compile` does, and gives a shader that runs on the CPU.
 * The default dialect is `project`, which has `print`. Bad input gives `ok: false`.
 */
export function instantiate(sources: Source | readonly Source[], options: InstantiateOptions = {}): Shader {
  return openShader(sources, options, true);
}
