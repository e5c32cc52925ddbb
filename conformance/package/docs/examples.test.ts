/** Every fenced block of the manual is tried against the built package, or is listed here with the reason why not. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check, compile, validatePipeline } from '@wgslc/compiler';
import { readManifest } from '@wgslc/node/project';
import { expect, test } from 'vitest';
import { describeRequiring } from '../../support/requirements.ts';
import { ROOT } from '../support.ts';
import { runScript, runTranscript } from './commands.ts';
import { blocksOf, isProgram, PAGES } from './pages.ts';
import { buildWithViteConfiguration, lackingFor, runProgram } from './programs.ts';

/** By page, and by language or a part of the text. */
const NOT_TRIED_HERE = [
  ['docs/diagnostics.md', 'wgsl', 'catalogue.test.ts writes the page, and sees that each example gives its code'],
  ['docs/diagnostics.md', 'wesl', 'these are the other files of those examples'],
  ['docs/diagnostics.md', 'toml', 'these are the other files of those examples'],
  ['docs/diagnostics.md', 'json', 'these are the layouts of those examples'],
  ['docs/bazel.md', 'starlark', 'worker.test.ts builds a shader with them'],
  ['docs/editors.md', 'vim.lsp.start_client', 'neovim.test.ts edits a shader with it'],
  ['docs/editors.md', 'vim.lsp.enable', 'it needs Neovim 0.11, which is newer than that of Debian 12'],
  ['docs/editors.md', 'toml', 'it needs Helix'],
  ['docs/architecture.md', 'text', 'it is a diagram'],
  ['docs/hlsl.md', 'cpp', 'it is host code for Direct3D 12, which needs Windows'],
  ['docs/msl.md', 'swift', 'it is host code for Metal, which needs a Mac'],
];

const isListedAs = (block, [page, mark]) =>
  block.page === page && (block.language === mark || (mark.includes('.') && block.text.includes(mark)));

function checkShader({ text }) {
  expect(check(text, { dialect: text.includes('enable wgpu_') ? 'project' : 'standard' }).diagnostics).toEqual([]);
}

/** A layout that names no stage is checked alone. */
function checkLayout({ text }) {
  const sources = /"(vertex|fragment|compute)":/.test(text) ? [readFileSync(join(ROOT, 'examples/fog.wgsl'))] : [];
  expect(validatePipeline(sources, text).diagnostics).toEqual([]);
}

function checkDepthRangeValues({ text }) {
  const source = 'var<immediate> a: vec3f; @fragment fn main() -> @builtin(frag_depth) f32 { return a.x; }';
  expect(compile(source, { target: 'spirv' }).entryPoints[0]).toMatchObject(JSON.parse(text));
}

function checkManifest({ text }) {
  const manifest = readManifest({ path: 'wgslc.json', bytes: Buffer.from(text) }, { needsShaders: true });
  expect(manifest.entries).not.toEqual([]);
}

function trialOf(block) {
  if (block.fileName === 'vite.config.js') return buildWithViteConfiguration;
  if (isProgram(block)) return runProgram;
  if (block.language === 'wesl') return ({ fileName }) => runScript({ text: `wgslc ${fileName}` });
  if (block.text.includes('"shaders":')) return checkManifest;
  if (block.language === 'json' && block.text.includes('"min-depth"')) return checkDepthRangeValues;
  const trials = { sh: runScript, console: runTranscript, wgsl: checkShader, json: checkLayout, jsonc: checkLayout };
  return trials[block.language];
}

async function tryBlock(block) {
  const trial = trialOf(block);
  if (trial === undefined) throw new Error(`no test tries a \`${block.language}\` block, and no reason is listed`);
  await trial(block);
}

const BLOCKS = PAGES.flatMap((page) => blocksOf(page));

for (const block of BLOCKS.filter((block) => !NOT_TRIED_HERE.some((entry) => isListedAs(block, entry)))) {
  describeRequiring(`${block.page}:${block.line}`, isProgram(block) ? lackingFor(block) : null, () => {
    test(`the ${block.language} example holds`, () => tryBlock(block));
  });
}

test('each listed reason is for a block that exists', () => {
  expect(NOT_TRIED_HERE.filter((entry) => !BLOCKS.some((block) => isListedAs(block, entry)))).toEqual([]);
});

test.each([
  ['```objc\n[encoder endEncoding];\n```', 'no reason is listed'],
  ['- A list\n\n  ~~~\n  no language\n  ~~~', 'no reason is listed'],
  ['```text\nthe output of nothing\n```', 'no reason is listed'],
  ['```sh\nmake shaders\n```', 'no reason is listed'],
  ['```sh\nwgslc shader.wgsl --traget msl\n```', 'status'],
  ['```sh\nnpm run conformance -- validatoin\n```', 'validatoin'],
  ['```js\nconsole.log(1);\n```\n\n```text\n2\n```', "to be '2'"],
  ["```ts\nconst size: number = '4';\n```", 'to deeply equal []'],
  ['```wgsl\nconst a = b;\n```', 'to deeply equal []'],
  ['```json\n{ "devise": {} }\n```', 'to deeply equal []'],
])('a page with %j fails', async (markdown, cause) => {
  await expect(tryBlock(blocksOf('a.md', markdown)[0])).rejects.toThrow(cause);
});
