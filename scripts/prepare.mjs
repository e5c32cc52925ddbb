/** Installs the dependencies and builds the package, each only if it is missing or out of date. Prints only on standard error. */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './paths.mjs';

function modified(path) {
  return statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function newestIn(folder) {
  const names = existsSync(join(root, folder)) ? readdirSync(join(root, folder), { recursive: true }) : [];
  return Math.max(0, ...names.map((name) => modified(join(folder, name))));
}

function run(script, ...args) {
  const { status } = spawnSync(process.execPath, [script, ...args], { cwd: root, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

// npm tells the scripts that it runs where it lives, which spares us a shell on Windows.
if (modified('node_modules/.package-lock.json') < modified('package-lock.json'))
  run(process.env.npm_execpath, 'install', '--ignore-scripts', '--include=dev');

const sources = readdirSync(join(root, 'packages')).map((name) => newestIn(`packages/${name}/src`));
if (modified('dist/.built') < Math.max(...sources, newestIn('scripts'), newestIn('bazel'), modified('package.json')))
  run('scripts/build.mjs');
