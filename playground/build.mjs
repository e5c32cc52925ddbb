/** Builds the playground into `playground/dist`, or with `--serve` serves it on this machine. `--out` names another folder. */
import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { context } from 'esbuild';
import { licenceNotices } from '../scripts/licence-notices.mjs';

const { values } = parseArgs({
  options: { serve: { type: 'boolean' }, port: { type: 'string' }, out: { type: 'string' } },
});
const outdir = resolve(values.out ?? join(import.meta.dirname, 'dist'));
if (values.out === undefined) rmSync(outdir, { recursive: true, force: true });

const bundler = await context({
  absWorkingDir: import.meta.dirname,
  entryPoints: {
    index: 'src/index.html',
    style: 'src/style.css',
    main: 'src/main.ts',
    compiler: 'src/compiler/worker.ts',
    runner: 'src/runner/worker.ts',
  },
  loader: { '.html': 'copy', '.wgsl': 'text', '.wesl': 'text' },
  // The folder's own settings send the type checker to the sources, and the page must use the package as it is published.
  tsconfigRaw: {},
  outdir,
  bundle: true,
  splitting: true,
  minify: true,
  format: 'esm',
  target: 'es2023',
  plugins: [licenceNotices(outdir)],
  logLevel: 'error',
});

await bundler.rebuild();
if (values.serve) {
  const { port } = await bundler.serve({
    host: '127.0.0.1',
    port: values.port && Number(values.port),
    servedir: outdir,
  });
  console.log(`The playground is at http://localhost:${port}/`);
} else {
  await bundler.dispose();
  console.log(`The playground is in ${outdir}`);
}
