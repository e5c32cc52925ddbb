/** A new process that loads a library and compiles each shader once, as a build or a page does. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Benchmark, median, ROOT, realShaders, type Shader } from './measure.ts';
import { acceptedByNaga } from './translate.ts';

const ROUNDS = 15;

/** The time from just before the import to the last result. */
function program(library: string, translation: string): string {
  return `
    import { readFileSync } from 'node:fs';
    const shaders = JSON.parse(readFileSync(0, 'utf8'));
    const start = performance.now();
    const library = await import(${JSON.stringify(library)});
    for (const { wgsl, constants } of shaders) if (!(${translation}).length) process.exit(1);
    console.log(performance.now() - start);`;
}

const OURS = program(
  pathToFileURL(join(ROOT, 'dist/index.js')).href,
  "library.compile(wgsl, { target: 'spirv', constants }).code",
);
const NAGAS = program('naga-wasm', "library.translate({ from: 'wgsl', to: 'spirv', source: wgsl })");

function timeOf(text: string, shaders: readonly Shader[]): number {
  const options = { cwd: ROOT, input: JSON.stringify(shaders), encoding: 'utf8' } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', text], options);
  if (status !== 0) throw new Error(stderr);
  return Number(stdout);
}

export const FIRST_PASS: Benchmark = {
  name: 'first-pass',
  run() {
    const all = acceptedByNaga(realShaders(), 'spirv');
    for (const shaders of [all.filter((_, index) => index % 10 === 0), all]) {
      const rounds = Array.from({ length: ROUNDS }, () => [timeOf(OURS, shaders), timeOf(NAGAS, shaders)]);
      const [ours, theirs] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
      const times = `${ours.toFixed(0)} ms against ${theirs.toFixed(0)} ms`;
      console.log(
        `first pass over ${shaders.length} shaders: ${(theirs / ours).toFixed(2)} times as fast as naga-wasm (${times})`,
      );
    }
  },
};
