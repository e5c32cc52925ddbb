import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { KEYWORDS } from '@wgslc/wgsl-parser';
import { build } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { describeRequiring } from '../../../conformance/support/requirements.ts';
import { predeclaredTypes } from '../src/vocabulary/predeclared.ts';
import { Editor, ROOT } from './editor.ts';

const EXTENSION = join(ROOT, 'editors/vscode');

test('`wgslc/language-service` bundles for a browser, and runs without Node.js', async () => {
  const { outputFiles } = await build({
    stdin: { contents: "export * from 'wgslc/language-service';", resolveDir: ROOT },
    bundle: true,
    platform: 'browser',
    globalName: 'service',
    write: false,
    logLevel: 'error',
  });
  const service = runInNewContext(`${outputFiles[0].text}; service`, { TextEncoder, TextDecoder });
  expect(Object.keys(service).sort().join(' ')).toBe(
    'analyze completionsAt definitionAt foldingRanges hoverAt inactiveSpans inlayHints outline referencesAt renameAt semanticTokens signatureHelpAt unusedNames',
  );
  expect(service.hoverAt(service.analyze('const a = 1u + 2;'), 6).code).toBe('const a: u32 = 3u');
});

test("the command's own bundle holds no part of the server", () => {
  expect(readFileSync(join(ROOT, 'dist/cli.cjs'), 'utf8')).not.toMatch(/textDocument\/|signatureHelpAt/);
});

describe('the TextMate grammar', () => {
  let grammar: textmate.IGrammar;
  beforeAll(async () => {
    await oniguruma.loadWASM(
      readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')),
    );
    const registry = new textmate.Registry({
      onigLib: Promise.resolve(oniguruma),
      loadGrammar: async () => JSON.parse(readFileSync(join(EXTENSION, 'wgsl.tmLanguage.json'), 'utf8')),
    });
    grammar = await registry.loadGrammar('source.wgsl');
  });

  function scopeOf(word: string, line = word): string | undefined {
    const { tokens } = grammar.tokenizeLine(line, textmate.INITIAL);
    return tokens.find(({ startIndex, endIndex }) => line.slice(startIndex, endIndex) === word)?.scopes.at(-1);
  }

  test('knows every keyword and predeclared type', () => {
    for (const keyword of KEYWORDS) expect(scopeOf(keyword), keyword).toMatch(/^(keyword|storage|constant)\./);
    for (const { name } of predeclaredTypes()) expect(scopeOf(name, `${name}<`), name).toBe('support.type.wgsl');
  });

  test.each([
    ...['1.', '.5f', '1e-3', '2h', '1.5lf', '0x1.8p3f', '0x1p-2'].map((number) => [
      number,
      `(${number})`,
      'constant.numeric.float',
    ]),
    ...['0', '12u', '12lu', '0x1f'].map((number) => [number, `(${number})`, 'constant.numeric.integer']),
    ['größe', 'fn größe()', 'entity.name.function'],
    ['Light', 'struct Light {', 'entity.name.type'],
    ['read_write', 'var<storage, read_write> a', 'storage.modifier'],
    ['@location', '@location(0)', 'entity.name.function.decorator'],
    ['array', 'a.array', 'variable.other.property'],
    ['iffy2', 'iffy2', 'variable.other'],
    [' let ', '/* /* */ let */ var', 'comment.block'],
    ['var', '/* /* */ let */ var', 'storage.type'],
  ])('colours %j in %j', (word, line, scope) => expect(scopeOf(word, line)).toBe(`${scope}.wgsl`));
});

const lackingTools = existsSync(join(EXTENSION, 'node_modules/@vscode/vsce'))
  ? null
  : '`npm ci --prefix editors/vscode`';

describeRequiring('the VS Code extension', lackingTools, () => {
  test('has no type errors', () => {
    const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
    expect(execFileSync(process.execPath, [compiler, '-p', EXTENSION], { encoding: 'utf8' })).toBe('');
  });

  test('packs to a .vsix with every file that it names, and its server works', async () => {
    const vsix = join(ROOT, '.cache/wgslc.vsix');
    mkdirSync(join(ROOT, '.cache'), { recursive: true });
    execFileSync(process.execPath, [join(EXTENSION, 'package.mjs'), vsix]);
    const { main, contributes } = JSON.parse(readFileSync(join(EXTENSION, 'package.json'), 'utf8'));
    const { grammars, languages, jsonValidation } = contributes;
    const archive = readFileSync(vsix, 'latin1');
    for (const path of [main, 'dist/server.cjs', grammars[0].path, languages[0].configuration, jsonValidation[0].url])
      expect(archive.includes(`extension/${path.replace('./', '')}`), path).toBe(true);

    const editor = new Editor([join(EXTENSION, 'dist/server.cjs'), '--stdio']);
    await editor.initialize();
    expect(await (await editor.open('const a = b;')).diagnostics()).toMatchObject([{ code: 'unknown-name' }]);
    await editor.stop();
  });
});
