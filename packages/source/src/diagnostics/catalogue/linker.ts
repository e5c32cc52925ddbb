import type { CatalogueEntry } from './entry.ts';

export const LINKER_CODES = {
  'invalid-condition': {
    summary: 'an `@if`, `@elif` or `@else` is misplaced or cannot be decided',
    explanation:
      'A condition is made of the names of defines, `true`, `false`, `!`, `&&`, `||` and brackets. It stands before ' +
      'a declaration, import, member, parameter, statement or `case`. `@elif` and `@else` stand before the next ' +
      'thing after an `@if`.',
    example: '@if(LIGHTS > 1) const many = true;',
    files: {},
  },
  'invalid-directive': {
    summary: 'a line that starts with `#` is not a valid directive',
    explanation:
      'The directives are `#include`, `#import`, `#define`, `#undef`, `#if`, `#ifdef`, `#ifndef`, `#elif`, `#else`, ' +
      '`#endif`, `#error`, `#warning`, `#pragma once` and `#line`. Each `#if` needs an `#endif` in the same file.',
    example: '#ifdef SHADOWS\nconst taps = 4;',
    files: {},
  },
  'error-directive': {
    summary: 'the shader refuses these defines',
    explanation: "An `#error` or `#warning` line was reached. The message is its author's.",
    example: '#ifndef TAPS\n#error set TAPS\n#endif',
    files: {},
  },
  'missing-file': {
    summary: 'an included file cannot be found',
    explanation:
      'A path is looked for beside the including file, and then in each folder of `-I` or `includeDirs`. It may ' +
      'leave out `.wgsl` or `.wesl`.',
    example: '#include "ligth.wgsl"',
    files: { 'light.wgsl': 'const up = vec3f(0, 1, 0);' },
  },
  'include-cycle': {
    summary: 'files include one another without end',
    explanation:
      'Declarations may come in any order in WGSL, so one of the includes can go. `#pragma once` or an include ' +
      'guard also ends the cycle.',
    example: '#include "light.wgsl"',
    files: { 'light.wgsl': '#include "shader.wgsl"' },
  },
  'missing-module': {
    summary: 'a path names no module or package',
    explanation:
      '`package::a::b::name` means `name` in the file `a/b.wesl` or `a/b.wgsl` under the root. `super` is the ' +
      "importing file's folder. Any other first name is a package, from `--package`, `wesl.toml` or `node_modules`.",
    example: 'import package::ligth::up;\nconst down = -up;',
    files: { 'light.wesl': 'const up = vec3f(0, 1, 0);' },
  },
  'not-visible': {
    summary: 'a declaration is hidden from the module that uses it',
    explanation:
      'A `private` declaration is for its own module. Only a `public` one can be re-exported, or used from another ' +
      'package, unless its module marks nothing `public`. Entry points and resources cannot be `private`.',
    example: 'const down = -package::light::up;',
    files: { 'light.wesl': 'private const up = vec3f(0, 1, 0);' },
  },
  'import-conflict': {
    summary: 'a name has two meanings in one module',
    explanation:
      'Two imports, or an import and a declaration, cannot share a name. Give the import another with `as`. Where two ' +
      'wildcards offer a name, import the one that you mean.',
    example: 'import package::light::up;\nconst up = 1;',
    files: { 'light.wesl': 'const up = vec3f(0, 1, 0);' },
  },
  'wildcard-import': {
    summary: 'an import with `*` may break when a module gains a declaration',
    explanation:
      "WESL's rules are `unsupported_wildcard`, `cross_package_wildcard`, `wildcard_shadow` and `builtin_shadow`. " +
      'A `@diagnostic` attribute or a `diagnostic` directive turns each off.',
    example: 'import package::light::*;\nconst up = 1;',
    files: { 'light.wesl': 'const up = vec3f(0, 1, 0);' },
  },
  'invalid-package': {
    summary: "a package's description cannot be read",
    explanation:
      'The message names the fault in `wesl.toml`, `package.json` or the bundle of a library. A bundle must hold its ' +
      'modules as plain strings, because wgslc never runs it.',
    example: 'const down = -package::light::up;',
    files: { 'wesl.toml': 'root = "."\ndependencies = 3', 'light.wesl': 'const up = vec3f(0, 1, 0);' },
  },
  'name-clash': {
    summary: 'a name that the host uses cannot be kept',
    explanation:
      'A linked module has one namespace. If two overrides share a name, the second gets another. The `wgsl` target ' +
      'cannot write an entry point or override that is named like a built-in which another module uses.',
    example: 'override gain = 1.0;\noverride total = gain * package::light::gain;',
    files: { 'light.wesl': 'override gain = 2.0;' },
  },
  'define-ignored': {
    summary: 'a define has the name of a constant or an override',
    explanation:
      'A define whose value is a number stands for that number only where the name is not declared. Write ' +
      '`constants::NAME` to take its value, or set an override with `--constant`.',
  },
} satisfies Record<string, CatalogueEntry>;
