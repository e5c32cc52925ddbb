import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { project } from '../../cli/test/support.ts';
import {
  analyze,
  completionsAt,
  definitionAt,
  hoverAt,
  inactiveSpans,
  inlayHints,
  outline,
  referencesAt,
  renameAt,
  semanticTokens,
} from '../src/index.ts';
import { Editor } from './editor.ts';
import { at, rewrite } from './support.ts';

const LIGHT =
  '// How bright.\nfn power(x: f32) -> f32 { let twice = x * 2; return twice; }\nfn spare() -> f32 { return power(1); }\nprivate const own = 1;\nstruct Lamp { watts: f32 }';
const FILES = { 'fx/light.wesl': LIGHT, 'inc.wgsl': 'const included = 1;' };
const OPTIONS = { path: 'main.wesl', files: FILES };
const names = (marked) => completionsAt(...at(marked, OPTIONS)).items.map(({ name }) => name);

describe('the services', () => {
  const declaration = { path: 'fx/light.wesl', start: LIGHT.indexOf('power'), end: LIGHT.indexOf('power') + 5 };

  test.each([
    'import package::fx::light::power; fn f() { _ = po¦wer(1); }',
    'import package::fx::light::{po¦wer};',
    'import package::fx::light::power as p; fn f() { _ = p¦(1); }',
    '#include "inc.wgsl"\nfn f() { _ = package::fx::light::pow¦er(included); }',
  ])('definition and hover reach the module from %j', (marked) => {
    expect(definitionAt(...at(marked, OPTIONS))).toEqual(declaration);
    const hover = hoverAt(...at(marked, OPTIONS));
    expect(hover.paragraphs).toEqual(['How bright.']);
    expect(marked.replace('¦', '').slice(hover.start, hover.end)).toMatch(/^(power|p)$/);
  });

  test('an import of a module and an `#include` lead to their files', () => {
    expect(definitionAt(...at('import package::fx::li¦ght;', OPTIONS))).toMatchObject({ path: 'fx/light.wesl' });
    expect(definitionAt(...at('#include "i¦nc.wgsl"', OPTIONS))).toMatchObject({ path: 'inc.wgsl' });
  });

  test('completion knows paths, and offers of a module only what is imported', () => {
    expect(names('import package::¦')).toEqual(['fx', 'inc']);
    expect(names('import package::fx::{light::{power, ¦')).toEqual(['power', 'spare', 'Lamp']);
    expect(names('import package::fx::light; fn f() { light::sp¦ }')).toContain('spare');
    expect(names('#include "fx/¦')).toEqual(['light.wesl']);
    const inScope = names(
      '#include "inc.wgsl"\nimport package::fx::light::{spare, Lamp as L}; fn f() { _ = spare(); _ = ¦ }',
    );
    expect(inScope).toEqual(expect.arrayContaining(['spare', 'L', 'included']));
    expect(inScope).not.toContain('power');
  });

  test('lists for the whole text hold nothing of other files', () => {
    const text =
      '#include "inc.wgsl"\n#ifdef X\nconst gone = 1;\n#endif\nfn f() { let a = package::fx::light::power(1); @if(Y) discard; }';
    const analysis = analyze(text, OPTIONS);
    const textsOf = (spans) => spans.map(({ start, end }) => text.slice(start, end));
    expect(textsOf(semanticTokens(analysis))).toEqual(['f', 'a', 'power']);
    expect(outline(analysis).map(({ name }) => name)).toEqual(['f']);
    expect(inlayHints(analysis)).toEqual([{ offset: text.indexOf(' = package'), label: ': f32' }]);
    expect(textsOf(inactiveSpans(analysis))).toEqual(['const gone = 1;', '@if(Y) discard;']);
  });

  test('references and rename cover what linking leaves out of a module, and keep an alias', () => {
    const text = 'import package::fx::light::power as p; fn f() { _ = p(package::fx::light::power(1)); }';
    const analysis = analyze(text, OPTIONS);
    expect(referencesAt(analysis, text.indexOf('power')).map(({ path, role }) => `${path ?? ''} ${role}`)).toEqual([
      ...Array(4).fill(' read'),
      'fx/light.wesl declaration',
      'fx/light.wesl read',
    ]);
    const renamed = (offset, source, path) =>
      rewrite(
        source,
        renameAt(analysis, offset, 'glow').edits.filter((edit) => edit.path === path),
        () => 'glow',
      );
    expect(renamed(text.indexOf('power'), text)).toBe(text.replaceAll('power', 'glow'));
    expect(renamed(text.indexOf('power'), LIGHT, 'fx/light.wesl')).toBe(LIGHT.replaceAll('power', 'glow'));
    expect(renamed(text.indexOf('p('), text)).toBe(text.replace(/\bp\b/g, 'glow'));
  });

  test.each([
    ['import package::fx::light::po¦wer;', 'spare', 'declared twice'],
    ['import package::fx::light::po¦wer; const glow = 1;', 'glow', 'declared twice'],
    ['import package::fx::light::po¦wer; fn f(x: f32) { _ = power(x); }', 'x', 'mean something else'],
    ['const a¦ = 1;\n@if(X) const b = a;', 'c', 'line 2, in a branch'],
    ['const a¦ = 1;\n#ifdef X\nconst b = a;\n#endif', 'c', 'line 3, in a branch'],
    ['#define M a\nconst a¦ = 1; const b = M;', 'c', 'a macro'],
  ])('refuses to rename in %j to `%s`', (marked, name, reason) => {
    expect(renameAt(...at(marked, OPTIONS), name)).toEqual({ ok: false, reason: expect.stringContaining(reason) });
  });
});

describe('the server', () => {
  async function workspace(files) {
    const { folder, read, write } = project(files);
    const uriOf = (name) => pathToFileURL(join(realpathSync(folder), name)).href;
    const editor = await Editor.start({ rootUri: uriOf('.') });
    onTestFinished(() => editor.stop());
    const applied = (name, { changes }) =>
      TextDocument.applyEdits(TextDocument.create('', '', 0, read(name)), changes[uriOf(name)] ?? []);
    return { editor, uriOf, write, applied, open: (name) => editor.open(read(name), uriOf(name)) };
  }
  const USER = 'import package::fx::light::power;\n@fragment fn main() { _ = power(1); }';

  test('a rename reaches files that are not open, and symbols are listed from all', async () => {
    const { editor, open, applied, uriOf } = await workspace({
      'wgslc.json': '{ "root": "." }',
      'a.wesl': USER,
      'sub/b.wesl': USER,
      'c.wgsl': 'fn power() {}',
      ...FILES,
    });
    const edit = await (await open('fx/light.wesl')).requestAt('textDocument/rename', LIGHT.indexOf('power'), {
      newName: 'glow',
    });
    expect(['a.wesl', 'sub/b.wesl', 'c.wgsl'].map((name) => applied(name, edit))).toEqual([
      USER.replaceAll('power', 'glow'),
      USER.replaceAll('power', 'glow'),
      'fn power() {}',
    ]);
    expect(await editor.connection.sendRequest('workspace/symbol', { query: 'lmp' })).toMatchObject([
      { name: 'Lamp', location: { uri: uriOf('fx/light.wesl') } },
    ]);
  });

  test('a rename is refused where only an inactive import leads to a use', async () => {
    const { open } = await workspace({
      'a.wesl': '@fragment fn main() { @if(LIT) _ = package::maker::make().watts; }',
      'maker.wesl': 'fn make() -> package::fx::light::Lamp { return package::fx::light::Lamp(); }',
      'wgslc.json': '{ "root": "." }',
      ...FILES,
    });
    const file = await open('fx/light.wesl');
    const renamed = file.requestAt('textDocument/rename', LIGHT.indexOf('watts'), { newName: 'lumens' });
    await expect(renamed).rejects.toThrow(/line 1 of .*a\.wesl/);
  });

  test('unsaved text reaches the files that depend on it, until it is closed', async () => {
    const { editor, open, uriOf } = await workspace({ 'a.wesl': USER, ...FILES });
    const [user, light] = [await open('a.wesl'), await open('fx/light.wesl')];
    const hasErrors = (wanted) =>
      editor.published(({ uri, diagnostics }) => uri === user.document.uri && diagnostics.length > 0 === wanted);
    await hasErrors(false);
    await light.edit(LIGHT.indexOf('x * 2'), LIGHT.indexOf(' * 2'), 'y');
    expect((await hasErrors(true)).diagnostics).toMatchObject([
      {
        message: expect.stringContaining('light.wesl, line 2'),
        range: { start: { line: 0 } },
        relatedInformation: expect.arrayContaining([
          expect.objectContaining({ location: expect.objectContaining({ uri: uriOf('fx/light.wesl') }) }),
        ]),
      },
    ]);
    await editor.connection.sendNotification('textDocument/didClose', { textDocument: { uri: light.document.uri } });
    await hasErrors(false);
  });

  test('a fragment is checked as its users include it, and a prelude comes from `wgslc.json`', async () => {
    const { open, uriOf } = await workspace({
      'wgslc.json': '{ "shaders": [{ "source": "*.wgsl", "prelude": "lib/common.wgsl" }] }',
      'main.wgsl': 'const base = shared_one;\n#include "lib/part.wgsl"\n@fragment fn main() { _ = wrong_here; }',
      'lib/common.wgsl': 'const shared_one = 1;',
      'lib/part.wgsl': 'const size = base + nope;',
    });
    const part = await open('lib/part.wgsl');
    expect((await part.diagnostics()).map(({ message }) => message)).toEqual(['unknown name `nope`']);
    expect(await part.requestAt('textDocument/definition', part.text.indexOf('base'))).toMatchObject({
      uri: uriOf('main.wgsl'),
    });
  });

  test('a file that `wgslc.json` leaves unchecked has no diagnostics', async () => {
    const { open } = await workspace({
      'wgslc.json': '{ "shaders": [{ "source": "a.wgsl", "unchecked": true }] }',
      'a.wgsl': 'const n = {COUNT};',
      'b.wgsl': 'const n = {COUNT};',
    });
    expect(await (await open('a.wgsl')).diagnostics()).toEqual([]);
    expect(await (await open('b.wgsl')).diagnostics()).not.toEqual([]);
  });

  test('offers the missing import, fades what is idle, and switches a define', async () => {
    const text = '// Head.\n\n@fragment fn main() {\n  let idle = 1;\n  @if(LIT) _ = power(1);\n}';
    const { editor, open, applied } = await workspace({ 'a.wesl': text, ...FILES });
    const file = await open('a.wesl');
    expect(await file.allDiagnostics()).toMatchObject([
      { code: 'unused-name', severity: 4, tags: [1] },
      { code: 'inactive-code', severity: 4, tags: [1] },
    ]);
    const actions = () =>
      file.request('textDocument/codeAction', {
        range: file.range(text.indexOf('@if'), text.indexOf('@if')),
        context: { diagnostics: [] },
      });
    await editor.connection.sendRequest('workspace/executeCommand', (await actions())[0].command);
    expect(await file.diagnostics()).toMatchObject([{ code: 'unknown-name' }]);
    const { edit } = (await actions()).find(({ title }) => title.startsWith('Add'));
    expect(applied('a.wesl', edit)).toBe(text.replace('@fragment', 'import package::fx::light::power;\n@fragment'));
  });

  test('serves the templates of a script, and nothing else of it', async () => {
    const text =
      "import { N } from './n';\nconst s = /* wgsl */ `const size = \u0024{N};\n@fragment fn f() { _ = vec2f(size).z; }`;";
    const file = await (await workspace({ 'a.ts': text, 'n.ts': 'export const N = 4 * 2;' })).open('a.ts');
    expect(await file.diagnostics()).toMatchObject([{ range: file.range(text.indexOf('z; }'), text.indexOf('; }')) }]);
    const hover = await file.requestAt('textDocument/hover', text.lastIndexOf('size'));
    expect(hover).toMatchObject({ contents: { value: expect.stringContaining('= 8') }, range: { start: { line: 2 } } });
    expect((await file.complete(text.indexOf('z; }'))).items.map(({ label }) => label)).toContain('xy');
    expect(await file.requestAt('textDocument/hover', 3)).toBeNull();
    expect(await file.request('textDocument/formatting', { options: { tabSize: 2, insertSpaces: true } })).toBeNull();
  });
});
