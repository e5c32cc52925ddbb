/** Builds the `wgslc` package into `dist/`. With `--types` it also writes the type declarations. */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { prepareChevrotain } from './chevrotain.mjs';
import { licenceNotices } from './licence-notices.mjs';
import { root } from './paths.mjs';

const dist = join(root, 'dist');
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** Each becomes `dist/NAME.js`. They share chunks, so the compiler is in the package once. */
const MODULES = {
  index: 'packages/compiler/src/index.ts',
  emitter: 'packages/compiler/src/emitter-api.ts',
  msl: 'packages/compiler/src/single-target/msl.ts',
  hlsl: 'packages/compiler/src/single-target/hlsl.ts',
  spirv: 'packages/compiler/src/single-target/spirv.ts',
  glsl: 'packages/compiler/src/single-target/glsl.ts',
  cpu: 'packages/cpu/src/index.ts',
  node: 'packages/node/src/index.ts',
  'language-service': 'packages/language-server/src/index.ts',
  vite: 'packages/bundler-plugin/src/bundlers/vite.ts',
  webpack: 'packages/bundler-plugin/src/bundlers/webpack.ts',
  rollup: 'packages/bundler-plugin/src/bundlers/rollup.ts',
  esbuild: 'packages/bundler-plugin/src/bundlers/esbuild.ts',
  debug: 'packages/compiler/src/debug.ts',
  'spirv-text': 'packages/emit-spirv/src/text/index.ts',
  'pool-worker': 'packages/node/src/pool-worker.ts',
  'driver-process': 'packages/platform/src/vulkan/driver-process.ts',
};

/** What the package depends on stays outside the bundles; the workspaces' other dependencies go in. */
const external = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies });

/** esbuild's own `external` would also cover the subpath of `source-map` that browsers need bundled. */
const externals = {
  name: 'externals',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^[^./]/ }, ({ path }) => (external.includes(path) ? { path, external: true } : null)),
};

/** jsonc-parser does not say that loading a file has no effect, so each start would build the tables of its unused formatter. */
const jsoncWithoutEffects = {
  name: 'jsonc-without-effects',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\.\/(impl\/)?(edit|format|string-intern)$/ }, ({ path, resolveDir }) =>
      resolveDir.includes('jsonc-parser') ? { path: join(resolveDir, `${path}.js`), sideEffects: false } : null,
    ),
};

/** Tells this build from any other, for caches: a hash of all the sources, and of the versions that they depend on. */
function buildHash() {
  const sources = readdirSync(join(root, 'packages'))
    .map((name) => join(root, 'packages', name, 'src'))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => file.endsWith('.ts'));
  const hash = createHash('sha256');
  for (const file of [...sources.sort(), join(root, 'package.json'), join(root, 'package-lock.json')])
    if (existsSync(file)) hash.update(readFileSync(file));
  return hash.digest('hex').slice(0, 32);
}

const chevrotain = await prepareChevrotain();

const common = {
  define: { WGSLC_BUILD: JSON.stringify(buildHash()), WGSLC_DECISIONS: JSON.stringify(chevrotain.decisions) },
  absWorkingDir: root,
  outdir: dist,
  bundle: true,
  platform: 'node',
  mainFields: ['module', 'main'],
  target: 'node20.19',
  plugins: [externals, jsoncWithoutEffects, chevrotain.plugin, licenceNotices(dist)],
  logLevel: 'warning',
};

rmSync(dist, { recursive: true, force: true });
await build({ ...common, entryPoints: MODULES, format: 'esm', splitting: true });

// These go into users' bundles, so they share no chunk.
await build({
  ...common,
  entryPoints: {
    'shader-runtime': 'packages/host-code/src/runtime/index.ts',
    runtime: 'packages/host-code/src/runtime/public.ts',
  },
  format: 'esm',
});

const script = { ...common, format: 'cjs', outExtension: { '.js': '.cjs' } };

// The command is one function, which the launcher runs with a code cache. Such a script cannot use `import()`.
await build({
  ...script,
  entryPoints: { command: 'packages/cli/src/main.ts' },
  minify: true,
  supported: { 'dynamic-import': false },
  define: { ...common.define, 'import.meta.url': 'script.url' },
  banner: {
    js: "(function (require, __filename) { 'use strict'; const module = {}; const script = { get url() { return require('node:url').pathToFileURL(__filename).href; } };",
  },
  footer: { js: 'return module.exports; })' },
});
await build({ ...script, entryPoints: { cli: 'packages/cli/src/launcher.ts' }, banner: { js: '#!/usr/bin/env node' } });
chmodSync(join(dist, 'cli.cjs'), 0o755);

await build({ ...script, entryPoints: { 'webpack-loader': 'packages/bundler-plugin/src/webpack-loader.ts' } });

// `wgslc lsp` loads this, and no other command does.
await build({ ...script, entryPoints: { 'language-server': 'packages/language-server/src/server/main.ts' } });

// Only `wgslc run` and `wgslc test` load this one.
await build({ ...script, entryPoints: { runner: 'packages/cli/src/runner/main.ts' }, minify: true });

// With these, the folder is a Bazel repository.
cpSync(join(root, 'bazel'), dist, { recursive: true });

// A first run writes the code cache.
execFileSync(
  process.execPath,
  [join(dist, 'cli.cjs'), 'examples/fog.wgsl', '-t', 'msl', '-l', 'examples/fog.depth.json'],
  { cwd: root },
);

if (process.argv.includes('--types')) await import('./build-types.mjs');
writeFileSync(join(dist, '.built'), '');
