import type { Plugin } from 'rollup';
import { Loader } from '../loader.ts';
import type { PluginOptions } from '../options.ts';
import { BUILD, rollupHooks } from '../rollup-hooks.ts';

export type { PluginOptions };

/** Lets Rollup import `.wgsl` and `.wesl` files. */
export default function wgslc(options?: PluginOptions): Plugin {
  return rollupHooks(new Loader(options), BUILD, 'post');
}
