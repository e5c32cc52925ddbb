import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { type Benchmark, ROOT } from './measure.ts';

function gzippedKilobytes(entry: string): string {
  const { outputFiles } = buildSync({
    stdin: { contents: `export { check, compile } from '${entry}';`, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    logLevel: 'error',
  });
  return (gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000).toFixed(0);
}

export const BUNDLE_SIZE: Benchmark = {
  name: 'size',
  run() {
    const sizes = ['wgslc/msl', 'wgslc/hlsl', 'wgslc/spirv', 'wgslc/glsl', 'wgslc'].map(
      (entry) => `${entry} ${gzippedKilobytes(entry)} kB`,
    );
    console.log(`check and compile for a browser, gzipped: ${sizes.join(', ')}`);
  },
};
