import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { licenceNotices } from '../../scripts/licence-notices.mjs';
import { describeRequiring } from '../support/requirements.ts';
import { ROOT, run, temporaryFolder } from './support.ts';

const NOTICES = 'THIRD-PARTY-NOTICES.txt';
const EXTENSION = join(ROOT, 'editors/vscode');

function expectNotices(output, home, names) {
  const notices = readFileSync(join(output, NOTICES), 'utf8');
  for (const name of names) {
    const folder = join(home, 'node_modules', name);
    const licence = readdirSync(folder).find((file) => /^license/i.test(file));
    expect(notices).toContain(`\n${name} ${JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).version} (`);
    expect(notices).toContain(readFileSync(join(folder, licence), 'utf8').replaceAll('\r\n', '\n').trim());
  }
  return notices;
}

test('the package has the licences of what it bundles, and of nothing else', () => {
  const bundled = ['chevrotain', 'commander', 'jsonc-parser', 'source-map', 'vscode-languageserver'];
  expect(expectNotices(join(ROOT, 'dist'), ROOT, bundled)).not.toMatch(
    /^(@babel\/parser|tinypool|koffi|@wgslc\/\S+) \d/m,
  );
});

test('a nested package counts by itself, and one with no licence file stops the build', async () => {
  const folder = temporaryFolder();
  const addPackage = (path, name, code) => {
    mkdirSync(join(folder, path), { recursive: true });
    writeFileSync(join(folder, path, 'package.json'), JSON.stringify({ name, version: '1.0.0', license: 'MIT' }));
    writeFileSync(join(folder, path, 'index.js'), code);
  };
  const inner = 'node_modules/outer/node_modules/@scope/inner';
  addPackage('node_modules/outer', 'outer', "import '@scope/inner'; console.log(1);");
  addPackage(inner, '@scope/inner', 'console.log(2);');
  writeFileSync(join(folder, 'node_modules/outer/LICENSE'), 'The outer terms');
  const bundle = () =>
    build({
      absWorkingDir: folder,
      entryPoints: ['outer'],
      outdir: 'out',
      bundle: true,
      logLevel: 'silent',
      plugins: [licenceNotices(join(folder, 'out'))],
    });

  await expect(bundle()).rejects.toThrow('`@scope/inner` is bundled, but there is no licence file');
  writeFileSync(join(folder, inner, 'licence.md'), 'The inner terms');
  await bundle();
  expect(readFileSync(join(folder, 'out', NOTICES), 'utf8')).toMatch(/@scope\/inner.*inner terms.*outer terms/s);
});

const lackingTools = existsSync(join(EXTENSION, 'node_modules/@vscode/vsce'))
  ? null
  : '`npm ci --prefix editors/vscode`';

describeRequiring('the VS Code extension', lackingTools, () => {
  test('has the licences of its client and its server', () => {
    // Another test packs the extension in place, perhaps at the same time.
    const tree = temporaryFolder();
    const copy = join(tree, 'editors/vscode');
    cpSync(EXTENSION, copy, { recursive: true, filter: (path) => !['node_modules', 'dist'].includes(basename(path)) });
    symlinkSync(join(EXTENSION, 'node_modules'), join(copy, 'node_modules'), 'junction');
    for (const name of ['scripts', 'node_modules']) symlinkSync(join(ROOT, name), join(tree, name), 'junction');
    run(copy, process.execPath, ['package.mjs']);

    expect(readFileSync(join(copy, 'wgslc.vsix'), 'latin1').includes(`extension/dist/${NOTICES}`)).toBe(true);
    expectNotices(join(copy, 'dist'), EXTENSION, ['vscode-languageclient']);
    expectNotices(join(copy, 'dist'), ROOT, ['chevrotain', 'vscode-languageserver']);
  });
});
