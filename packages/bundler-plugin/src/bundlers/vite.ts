import type { Plugin, UserConfig } from 'vite';
import { DevelopmentServer } from '../development-server.ts';
import { esbuildHooks } from '../esbuild-hooks.ts';
import { Loader } from '../loader.ts';
import type { PluginOptions } from '../options.ts';
import { BUILD, type Host, rollupHooks } from '../rollup-hooks.ts';

export type { PluginOptions };

/** Installed packages are bundled ahead without the application's plugins: by esbuild, and from Vite 8 by Rolldown. */
function forPackages(loader: Loader, usesRolldown: boolean): UserConfig['optimizeDeps'] {
  if (usesRolldown) return { rolldownOptions: { plugins: [rollupHooks(loader, BUILD, 'post') as Plugin] } };
  return { esbuildOptions: { plugins: [esbuildHooks(loader)] } };
}

/** Lets Vite import `.wgsl` and `.wesl` files. */
export default function wgslc(options?: PluginOptions): Plugin {
  const loader = new Loader(options);
  const server = new DevelopmentServer();
  let current: Host = BUILD;
  const host: Host = {
    admit: (context, id) => current.admit(context, id),
    follow: (context, id, loaded) => current.follow(context, id, loaded),
    present: (error) => current.present(error),
  };
  return {
    // A hook's own `order` would put it after the step in which Vite reads a module's imports.
    ...(rollupHooks(loader, host, null) as Plugin),
    enforce: 'post',
    config() {
      const usesRolldown =
        (this as { meta?: { rolldownVersion?: string } } | undefined)?.meta?.rolldownVersion !== undefined;
      // A build bundles each Web Worker with plugins of its own.
      return { worker: { plugins: () => [wgslc(options)] }, optimizeDeps: forPackages(loader, usesRolldown) };
    },
    configResolved(config) {
      const { fs } = config.server;
      const imported = (config as { safeModulePaths?: ReadonlySet<string> }).safeModulePaths;
      current = config.command === 'serve' ? server : BUILD;
      server.served = fs.strict ? { folders: fs.allow, imported } : null;
    },
    configureServer: (running) => server.attach(running),
    handleHotUpdate: (update) => server.affectedBy(update),
  };
}
