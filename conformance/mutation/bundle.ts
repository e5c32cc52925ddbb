/** Bundles the tests and all the sources, with the mutants built in, as one function that makes them anew. */

import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type Plugin } from 'esbuild';
import { buildIn, type Mutant } from './mutants.ts';
import { SHARED_PACKAGES } from './shared-packages.ts';

export const ROOT = join(import.meta.dirname, '../..');

/** The tests that judge a mutant. They need nothing but Node.js, read no case file, and are synchronous and repeatable. */
const TEST_FOLDERS = [
  // First, since a mutant in a table that is built on first use is judged only by the test that builds it.
  'wgsl-ir',
  'wgsl-checker',
  'lowering',
  'c-printer',
  'emit-msl',
  'emit-hlsl',
  'emit-spirv',
  'emit-glsl',
];
const OTHER_TESTS = {
  compiler: ['discard', 'emitter', 'reflect', 'slots', 'unused', 'wgpu'],
  cpu: ['debugging', 'diagnose', 'dispatch', 'draw'],
  'language-server': ['completion', 'hover', 'names'],
  pipeline: ['bindings', 'compute', 'device', 'render', 'specialize', 'unreachable'],
  'wgsl-linker': ['conditions', 'directives', 'imports'],
};

export function filesIn(folder: string, ending: string): string[] {
  const names = readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' });
  return names
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name))
    .sort();
}

export async function bundleTests(mutants: readonly Mutant[]): Promise<string> {
  const tests = [
    ...TEST_FOLDERS.flatMap((name) => filesIn(`packages/${name}/test`, '.test.ts')),
    ...Object.entries(OTHER_TESTS).flatMap(([folder, names]) =>
      names.map((name) => `packages/${folder}/test/${name}.test.ts`),
    ),
  ];
  const planting: Plugin = {
    name: 'planting',
    setup: (bundler) =>
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const own = new Map([...mutants.entries()].filter(([, { file }]) => join(ROOT, file) === path));
        const contents = buildIn(readFileSync(path, 'utf8'), own)
          .replaceAll('import.meta.dirname', JSON.stringify(dirname(path)))
          .replaceAll('import.meta.url', JSON.stringify(pathToFileURL(path)));
        return { contents, loader: 'ts' };
      }),
  };
  const { outputFiles } = await build({
    stdin: { contents: tests.map((test) => `import './${test}';`).join('\n'), resolveDir: ROOT },
    bundle: true,
    write: false,
    platform: 'node',
    format: 'cjs',
    mainFields: ['module', 'main'],
    external: ['vitest', ...SHARED_PACKAGES],
    // A test file is imported only for its effects, though its package says that it has none.
    ignoreAnnotations: true,
    plugins: [planting],
    logLevel: 'error',
  });
  return `(function (require) { 'use strict'; ${outputFiles[0].text} })`;
}
