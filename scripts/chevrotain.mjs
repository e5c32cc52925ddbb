/** The build's side of `wgsl-parser/src/grammar/chevrotain-internals.ts`, which says what is done here and why. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { root } from './paths.mjs';

const LIBRARY = dirname(fileURLToPath(import.meta.resolve('chevrotain')));

async function loadSource(name) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [`packages/wgsl-parser/src/grammar/${name}`],
    bundle: true,
    format: 'esm',
    write: false,
  });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

/** Throws if Chevrotain has changed. Otherwise it gives the parser's decisions as JSON, and an esbuild plugin. */
export async function prepareChevrotain(library = LIBRARY) {
  const { STUDIED_FILES, REPLACED_FILES } = await loadSource('chevrotain-internals.ts');
  for (const [file, expected] of Object.entries(STUDIED_FILES)) {
    const actual = createHash('sha256')
      .update(readFileSync(join(library, file)))
      .digest('hex')
      .slice(0, expected.length);
    if (actual !== expected)
      throw new Error(`Chevrotain's ${file} has changed, and now has the hash ${actual}. See chevrotain-internals.ts.`);
  }
  const { WgslParser } = await loadSource('wgsl-parser.ts');
  const replacements = new Map(
    Object.entries(REPLACED_FILES).map(([file, contents]) => [join(library, file), { contents }]),
  );
  return {
    decisions: JSON.stringify(new WgslParser('validate').savedDecisions()),
    plugin: {
      name: 'replace-chevrotain-files',
      setup: (bundler) => bundler.onLoad({ filter: /chevrotain/ }, ({ path }) => replacements.get(path)),
    },
  };
}
