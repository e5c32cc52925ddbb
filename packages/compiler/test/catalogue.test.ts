import { instantiate } from '@wgslc/cpu';
import { describe, expect, test } from 'vitest';
import { check, compile, explanations, renderDiagnostics, validatePipeline } from '../src/index.ts';

const PATHS = { path: 'shader.wgsl', layoutPath: 'layout.json' };

const BOUND =
  '@group(0) @binding(0) var<uniform> a: f32;\n@group(0) @binding(1) var<uniform> b: f32;\n@fragment fn main() { _ = a + b; }';

/** Shows the codes that no short shader gives by itself. The command's tests show `file-error` and the native ones. */
const SCENARIOS = {
  'invalid-encoding': () => ({
    text: 'const caf\ufffd = 1;',
    result: check(Buffer.from('const café = 1;', 'latin1'), { path: PATHS.path }),
  }),
  'invalid-option': () => ({ text: '', result: compile('', { target: 'metal' }) }),
  'define-ignored': () => ({
    text: 'const TAPS = 4;',
    result: check('const TAPS = 4;', { path: PATHS.path, defines: { TAPS: 8 } }),
  }),
  'unused-name': () => ({
    text: 'fn f() { let a = 1; }',
    result: check('fn f() { let a = 1; }', { path: PATHS.path, unused: true }),
  }),
  'internal-error': () => ({ text: '', result: compile('', { target: { name: 'silent', emit: () => null } }) }),
  'slot-conflict': () => ({
    text: BOUND,
    result: compile(BOUND, { ...PATHS, target: 'msl', bindings: [{ group: 0, binding: 0, slot: 1 }] }),
  }),
  'too-many-diagnostics': () => {
    const text = 'fn f() {\n'.concat('  break;\n'.repeat(101), '}');
    return { text, result: { diagnostics: check(text, { path: PATHS.path }).diagnostics.slice(-1) } };
  },
};

const SHOWN_BY_THE_COMMAND = ['file-error', 'native-compiler', 'native-compiler-missing', 'expectation-failed'];

function diagnose(text) {
  try {
    const shader = instantiate(text, { path: PATHS.path, stepLimit: 1000 });
    return { diagnostics: shader.dispatch('main', { diagnose: true }).findings };
  } catch ({ diagnostics }) {
    return { diagnostics };
  }
}

function runExample({ code, isRun, example, layout, target, files }) {
  if (example === undefined && layout === undefined) return SCENARIOS[code]();
  const text = example ?? '';
  if (isRun) return { text, result: diagnose(text) };
  if (target !== undefined) return { text, result: compile(text, { ...PATHS, target, layout, files }) };
  return {
    text,
    result: layout === undefined ? check(text, { path: PATHS.path, files }) : validatePipeline(text, layout, PATHS),
  };
}

function render(entry) {
  const { text, result } = runExample(entry);
  const sources = [
    { path: PATHS.path, text },
    { path: PATHS.layoutPath, text: entry.layout ?? '' },
  ];
  return {
    codes: result.diagnostics.map(({ code }) => code),
    text: renderDiagnostics(result.diagnostics, { sources, files: entry.files }),
  };
}

describe('each code of the catalogue', () => {
  const entries = explanations().filter(({ code }) => !SHOWN_BY_THE_COMMAND.includes(code));

  test.each(entries.map((entry) => [entry.code, entry]))('%s is what its example gives', async (code, entry) => {
    const { codes, text } = render(entry);
    expect([...new Set(codes)]).toEqual([code]);
    await expect(text).toMatchFileSnapshot(`diagnostics/${code}.txt`);
  });
});

const INTRODUCTION = `# Diagnostics

Each diagnostic has a stable code. \`wgslc explain CODE\` prints its entry below. This page is made from the catalogue in
\`packages/source/src/diagnostics/catalogue\`; \`npx vitest run catalogue --update\` writes it again.
`;

test('the docs page is up to date', async () => {
  const block = (language, text) => (text === undefined ? '' : `\n\`\`\`${language}\n${text.trimEnd()}\n\`\`\`\n`);
  const sections = explanations().map(({ code, summary, explanation, example, layout, target, files = {} }) => {
    const sentence = `${summary[0].toUpperCase()}${summary.slice(1)}.`;
    const forTarget = target === undefined ? '' : ` The example is for the target \`${target}\`.`;
    const others = Object.entries(files).map(([path, text]) => `\n\`${path}\`:\n${block(path.split('.')[1], text)}`);
    return `\n## \`${code}\`\n\n${sentence} ${explanation}${forTarget}\n${block('wgsl', example)}${others.join('')}${block('json', layout)}`;
  });
  await expect(INTRODUCTION + sections.join('')).toMatchFileSnapshot('../../../docs/diagnostics.md');
});
