/**
 * The `wgslc` executable. Compiling the command's JavaScript takes longer than compiling most shaders, so it is run
 * with V8's code cache. The cache lies beside the bundle; where that folder cannot be written, runs are only slower.
 */
import {
  accessSync,
  closeSync,
  constants,
  fstatSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type { WarmTarget } from './warm-up.ts';

const bundlePath = join(__dirname, 'command.cjs');

const TARGETS: readonly WarmTarget[] = ['msl', 'hlsl', 'spirv', 'glsl'];

function cachePathFor(covered: readonly WarmTarget[]): string {
  return join(
    __dirname,
    `command.${process.version}-${process.arch}.${covered.length === 1 ? covered[0] : 'all'}.cache`,
  );
}

function isAccessible(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}

/**
 * V8 reads a cache whole, so a run for one target has a cache of its own where one can be kept. The package comes with
 * the one for all targets. A wrong guess only costs time.
 */
function targetsToCache(args: readonly string[]): readonly WarmTarget[] {
  const named = TARGETS.filter((target) => args.includes(target) || args.includes(`--target=${target}`));
  if (named.length !== 1) return TARGETS;
  return isAccessible(cachePathFor(named), constants.R_OK) || isAccessible(__dirname, constants.W_OK) ? named : TARGETS;
}

const targets = targetsToCache(process.argv);
const cachePath = cachePathFor(targets);

/** Both files are read into this one buffer, since fresh memory costs more to touch than a file does to read. */
let scratch = Buffer.allocUnsafeSlow(1 << 21);

/** The result lasts until the next call. */
function readFile(path: string): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const { size } = fstatSync(descriptor);
    if (size > scratch.length) scratch = Buffer.allocUnsafeSlow(size);
    for (let filled = 0; filled < size; ) {
      const count = readSync(descriptor, scratch, filled, size - filled, null);
      if (count === 0) throw new Error(`\`${path}\` changed while it was read`);
      filled += count;
    }
    return scratch.subarray(0, size);
  } finally {
    closeSync(descriptor);
  }
}

function readCache(): Buffer | undefined {
  try {
    return readFile(cachePath);
  } catch {
    return undefined;
  }
}

/** At exit, so that the cache holds every function that the run needed. */
function writeCache(script: Script, warmUp: (targets: readonly WarmTarget[]) => unknown): void {
  const temporary = `${cachePath}.${process.pid}`;
  try {
    // Where this fails, nothing is spent on a cache that cannot be kept.
    writeFileSync(temporary, '');
    warmUp(targets);
    writeFileSync(temporary, script.createCachedData());
    renameSync(temporary, cachePath);
  } catch {
    rmSync(temporary, { force: true });
  }
}

/** It changes with V8's flags, which a bulk build may set. Other runs would refuse a cache that is made after that. */
function cacheTag(): number {
  return require('node:v8').cachedDataVersionTag();
}

/** Most runs need none of these, and each takes time to load. */
const SLOW_MODULES = new Set([
  'node:child_process',
  'node:crypto',
  'node:fs/promises',
  'node:module',
  'node:os',
  'node:string_decoder',
  'node:timers/promises',
  'node:tty',
  'node:v8',
  'node:worker_threads',
  'tinypool',
]);

function requireOnFirstUse(name: string): unknown {
  if (name === 'node:process') return process;
  return SLOW_MODULES.has(name) ? new Proxy({}, { get: (_, key) => require(name)[key] }) : require(name);
}

// The bundle is ASCII, and is one function that takes what a CommonJS module has and returns its exports.
const source = readFile(bundlePath).toString('latin1');
// Bun and Deno only imitate V8's interface for the cache.
const canCache = process.versions.bun === undefined && process.versions.deno === undefined;
const cachedData = canCache ? readCache() : undefined;
const script = new Script(source, { filename: bundlePath, cachedData });
const tagAtStart = canCache && cachedData === undefined ? cacheTag() : null;
const { warmUp } = script.runInThisContext()(requireOnFirstUse, bundlePath);
if (tagAtStart !== null) {
  process.once('exit', () => {
    if (cacheTag() === tagAtStart) writeCache(script, warmUp);
  });
}
