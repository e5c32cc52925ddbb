/** WGSL to each target, beside naga-wasm in the same process. */
import { spawnSync } from 'node:child_process';
import { parseWgsl, translate, validate, writeGlsl } from 'naga-wasm';
import { type Benchmark, race, realShaders, type Shader, wgslc } from './measure.ts';

type Target = 'msl' | 'hlsl' | 'spirv';

/** A panic leaves naga's instance unusable, so the shaders that it can take are found in other processes. */
const PROBE = `
  import { readFileSync } from 'node:fs';
  import { translate } from 'naga-wasm';
  const { to, sources } = JSON.parse(readFileSync(0, 'utf8'));
  for (const source of sources) {
    try {
      translate({ from: 'wgsl', to, source });
      console.log('ok');
    } catch (error) {
      console.log('refused');
      if (error instanceof WebAssembly.RuntimeError) break;
    }
  }`;

export function acceptedByNaga(shaders: readonly Shader[], to: Target): Shader[] {
  const verdicts: string[] = [];
  while (verdicts.length < shaders.length) {
    const input = JSON.stringify({ to, sources: shaders.slice(verdicts.length).map(({ wgsl }) => wgsl) });
    const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', PROBE], {
      input,
      encoding: 'utf8',
    });
    if (stdout === '') throw new Error(`naga-wasm did not run: ${stderr}`);
    verdicts.push(...stdout.trim().split('\n'));
  }
  return shaders.filter((_, index) => verdicts[index] === 'ok');
}

export function translation(target: Target): Benchmark {
  const ours = ({ wgsl, constants }: Shader): boolean => {
    const { ok, code } = wgslc.compile(wgsl, { target, constants });
    // V8 joins the pieces of a string only when it is read, and naga's text comes whole.
    return ok && (typeof code !== 'string' || code.includes('\n'));
  };
  const theirs = ({ wgsl }: Shader): unknown => translate({ from: 'wgsl', to: target as 'msl', source: wgsl });
  return {
    name: target,
    run: () => race(`WGSL to ${target}`, acceptedByNaga(realShaders(), target).filter(ours), ours, 'naga-wasm', theirs),
  };
}

/** naga writes one entry point at a time, so it checks a shader once and then writes each. */
export const GLSL_TRANSLATION: Benchmark = {
  name: 'glsl',
  run() {
    const version = '310 es';
    const entryPointsOf = new Map(realShaders().map(({ wgsl }) => [wgsl, wgslc.reflect(wgsl).entryPoints]));
    const ours = ({ wgsl, constants }: Shader): boolean =>
      wgslc.compile(wgsl, { target: 'glsl', constants }).entryPoints.some(({ code }) => code?.includes('\n'));
    const theirs = ({ wgsl }: Shader): unknown => {
      const module = parseWgsl(wgsl);
      const info = validate(module);
      try {
        return entryPointsOf
          .get(wgsl)
          ?.map(({ name, stage }) => writeGlsl(module, info, { version, stage, entryPoint: name }));
      } finally {
        info.free();
        module.free();
      }
    };
    const isWritten = (shader: Shader): boolean => {
      try {
        return theirs(shader) !== undefined;
      } catch (error) {
        if ((error as Error).name === 'RuntimeError') throw error;
        return false;
      }
    };
    return race(
      'WGSL to glsl',
      acceptedByNaga(realShaders(), 'spirv').filter(ours).filter(isWritten),
      ours,
      'naga-wasm',
      theirs,
    );
  },
};
