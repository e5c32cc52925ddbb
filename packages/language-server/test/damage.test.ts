import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check } from '@wgslc/compiler';
import { expect, test } from 'vitest';
import { LSPErrorCodes } from 'vscode-languageserver-protocol/node';
import { Random } from '../../../conformance/execution/random.ts';
import { lackingCases, readCases } from '../../../conformance/support/cases.ts';
import { describeRequiring } from '../../../conformance/support/requirements.ts';
import type { CheckedText } from '../src/analysis/analyze.ts';
import { analyze, renameAt, semanticTokens } from '../src/index.ts';
import { Editor, type OpenFile, ROOT } from './editor.ts';
import { inBody, rewrite } from './support.ts';

const SCRAPS = [
  ...'.(){}[]<>,;:@=&*#"_',
  '->',
  '/*',
  '//',
  '\r',
  '\f',
  '😀',
  '\ud83d',
  ' fn ',
  ' let ',
  ' struct ',
  ' for (',
  'constructor',
];
const AT_A_POSITION = 'hover completion signatureHelp definition references documentHighlight prepareRename rename';
const OF_THE_FILE = 'documentSymbol foldingRange semanticTokens/full inlayHint codeAction formatting';
const METHODS = `${AT_A_POSITION} ${OF_THE_FILE}`.split(' ').map((name) => `textDocument/${name}`);

/** Returns where the damage ends. */
async function damage(file: OpenFile, random: Random): Promise<number> {
  const { text } = file;
  const start = random.between(0, text.length);
  const moved = random.between(0, text.length);
  const [length, insertion] = random.pick<[number, string]>([
    [text.length, ''],
    [random.between(1, 40), ''],
    [random.between(0, 2), random.pick(SCRAPS)],
    [0, text.slice(moved, moved + random.between(1, 60))],
  ]);
  await file.edit(start, start + length, insertion);
  return start + insertion.length;
}

async function askEverything(file: OpenFile, offset: number): Promise<void> {
  const params = {
    position: file.document.positionAt(offset),
    range: file.range(0, file.text.length),
    context: { includeDeclaration: true, diagnostics: [] },
    options: { tabSize: 2, insertSpaces: true },
    newName: 'renamed',
    target: offset % 2 === 0 ? 'msl' : 'hlsl',
  };
  const ask = (method: string) =>
    file.request(method, params).catch((error) => {
      if (method.endsWith('/rename') && error.code === LSPErrorCodes.RequestFailed) return null;
      throw error;
    });
  const answers = await Promise.all([...METHODS, 'wgslc/translate'].map(ask));
  expect(answers.at(-1).diagnostics.map(({ code }) => code)).not.toContain('internal-error');
}

async function survives(shaders: readonly string[], rounds: number): Promise<void> {
  const editor = await Editor.start();
  const file = await editor.open('');
  for (const [index, shader] of shaders.entries()) {
    const random = new Random(index + 1);
    for (let round = 0; round < rounds; round++) {
      if (round % 3 === 0) await file.change({ text: shader });
      const offset = await damage(file, random);
      const codes = (await file.diagnostics()).map(({ code }) => code);
      expect(codes).not.toContain('internal-error');
      expect(codes, `shader ${index}, round ${round}`).toEqual(
        check(file.text, { dialect: 'project' }).diagnostics.map(({ code }) => code),
      );
      await askEverything(file, round % 2 === 0 ? offset : random.between(0, file.text.length));
    }
  }
  expect(await editor.stop()).toBe(0);
}

test('the server answers every request about our own shaders, damaged', () =>
  survives([readFileSync(join(ROOT, 'examples/fog.wgsl'), 'utf8'), inBody('for (var i = 0; i < 2; i++) {}')], 60));

describeRequiring('the language service on real shaders', lackingCases('real'), () => {
  const shaders = () => readCases<{ id: string; wgsl: string }>('real');

  test('answers every request about them, damaged', () =>
    survives(
      shaders().map(({ wgsl }) => wgsl),
      2,
    ));

  test('knows the meaning of every name, and a rename keeps the shader valid', () => {
    const random = new Random(1);
    for (const { id, wgsl } of shaders()) {
      const analysis = analyze(wgsl) as CheckedText;
      const tokens = semanticTokens(analysis);
      const known = new Set(tokens.map(({ start }) => start));
      expect(
        analysis.findings.unit.identifiers.flat().filter(({ start }) => !known.has(start)),
        id,
      ).toEqual([]);

      const declarations = tokens.filter(({ isDeclaration }) => isDeclaration);
      const { edits, reason } = renameAt(analysis, random.pick(declarations).start, 'fresh_name');
      expect(reason, id).toBeUndefined();
      expect(check(rewrite(wgsl, edits, (_, { text }) => text)).ok, id).toBe(true);
    }
  });
});
