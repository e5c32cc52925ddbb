import { expect, test } from 'vitest';
import { checked, codes, faults, linkedLine, notesOf } from './support.ts';

const bundle = (modules, before = '') =>
  `${before}export const weslBundle = { name: "x", edition: "e", modules: ${JSON.stringify(modules)} };`;
const description = (exports) => JSON.stringify({ exports });

test('`wesl.toml` gives the root and the dependencies, each package its own', () => {
  const files = {
    'app/shaders/fx/main.wesl': 'const x = package::util::a + lib::api::b;',
    'app/wesl.toml': 'edition = "2026_pre"\n[dependencies]\nlib = { path = "../lib" }',
    'app/shaders/util.wesl': 'const a = 1;',
    'lib/wesl.toml': 'root = "src"\ndependencies = { inner = { path = "vendor" } }',
    'lib/src/api.wesl': 'public const b = package::util::a + inner::c;',
    'lib/src/util.wesl': 'const a = 2;',
    'lib/vendor/package.wesl': 'public const c = 3;',
  };
  expect(linkedLine(files)).toBe('const x = a + b; const a = 1; const b = a_util + c; const a_util = 2; const c = 3;');
  expect(checked(files).dependencies).toContain('lib/wesl.toml');
  expect(notesOf({ ...files, 'app/shaders/fx/main.wesl': 'const x = inner::c;' })[0]).toBe(
    '`app/wesl.toml` does not list it',
  );
});

test('a fault in `wesl.toml` is shown at its place', () => {
  expect(
    faults({ 'main.wesl': 'const x = package::m::y;', 'wesl.toml': 'root = "."\nedition = ', 'm.wesl': '' }),
  ).toEqual(['wesl.toml:2:11 invalid-package']);
  expect(notesOf({ 'main.wesl': 'const x = package::m::y;', 'wesl.toml': '', 'm.wesl': '' })).toContain(
    '`wesl.toml` names no `root`, so it is the folder `shaders`',
  );
});

test('a library from npm is read as data', () => {
  const files = {
    'src/main.wesl': 'const x = my_noise::seed + team__shapes::sdf::circle::r;',
    'node_modules/my-noise/package.json': description({ '.': { import: './dist/weslBundle.js' } }),
    'node_modules/my-noise/dist/weslBundle.js': bundle(
      { 'lib.wgsl': 'const seed =\n\t7;' },
      'throw new Error("it ran");',
    ),
    'node_modules/@team/shapes/package.json': description({ './*': './dist/*/weslBundle.js' }),
    'node_modules/@team/shapes/dist/sdf/circle/weslBundle.js': bundle({
      'sdf/circle.wesl': 'const r = my_noise::seed;',
    }),
  };
  expect(linkedLine(files)).toBe('const x = seed + r; const seed = 7; const r = seed;');
});

test('a bundle that computes its text is refused', () => {
  const files = {
    'main.wesl': 'const x = lib::y;',
    'node_modules/lib/package.json': description('./b.js'),
    'node_modules/lib/b.js': 'export default { modules: { "lib.wgsl": make() } };',
  };
  expect(codes(files)).toContain('invalid-package');
});

test('an unknown edition gets a warning', () => {
  const under = (edition) => ({
    'main.wesl': 'const a = package::m::b;',
    'm.wesl': 'const b = 1;',
    'wesl.toml': `root = "."\nedition = "${edition}"`,
  });
  expect(faults(under('2026_pre'))).toEqual([]);
  expect(faults(under('2099'))).toEqual(['wesl.toml:2:1 invalid-package']);
});
