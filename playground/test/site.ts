/** The built playground, served from a folder below the root as a static host would. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { deflateSync } from 'node:zlib';

const BASE = '/some/where/';
const TYPES: Readonly<Record<string, string>> = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };

export interface Site {
  readonly url: string;
  /** The content of each file that was asked for, by name. */
  readonly served: Map<string, Buffer>;
  close(): void;
}

export async function serveSite(): Promise<Site> {
  const folder = mkdtempSync(join(tmpdir(), 'wgslc-playground-'));
  execFileSync(process.execPath, [join(import.meta.dirname, '../build.mjs'), '--out', folder]);
  const files = new Map(readdirSync(folder).map((name) => [BASE + name, readFileSync(join(folder, name))]));
  rmSync(folder, { recursive: true });
  const served = new Map<string, Buffer>();
  const server = createServer(({ url = '' }, response) => {
    const path = url === BASE ? `${BASE}index.html` : url;
    const content = files.get(path);
    if (content !== undefined) served.set(path.slice(BASE.length), content);
    response.writeHead(content === undefined ? 404 : 200, { 'content-type': TYPES[extname(path)] ?? 'text/plain' });
    response.end(content);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${BASE}`,
    served,
    close: () => server.close().closeAllConnections(),
  };
}

export function hashOf(text: string): string {
  return `#work=${deflateSync(text).toString('base64url')}`;
}

/** Written apart from the page's own code, so that links of format 1 are known to open. */
export function linkTo(shaders: Record<string, string>, choices: Record<string, string> = {}): string {
  const files = Object.entries({ ...shaders, 'layout.json': '', defines: '' }).map(([name, text]) => ({ name, text }));
  return hashOf(JSON.stringify({ format: 1, files, ...choices }));
}
