import { instantiate } from '../src/index.ts';

export function open(source, options = {}) {
  const shader = instantiate(source, options);
  if (!shader.ok) throw new Error(shader.diagnostics.map(({ line, message }) => `${line}: ${message}`).join('\n'));
  return shader;
}

export const IDS = '@builtin(global_invocation_id) id: vec3u, @builtin(local_invocation_index) lane: u32';

/** The number of the line that holds the mark. */
export function lineOf(source, mark) {
  return source.split('\n').findIndex((line) => line.includes(mark)) + 1;
}
