import { ASSET_QUERY } from '@wgslc/node/project';
import type { PartialMessage, Plugin } from 'esbuild';
import { type Loader, runtimeFrom } from './loader.ts';
import type { Problem } from './shader-load.ts';

/** The text has the lines of the source already. */
function messageOf({ message, loc }: Problem): PartialMessage {
  return { text: message, location: loc };
}

export function esbuildHooks(loader: Loader): Plugin {
  return {
    name: 'wgslc',
    setup(build) {
      build.onLoad({ filter: /\.w[eg]sl$/, namespace: 'file' }, ({ path, suffix }) => {
        if (ASSET_QUERY.test(suffix) || !loader.settings.handles(path)) return null;
        const { code, errors, warnings, found, absent } = loader.load(
          { path, query: suffix.slice(1), incoming: null },
          runtimeFrom(path),
        );
        return {
          contents: code ?? '',
          loader: 'js',
          errors: errors.map(messageOf),
          warnings: warnings.map(messageOf),
          watchFiles: [...found, ...absent],
        };
      });
    },
  };
}
