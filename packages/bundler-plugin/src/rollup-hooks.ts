/** The hooks that Rollup, Rolldown and Vite share. */
import { SCRIPT_MARK } from '@wgslc/node/project';
import type { Plugin, PluginContext } from 'rollup';
import { isShaderImport, SHADER_ID, splitId } from './ids.ts';
import { joined, type LoadedShader, type Loader, runtimeFrom } from './loader.ts';
import type { Problem } from './shader-load.ts';

/** What Vite's development server does otherwise than a build. */
export interface Host {
  /** Throws if the import is not allowed. */
  admit(context: PluginContext, id: string): void;
  follow(context: PluginContext, id: string, loaded: LoadedShader): void;
  present(error: Problem): Problem & { readonly frame?: string };
}

export const BUILD: Host = {
  admit() {},
  follow(context, _, { found, absent }) {
    for (const path of found) context.addWatchFile(path);
    if (context.meta.watchMode) for (const path of absent) context.addWatchFile(path);
  },
  present: (error) => error,
};

/**
 * The module is made last, from whatever the other plugins leave of the file. One that turned it into a string would
 * otherwise do so with our JavaScript.
 */
export function rollupHooks(loader: Loader, host: Host, order: 'post' | null): Plugin {
  const writtenQueries = new Map<string, string>();
  const isOurs = (id: string): boolean => isShaderImport(id) && loader.settings.handles(splitId(id)[0]);
  const filter = { id: SHADER_ID };
  return {
    name: 'wgslc',
    resolveId: {
      order: 'pre',
      filter,
      async handler(source, importer) {
        const [path, written] = splitId(source);
        const query = new URLSearchParams(written);
        query.delete(SCRIPT_MARK);
        const resolved =
          isShaderImport(source) && query.size > 0 && (await this.resolve(path, importer, { skipSelf: true }));
        if (!resolved || !isOurs(resolved.id)) return null;
        const id = `${splitId(resolved.id)[0]}?${query}&${SCRIPT_MARK}`;
        if (!written.includes(SCRIPT_MARK)) writtenQueries.set(id, written);
        return id;
      },
    },
    load: {
      order: 'pre',
      filter,
      handler(id) {
        if (!isOurs(id)) return null;
        host.admit(this, id);
        // No bundler can read an id with a query, so the transform reads that file itself.
        return splitId(id)[1] === '' ? null : '';
      },
    },
    transform: {
      order,
      filter,
      handler(incoming, id) {
        if (!isOurs(id)) return null;
        const [path, query] = splitId(id);
        const shader = { path, query: writtenQueries.get(id) ?? query, incoming: query === '' ? incoming : null };
        const loaded = loader.load(shader, runtimeFrom(path));
        host.follow(this, id, loaded);
        for (const warning of loaded.warnings) this.warn({ ...warning });
        if (loaded.code !== null) return { code: loaded.code, map: { mappings: '' }, moduleType: 'js' };
        const error = host.present(joined(loaded.errors));
        // Our own stack would only bury the message.
        return this.error({ ...error, id: error.loc?.file ?? path, stack: '' });
      },
    },
  };
}
