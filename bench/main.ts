/** `npm run bench -- [name…]`. `docs/performance.md` says what each figure means. */
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { lackingCases } from '../conformance/support/cases.ts';
import { BULK, RESPONSIVENESS, VARIANT } from './background.ts';
import { BAZEL } from './bazel.ts';
import { BUNDLE_SIZE } from './bundle-size.ts';
import { CHECK } from './check.ts';
import { COLD_START } from './cold-start.ts';
import { CPU } from './cpu.ts';
import { EDITOR } from './editor.ts';
import { FIRST_PASS } from './first-pass.ts';
import { GPU_CODE } from './gpu-code/index.ts';
import { HELPERS } from './helpers.ts';
import type { Benchmark } from './measure.ts';
import { MINIFY } from './minify.ts';
import { NATIVE_NAGA } from './native-naga.ts';
import { PLAYGROUND } from './playground.ts';
import { LINK, PROJECT_EDITOR } from './projects.ts';
import { REFLECT } from './reflect.ts';
import { RUN_TIME } from './run-time.ts';
import { SCALE } from './scale.ts';
import { GLSL_TRANSLATION, translation } from './translate.ts';

const BENCHMARKS: readonly Benchmark[] = [
  translation('msl'),
  translation('hlsl'),
  translation('spirv'),
  GLSL_TRANSLATION,
  FIRST_PASS,
  CHECK,
  NATIVE_NAGA,
  REFLECT,
  MINIFY,
  COLD_START,
  LINK,
  EDITOR,
  PROJECT_EDITOR,
  HELPERS,
  PLAYGROUND,
  VARIANT,
  BULK,
  BAZEL,
  RESPONSIVENESS,
  BUNDLE_SIZE,
  SCALE,
  RUN_TIME,
  GPU_CODE,
  CPU,
];

function stop(message: string): never {
  console.error(message);
  process.exit(2);
}

const names = process.argv.slice(2);
const known = BENCHMARKS.map(({ name }) => name);
for (const name of names)
  if (!known.includes(name)) stop(`there is no benchmark \`${name}\`; there are ${known.join(', ')}`);
const lacking = lackingCases('real');
if (lacking !== null) stop(`the benchmarks need ${lacking}; WGSLC_CASES names its folder`);

if (process.env.WGSLC_BENCH_ALONE === undefined) {
  console.log(`Node.js ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
  // What one benchmark leaves in the heap would skew the next, and even slows the start of a child process.
  const env = { ...process.env, WGSLC_BENCH_ALONE: '1' };
  for (const { name, runs = 1 } of BENCHMARKS.filter((each) => names.length === 0 || names.includes(each.name))) {
    const command = [...process.execArgv, process.argv[1], name];
    for (let run = 0; run < runs; run++)
      if (spawnSync(process.execPath, command, { env, stdio: 'inherit' }).status !== 0) process.exitCode = 1;
  }
} else {
  await BENCHMARKS[known.indexOf(names[0])].run();
  // Dawn keeps the event loop alive.
  process.exit(0);
}
