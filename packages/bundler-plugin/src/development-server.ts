/** What Vite's development server needs beyond a build. */
import { resolve } from 'node:path';
import { readRequest } from '@wgslc/node/project';
import type { PluginContext } from 'rollup';
import type { HmrContext, ModuleNode, ViteDevServer } from 'vite';
import { isShaderImport, splitId } from './ids.ts';
import type { LoadedShader } from './loader.ts';
import type { Host } from './rollup-hooks.ts';
import { refusalOf, type ServedFiles } from './served-files.ts';
import type { Problem } from './shader-load.ts';

/** Vite gives its own context to a hook. What it loads for Node.js reaches no browser. */
function isForServer(context: object): boolean {
  return (context as { environment?: { config: { consumer: string } } }).environment?.config.consumer === 'server';
}

export class DevelopmentServer implements Host {
  /** `null` if it may serve anything. */
  served: ServedFiles | null = null;
  private server: ViteDevServer | null = null;
  /** For each path that was read or tried, the imports that did so. Vite keeps nothing of a load that failed. */
  private readonly users = new Map<string, Set<string>>();

  attach(server: ViteDevServer): void {
    this.server = server;
    // Vite tells a plugin of changes alone, and a file that comes or goes may change what a path means.
    for (const event of ['add', 'unlink'] as const)
      server.watcher.on(event, (path) => this.users.has(resolve(path)) && server.watcher.emit('change', path));
  }

  admit(context: PluginContext, id: string): void {
    const refusal =
      this.served === null || isForServer(context) ? null : refusalOf(readRequest(...splitId(id)), this.served);
    if (refusal !== null) context.error(refusal);
  }

  follow(_: PluginContext, id: string, { found, absent }: LoadedShader): void {
    for (const path of found) if (!this.users.has(path)) this.server?.watcher.add(path);
    for (const path of [...found, ...absent]) this.users.set(path, (this.users.get(path) ?? new Set<string>()).add(id));
  }

  /** The overlay cuts source lines out of a message, makes a frame if it is given none, and counts columns from 1. */
  present({ message, loc }: Problem): Problem & { frame?: string } {
    const [, headline, frame] = /^([\s\S]*?\n *-->.*)\n([\s\S]*)$/.exec(message) ?? [];
    return frame === undefined
      ? { message }
      : { message: headline, frame, loc: loc && { ...loc, column: loc.column + 1 } };
  }

  affectedBy({ file, modules, server }: HmrContext): ModuleNode[] | undefined {
    const users = [...(this.users.get(resolve(file)) ?? [])].flatMap(
      (id) => server.moduleGraph.getModuleById(id) ?? [],
    );
    for (const user of users) server.moduleGraph.invalidateModule(user);
    const affected = [...new Set([...modules, ...users])];
    // Vite passes no update up from a module that has never loaded.
    const hasNeverLoaded = affected.some(
      ({ id, isSelfAccepting }) => isShaderImport(id ?? '') && isSelfAccepting === undefined,
    );
    if (hasNeverLoaded) server.ws.send({ type: 'full-reload' });
    return users.length > 0 ? affected : undefined;
  }
}
