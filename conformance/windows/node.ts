/** Node for Windows, under Wine. `.ci/run` installs it. */
import { type SpawnSyncOptions, type SpawnSyncReturns, spawnSync } from 'node:child_process';
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { lackingWine, wineCommand } from '../wine/index.ts';

const NODE = join(import.meta.dirname, '../../.cache/windows-node/node.exe');

export function lackingWindowsNode(): string | null {
  return lackingWine() ?? (existsSync(NODE) ? null : 'Node for Windows in .cache/windows-node');
}

/** As `spawnSync` of Node. The streams are files, since Node for Windows cannot use the pipes of Unix. */
export function runWindowsNode(args: readonly string[], options: SpawnSyncOptions): SpawnSyncReturns<string | Buffer> {
  const { command, env } = wineCommand([NODE, ...args]);
  const folder = mkdtempSync(join(tmpdir(), 'wgslc-streams-'));
  try {
    const paths = ['in', 'out', 'error'].map((name) => join(folder, name));
    writeFileSync(paths[0], options.input ?? '');
    const streams = paths.map((path, index) => openSync(path, index === 0 ? 'r' : 'w'));
    const run = spawnSync(command[0], command.slice(1), {
      cwd: options.cwd,
      timeout: options.timeout,
      env: { ...options.env, ...env },
      stdio: options.stdio ?? streams,
    });
    for (const stream of streams) closeSync(stream);
    const read = (path: string): string | Buffer =>
      options.encoding === 'utf8' ? readFileSync(path, 'utf8') : readFileSync(path);
    return { ...run, stdout: read(paths[1]), stderr: read(paths[2]) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
