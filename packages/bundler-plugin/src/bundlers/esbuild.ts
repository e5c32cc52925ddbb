import type { Plugin } from 'esbuild';
import { esbuildHooks } from '../esbuild-hooks.ts';
import { Loader } from '../loader.ts';
import type { PluginOptions } from '../options.ts';

export type { PluginOptions };

/** Lets esbuild import `.wgsl` and `.wesl` files. */
export default function wgslc(options?: PluginOptions): Plugin {
  return esbuildHooks(new Loader(options));
}
