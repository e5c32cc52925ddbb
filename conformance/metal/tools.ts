import { spawn } from 'node:child_process';
import { availableParallelism } from 'node:os';

export interface ToolResult {
  ok: boolean;
  stdout: Buffer;
  /** What the tool wrote to stderr, and the signal or error that ended it, if any. */
  log: string;
}

export interface ToolOptions {
  input?: Uint8Array | string;
  env?: NodeJS.ProcessEnv;
}

export function runTool(command: string, args: string[], options: ToolOptions = {}): Promise<ToolResult> {
  return new Promise((resolve) => {
    const child = spawn(command, args, { env: options.env });
    const stdout: Buffer[] = [];
    let log = '';
    child.stdout.on('data', (chunk: Buffer) => stdout.push(chunk));
    child.stderr.setEncoding('utf8').on('data', (chunk: string) => {
      log += chunk;
    });
    child.on('error', (error) => resolve({ ok: false, stdout: Buffer.alloc(0), log: error.message }));
    child.on('close', (code, signal) => {
      const ending = signal === null ? '' : `${command} was ended by ${signal}\n`;
      resolve({ ok: code === 0, stdout: Buffer.concat(stdout), log: log + ending });
    });
    // A tool that ends without reading its input reports through its exit.
    child.stdin.on('error', () => undefined);
    child.stdin.end(options.input);
  });
}

/** Runs as many copies of `work` as there are cores, or as `WGSLC_METAL_JOBS` says. They draw from one queue of items. */
export async function shareAmongCores<Item>(
  items: Item[],
  work: (queue: Iterable<Item>) => Promise<void>,
): Promise<void> {
  const queue = items.values();
  const cores = Math.max(1, Number(process.env.WGSLC_METAL_JOBS) || availableParallelism());
  await Promise.all(Array.from({ length: Math.min(cores, items.length) }, () => work(queue)));
}

export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group === undefined) groups.set(key, [item]);
    else group.push(item);
  }
  return groups;
}

export function chunksOf<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}
