import { fileURLToPath } from 'node:url';
import { ASSET_QUERY } from '@wgslc/node/project';
import type { LoaderContext, WebpackPluginInstance } from 'webpack';
import { joined, Loader, runtimeFrom } from '../loader.ts';
import type { PluginOptions } from '../options.ts';
import type { Problem } from '../shader-load.ts';

export type { PluginOptions };

/** In a request, a `#` would start a fragment. */
function asRequest(path: string): string {
  return path.replaceAll('#', '\0#');
}

/** Our own stack would only bury the message. */
function errorOf({ message }: Problem): Error {
  return Object.assign(new Error(message), { stack: '', hideStack: true });
}

function load(loader: Loader, context: LoaderContext<unknown>, incoming: string): string {
  const { resourcePath: path, resourceQuery } = context;
  const shader = { path, query: resourceQuery.slice(1), incoming };
  const { code, errors, warnings, found, absent } = loader.load(shader, asRequest(runtimeFrom(path)));
  for (const file of found) context.addDependency(file);
  for (const file of absent) context.addMissingDependency(file);
  for (const warning of warnings) context.emitWarning(errorOf(warning));
  if (code !== null) return code;
  context.emitError(errorOf(joined(errors)));
  return `throw new Error('wgslc: this shader has errors');`;
}

/** Lets webpack import `.wgsl` and `.wesl` files. */
export default function wgslc(options?: PluginOptions): WebpackPluginInstance {
  const loader = new Loader(options);
  return {
    apply(compiler) {
      // As the last rule, it decides the module's type. As a `post` loader, it gets what the others produce.
      compiler.options.module.rules.push({
        test: (path: string) => /\.w[eg]sl$/.test(path) && loader.settings.handles(path),
        resourceQuery: { not: [ASSET_QUERY] },
        dependency: { not: ['url'] },
        type: 'javascript/auto',
        enforce: 'post',
        loader: asRequest(fileURLToPath(new URL('./webpack-loader.cjs', import.meta.url))),
        options: { load: (context: LoaderContext<unknown>, incoming: string) => load(loader, context, incoming) },
      });
    },
  };
}

// Many webpack configurations are CommonJS. This is what Node.js gives them for `require('wgslc/webpack')`.
export { wgslc as 'module.exports' };
