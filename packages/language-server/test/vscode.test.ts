/** Drives the packed extension in VS Code, which code-server shows in a browser. */
import { execFileSync, spawn } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { lackingChromium, launchChromium } from '../../../conformance/support/browser.ts';
import { describeRequiring } from '../../../conformance/support/requirements.ts';
import { project } from '../../cli/test/support.ts';
import { ROOT } from './editor.ts';

const CODE_SERVER = process.env.WGSLC_CODE_SERVER ?? join(ROOT, '.cache/code-server/bin/code-server');
const EXTENSION = join(ROOT, 'editors/vscode');
const PATIENCE = { timeout: 120_000 };

function lacking() {
  if (!existsSync(CODE_SERVER)) return 'code-server, from conda-forge, at WGSLC_CODE_SERVER';
  return existsSync(join(EXTENSION, 'node_modules/@vscode/vsce'))
    ? lackingChromium()
    : '`npm ci --prefix editors/vscode`';
}

const SETTINGS = {
  'files.autoSave': 'afterDelay',
  'files.autoSaveDelay': 50,
  'workbench.startupEditor': 'none',
  'chat.disableAIFeatures': true,
  'extensions.autoCheckUpdates': false,
  'telemetry.telemetryLevel': 'off',
  'typescript.disableAutomaticTypeAcquisition': true,
};

async function openInVsCode(files) {
  const home = project({ 'data/User/settings.json': JSON.stringify(SETTINGS), ...files });
  const path = (name) => join(realpathSync(home.folder), name);
  const flags = [
    '--user-data-dir',
    path('data'),
    '--extensions-dir',
    path('extensions'),
    '--config',
    path('config.yaml'),
  ];
  const env = {
    ...process.env,
    HOME: home.folder,
    PATH: `${join(CODE_SERVER, '..')}:${process.env.PATH}`,
    EXTENSIONS_GALLERY: '{}',
  };
  execFileSync(process.execPath, [join(EXTENSION, 'package.mjs'), path('wgslc.vsix')]);
  execFileSync(CODE_SERVER, [...flags, '--install-extension', path('wgslc.vsix')], { env, stdio: 'ignore' });
  const quiet = ['--disable-telemetry', '--disable-update-check', '--disable-workspace-trust'];
  const server = spawn(CODE_SERVER, [...flags, ...quiet, '--auth', 'none', '--bind-addr', '127.0.0.1:0'], {
    env,
    detached: true,
  });
  const browser = await launchChromium();
  onTestFinished(async () => {
    await browser.close();
    process.kill(-server.pid, 'SIGKILL');
  });
  let log = '';
  server.stdout.on('data', (text) => {
    log += text;
  });
  await expect.poll(() => log, PATIENCE).toMatch(/http:\/\/127\.0\.0\.1:\d+/);
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE.timeout);
  await page.goto(`${/http:\/\/127\.0\.0\.1:\d+/.exec(log)[0]}/?folder=${path('work')}`);
  const open = (name) => page.locator('.explorer-folders-view .monaco-list-row', { hasText: name }).dblclick();
  return { page, open, read: home.read };
}

describeRequiring('VS Code', lacking(), () => {
  test('renames across files, and colours and checks a template', { timeout: 400_000 }, async () => {
    const { page, open, read } = await openInVsCode({
      'work/main.wesl': 'import package::light::power;\n@fragment fn main() { let idle = 1; _ = power(); }\n',
      'work/light.wesl': 'fn power() -> f32 { return 1; }\n',
      'work/app.js': 'const code = /* wgsl */ `\n@fragment fn shade() { _ = saturat(1.0); }`;\n',
    });
    const word = (text) => page.locator('.view-line span span', { hasText: text }).last();

    await open('main.wesl');
    await page.locator('.squiggly-inline-unnecessary').first().waitFor();
    await word(/^power$/).click();
    await page.keyboard.press('F2');
    await page.locator('.rename-input').fill('glow');
    await page.keyboard.press('Enter');
    await expect.poll(() => read('work/light.wesl'), PATIENCE).toBe('fn glow() -> f32 { return 1; }\n');
    await expect.poll(() => read('work/main.wesl').match(/glow/g), PATIENCE).toHaveLength(2);

    await open('app.js');
    await page.locator('.squiggly-error').first().waitFor();
    const colourOf = (text) => word(text).evaluate((element) => getComputedStyle(element).color);
    await expect.poll(async () => (await colourOf(/^\s*fn\s*$/)) === (await colourOf(/^shade$/)), PATIENCE).toBe(false);
    // On a busy machine the editor may give up colouring a line, so the word need not be an element of its own.
    await page.locator('.squiggly-error').first().hover({ force: true });
    await page.locator('.monaco-hover', { hasText: 'did you mean `saturate`' }).waitFor();
  });
});
