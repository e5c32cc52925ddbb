import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import * as lsp from 'vscode-languageserver-protocol/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { COMMAND, Editor, type OpenFile } from './editor.ts';
import { inBody, LIGHTS } from './support.ts';

const folder = mkdtempSync(join(tmpdir(), 'wgslc lsp é-'));
const uriOf = (name: string) => pathToFileURL(join(folder, name)).href;
const range = (line: number, from: number, to: number) => lsp.Range.create(line, from, line, to);
const codes = (diagnostics: lsp.Diagnostic[]) => diagnostics.map(({ code }) => code);
const applied = (file: OpenFile, edits: lsp.TextEdit[]) => TextDocument.applyEdits(file.document, edits);

let editor: Editor;
beforeAll(async () => {
  editor = await Editor.start({ capabilities: { textDocument: { hover: { contentFormat: ['markdown'] } } } });
});
afterAll(async () => {
  expect(await editor.stop()).toBe(0);
  rmSync(folder, { recursive: true });
});

describe('diagnostics', () => {
  test('follow incremental edits, and go when the file is closed', async () => {
    const file = await editor.open('const a = 1;\nconst b = a;\n');
    expect(await file.diagnostics()).toEqual([]);
    await file.change({ range: range(0, 6, 7), text: 'alpha' }, { range: range(0, 0, 0), text: '// one\n' });
    expect(await file.diagnostics()).toMatchObject([{ code: 'unknown-name', severity: 1, range: range(2, 10, 11) }]);
    await file.change({ range: range(2, 11, 11), text: 'lpha' });
    expect(await file.diagnostics()).toEqual([]);
    await file.change({ text: 'const' });
    expect(await file.diagnostics()).toHaveLength(1);

    const { uri } = file.document;
    await editor.connection.sendNotification(lsp.DidCloseTextDocumentNotification.type, { textDocument: { uri } });
    expect((await editor.published((params) => params.uri === uri)).diagnostics).toEqual([]);
    expect(await file.requestAt('textDocument/hover', 0)).toBeNull();
  });

  test("are the command's", async () => {
    const text = inBody('let a: u32 = light.rang;\n  let b = 1h + uv;\n  return;\n  light.');
    const run = spawnSync(process.execPath, [COMMAND, '-', '--diagnostics', 'json'], { input: text, encoding: 'utf8' });
    const shown = await (await editor.open(text)).diagnostics();
    expect(shown.length).toBeGreaterThan(2);
    expect(
      shown.map(({ code, message, range: { start } }) => [code, message.split('\n')[0], start.line, start.character]),
    ).toEqual(JSON.parse(run.stderr).map(({ code, message, line, column }) => [code, message, line - 1, column - 1]));
  });

  test.each(['\n', '\r\n', '\r'])(
    'count UTF-16 units, and only the line breaks of the protocol: %j',
    async (lineBreak) => {
      const file = await editor.open(['// 😀', 'const\f\u2028𐐀 = 1;', '/* 😀 */ const b = 𐐀 + oops;'].join(lineBreak));
      expect(await file.diagnostics()).toMatchObject([{ range: range(2, 24, 28) }]);
      const position = { line: 2, character: 19 };
      expect(await file.request('textDocument/definition', { position })).toMatchObject({ range: range(1, 7, 9) });
      await file.change({ range: range(2, 24, 28), text: `1;${lineBreak}const c = 2` });
      expect(await file.diagnostics()).toEqual([]);
      const { changes } = await file.request('textDocument/rename', { position, newName: 'a' });
      expect(applied(file, changes[file.document.uri])).toBe(file.text.replaceAll('𐐀', 'a'));
    },
  );
});

describe('layouts', () => {
  const SHADER = '@group(0) @binding(0) var<uniform> u: f32;\n@compute @workgroup_size(1) fn main() { _ = u; }';
  const layoutWith = (entry: string) =>
    `{ "bindGroupLayouts": [{ "entries": [\n{ "binding": 0, "visibility": ["compute"], ${entry} }] }] }`;

  test('one beside the shader is used, and read again when it changes', async () => {
    writeFileSync(join(folder, 'a.layout.json'), layoutWith('"sampler": {}'));
    const file = await editor.open(SHADER, uriOf('a.wgsl'));
    const [misfit] = await file.diagnostics();
    expect(misfit.relatedInformation.map(({ location }) => location.uri)).toContain(uriOf('a.layout.json'));

    const change = async (text: string) => {
      writeFileSync(join(folder, 'a.layout.json'), text);
      const changes = [{ uri: uriOf('a.layout.json'), type: lsp.FileChangeType.Changed }];
      await editor.connection.sendNotification(lsp.DidChangeWatchedFilesNotification.type, { changes });
      return file.diagnostics();
    };
    expect(await change(layoutWith('"buffer": {}'))).toEqual([]);
    const [typo] = await change(layoutWith('"bufer": {}'));
    expect(typo.range).toEqual(range(0, 0, 0));
    expect(typo.relatedInformation[0].location).toEqual({ uri: uriOf('a.layout.json'), range: range(1, 43, 50) });
    expect(await file.request('textDocument/codeAction', { range: typo.range, context: { diagnostics: [] } })).toEqual(
      [],
    );
  });

  test('one in the settings is found from the workspace folder', async () => {
    mkdirSync(join(folder, 'layouts'));
    writeFileSync(join(folder, 'layouts/wrong.json'), layoutWith('"sampler": {}'));
    writeFileSync(join(folder, 'layouts/right.json'), layoutWith('"buffer": {}'));
    const own = await Editor.start({ rootUri: uriOf(''), initializationOptions: { layout: 'layouts/wrong.json' } });
    const file = await own.open(SHADER, uriOf('deep/b.wgsl'));
    expect(await file.diagnostics()).toHaveLength(1);
    const configure = async (wgslc: object) => {
      await own.connection.sendNotification(lsp.DidChangeConfigurationNotification.type, { settings: { wgslc } });
      return file.diagnostics();
    };
    expect(await configure({ layout: 'layouts/right.json' })).toEqual([]);
    expect(codes(await configure({ layout: 'absent.json' }))).toEqual(['file-error']);
    expect(codes(await configure({ layout: 'layouts' }))).toEqual(['file-error']);
    await own.stop();
  });
});

test('settings are asked of a client that offers them, and a wrong one is told of', async () => {
  const own = new Editor();
  own.connection.onRequest(lsp.ConfigurationRequest.type, () => [{ features: [], lineWidth: 'wide', layout: '' }]);
  const complaint = new Promise((resolve) => own.connection.onNotification(lsp.ShowMessageNotification.type, resolve));
  await own.initialize({ capabilities: { workspace: { configuration: true } } });
  expect(await complaint).toMatchObject({ message: expect.stringContaining('`wgslc.lineWidth`') });
  expect(codes(await (await own.open('enable f16;')).diagnostics())).toEqual(['unsupported-extension']);
  await own.stop();
});

test.each([
  ['\r\nconst a = 1h;', 'enable f16;\r\n\r\nconst a = 1h;'],
  ['\ufeffconst a = 1h;', '\ufeffenable f16;\nconst a = 1h;'],
  ['const radius = 1; const b = raduis;', 'const radius = 1; const b = radius;'],
  ['fn f(i: i32) -> f32 { return i; }', 'fn f(i: i32) -> f32 { return f32(i); }'],
  ['// Licence\n\n// Half\nconst a = 1h;', '// Licence\n\nenable f16;\n// Half\nconst a = 1h;'],
  ['fn f(u: u32) { _ = sin(u); }', 'fn f(u: u32) { _ = sin(f32(u)); }'],
  ['fn f(u: vec2u, x: vec2f) { _ = max(x, u); }', 'fn f(u: vec2u, x: vec2f) { _ = max(x, vec2<f32>(u)); }'],
  ['fn f(v: vec3f) { _ = v[v.x]; }', 'fn f(v: vec3f) { _ = v[i32(v.x)]; }'],
])('a quick fix mends %j', async (text, mended) => {
  const file = await editor.open(text);
  const diagnostics = await file.diagnostics();
  const [action] = await file.request('textDocument/codeAction', {
    range: diagnostics[0].range,
    context: { diagnostics },
  });
  expect(action).toMatchObject({ kind: 'quickfix', diagnostics });
  expect(applied(file, action.edit.changes[file.document.uri])).toBe(mended);
});

test('hover is Markdown in which a comment stays text', async () => {
  const file = await editor.open('// See ![a](b) <b>and</b> `a<b`.\nconst a = 1u;');
  expect(await file.requestAt('textDocument/hover', file.text.indexOf('a ='))).toEqual({
    range: range(1, 6, 7),
    contents: {
      kind: 'markdown',
      value: '```wgsl\nconst a: u32 = 1u\n```\n\nSee !\\[a\\](b) \\<b\\>and\\</b\\> `a<b`.',
    },
  });
});

test('each service answers in the terms of the protocol', async () => {
  const file = await editor.open('fn f(a: f32) {\n  var b = a;\n  b = max(b, a);\n}');
  const b = file.text.indexOf('b =');
  const lines = (items) => items.map((item) => item.range.start.line);
  expect(lines(await file.requestAt('textDocument/references', b, { context: { includeDeclaration: false } }))).toEqual(
    [2, 2],
  );
  expect((await file.requestAt('textDocument/documentHighlight', b)).map(({ kind }) => kind)).toEqual([1, 3, 2]);
  expect(await file.requestAt('textDocument/prepareRename', b)).toEqual(range(1, 6, 7));
  expect(await file.requestAt('textDocument/prepareRename', file.text.indexOf('max'))).toBeNull();
  await expect(file.requestAt('textDocument/rename', b, { newName: 'a' })).rejects.toThrow('declared twice');
  expect(await file.requestAt('textDocument/signatureHelp', file.text.indexOf('a);'))).toMatchObject({
    activeParameter: 1,
    signatures: [{ parameters: [{ label: 'e1: V' }, { label: 'e2: V' }] }],
  });
  expect(await file.request('textDocument/documentSymbol')).toMatchObject([
    { name: 'f', kind: lsp.SymbolKind.Function, selectionRange: range(0, 3, 4) },
  ]);
  expect(await file.request('textDocument/foldingRange')).toEqual([{ startLine: 0, endLine: 2 }]);
  expect(await file.request('textDocument/inlayHint', { range: range(1, 0, 12) })).toMatchObject([
    { label: ': f32', position: { line: 1, character: 7 } },
  ]);
  expect(await file.request('textDocument/inlayHint', { range: range(2, 0, 12) })).toEqual([]);
  const { data } = await file.request('textDocument/semanticTokens/full');
  expect(data.slice(0, 15)).toEqual([0, 3, 1, 2, 1, 0, 2, 1, 1, 1, 0, 3, 3, 4, 4]);
});

test("formatting takes the editor's indentation, and leaves broken code alone", async () => {
  const params = { options: { tabSize: 4, insertSpaces: true } };
  const file = await editor.open('fn f(){// 😀\r\nreturn;}');
  const formatted = applied(file, await file.request('textDocument/formatting', params));
  expect(formatted).toBe('fn f() { // 😀\r\n    return;\r\n}\r\n');
  await file.change({ text: 'fn f(){return' });
  expect(await file.request('textDocument/formatting', params)).toEqual([]);
});

test.each([
  ['msl', 'kernel void'],
  ['hlsl', '[numthreads(4, 1, 1)]'],
])('a request shows the %s', async (target, expected) => {
  const file = await editor.open('@compute @workgroup_size(4) fn run() {}');
  expect((await file.request('wgslc/translate', { target })).code).toContain(expected);
  await file.edit(0, 1, '');
  expect(await file.request('wgslc/translate', { target })).toMatchObject({
    code: null,
    diagnostics: [{ severity: 1 }],
  });
  await expect(file.request('wgslc/translate', { target: 'spirv' })).rejects.toThrow('`msl`, `hlsl` or `glsl`');
});

test('a request is answered from the text that it was sent about', async () => {
  const file = await editor.open(`${LIGHTS}fn f(light: Light) { light.`);
  const pending = file.complete(file.text.length);
  await file.change({ text: '' });
  expect((await pending).items.map(({ label }) => label)).toEqual(['position', 'range', 'color']);
});

test('a cancelled request is dropped, and the next is answered', async () => {
  const file = await editor.open('const a = 1;');
  await file.diagnostics();
  // Corked, the messages reach the server together, however fast it is.
  editor.server.stdin.cork();
  const cancellation = new lsp.CancellationTokenSource();
  void file.edit(0, 0, ' ');
  const pending = file.request('textDocument/documentSymbol', {}, cancellation.token);
  cancellation.cancel();
  await editor.connection.sendNotification(lsp.SetTraceNotification.type, { value: 'off' });
  editor.server.stdin.uncork();
  await expect(pending).rejects.toMatchObject({ code: lsp.LSPErrorCodes.RequestCancelled });
  expect(await file.request('textDocument/documentSymbol')).toHaveLength(1);
});

test('the server ends when its editor goes away', async () => {
  const own = new Editor([COMMAND, 'lsp']);
  await own.initialize();
  own.server.stdin.end();
  expect((await once(own.server, 'exit'))[0]).toBe(1);
});
