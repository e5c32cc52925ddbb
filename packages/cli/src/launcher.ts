/**
 * The `wgslc` executable. Compiling the command's JavaScript takes longer than compiling most shaders, so it is run
 * with V8's code cache. The cache lies beside the bundle; where that folder cannot be written, runs are only slower.
 */
import { closeSync, fstatSync, openSync, readSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const bundlePath = join(__dirname, 'command.cjs');
const cachePath = join(__dirname, `command.${process.version}-${process.arch}.cache`);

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
function writeCache(script: Script, warmUp: () => unknown): void {
  const temporary = `${cachePath}.${process.pid}`;
  try {
    // Where this fails, nothing is spent on a cache that cannot be kept.
    writeFileSync(temporary, '');
    warmUp();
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
