/** Bundles the extension with its own copy of the server, and packs it. The one argument may name the `.vsix`. */
import { copyFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';
import { licenceNotices } from '../../scripts/licence-notices.mjs';
import { root } from '../../scripts/paths.mjs';

const folder = import.meta.dirname;
const packagePath = resolve(process.argv[2] ?? join(folder, 'wgslc.vsix'));

await build({
  entryPoints: {
    extension: join(folder, 'src/extension.ts'),
    server: join(root, 'packages/language-server/src/server/main.ts'),
  },
  outdir: join(folder, 'dist'),
  outExtension: { '.js': '.cjs' },
  bundle: true,
  format: 'cjs',
  platform: 'node',
  mainFields: ['module', 'main'],
  target: 'node20.19',
  external: ['vscode'],
  plugins: [licenceNotices(join(folder, 'dist'))],
  logLevel: 'warning',
});
for (const name of ['layout.schema.json', 'wgslc.schema.json', 'LICENSE'])
  copyFileSync(join(root, name), join(folder, 'dist', name));

await createVSIX({ cwd: folder, packagePath, dependencies: false, allowMissingRepository: true, skipLicense: true });
