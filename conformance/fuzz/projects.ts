/** Small projects that are damaged at random, to find inputs that the parser, the directives or the linker do not survive. */
import { type CompileOptions, compile, format, renderDiagnostics } from '@wgslc/compiler';
import { Random } from '../execution/random.ts';

type Files = Record<string, string>;

const ENTRY = '@compute @workgroup_size(1) fn main()';

/** The first file of each is the shader. All compile until they are damaged. */
export const SEEDS: readonly Readonly<Files>[] = [
  {
    'main.wgsl': `enable f16; struct S { @size(16) a: vec2<f32>, b: array<i32, 2> } alias T = S; override n = 2u;
      var<private> s: T; const_assert 1 < 2; /* a /* b */ */ fn f(p: ptr<private, S>) -> i32 { return (*p).b[n >> 1]; }
      ${ENTRY} { for (var i = 0; i < 2; i++) { switch f(&s) { case 1, 0x2: { continue; } default {} } }
      loop { if s.a.x > 1e2 { break; } else if !true {} continuing { s.b[0] -= 1; break if false; } } }`,
  },
  {
    'main.wesl': `import package::{util::{half as h, Pair}, deep::inner}; @if(A && !B) import super::util::twice;
      @if(A) const k = twice(1); @elif(B) const k = 2; @else const k = 3;
      ${ENTRY} { @if(B) let x = 1; _ = h(Pair(1, 2).a) + inner::one + constants::N + k + lib::noise::at(); }`,
    'util.wesl': `struct Pair { a: i32, @if(A) b: i32 } fn half(x: i32) -> i32 { return x / package::deep::inner::one; }
      @if(A) { alias twice = i32; }`,
    'deep/inner.wesl': 'import super::super::util::Pair; const one = Pair(1, 2).a;',
    'wesl.toml': 'edition = "2026_pre"\nroot = "."\n[dependencies]\nlib = { path = "lib" }\n',
    'lib/wesl.toml': '[package]\nedition = "2026_pre"\nroot = "."\n',
    'lib/noise.wesl': 'fn at() -> i32 { return 4; }',
  },
  {
    'main.wgsl': `#include "a.wgsl"\n#import <b.wgsl>\n#define SUM(x, y) ((x) + \\\n  y)\n#define TWO SUM(1, ONE)
#if defined(A) && N * 2 > (3 % 2)\nconst c = TWO;\n#elif B\n#error no\n#else\n#endif\n#line 40 "x"\n#undef TWO\n${ENTRY} { _ = c + b; }`,
    'a.wgsl': '#pragma once\n#ifndef ONE\n#define ONE 1\n#endif\n',
    'b.wgsl': '#include a.wgsl;\n#ifdef ONE\nconst b = ONE; // #endif\n#endif\n',
  },
  {
    'main.wesl': `import package::all::*; import package::again::shown; ${ENTRY} { _ = a + shown; }`,
    'all.wesl': '@!wildcardable;\npublic const a = 1; private const hidden = 2;',
    'again.wesl': 'public import package::all::a as shown;',
  },
];

const PIECES = /\w+|\s+|[\s\S]/g;
const ODD = [
  '\0',
  '\r',
  '\u2028',
  '\ufeff',
  '\ud800',
  'é',
  '𝐱',
  '__proto__',
  'constructor',
  '../',
  '##',
  '1e999',
  '0x',
  '4294967296',
];
const VOCABULARY = [
  ...new Set(SEEDS.flatMap((files) => Object.values(files).flatMap((text) => text.match(PIECES) ?? []))),
  ...ODD,
];
const LINES = SEEDS.flatMap((files) => Object.values(files).flatMap((text) => text.split(/(?<=[;\n])/)));

function damaged(text: string, random: Random): string {
  const pieces: string[] = text.match(PIECES) ?? [];
  const at = random.between(0, pieces.length);
  const edits = [
    () => pieces.splice(at, random.between(1, 3)),
    () => pieces.splice(at, 1, random.pick(VOCABULARY)),
    () => pieces.splice(at, 0, random.pick(VOCABULARY)),
    () => pieces.splice(at, 1, random.pick(pieces) ?? ''),
    () => pieces.splice(at, 0, `\n${random.pick(LINES).trim()}\n`),
    () => pieces.unshift(`${random.pick(LINES).trim()}\n`),
    () => pieces.splice(random.between(0, pieces.length), 0, ...pieces.slice(at, at + random.between(1, 12))),
    () => pieces.splice(at),
  ];
  random.pick(edits)();
  return pieces.join('');
}

export function projectOf(seed: number): Files {
  const random = new Random(seed);
  const files = { ...random.pick(SEEDS) };
  const names = Object.keys(files);
  for (let edits = random.between(1, 3); edits > 0; edits--) {
    const name = random.chance(0.5) ? names[0] : random.pick(names);
    files[name] = damaged(files[name], random);
  }
  return files;
}

export interface Outcome {
  readonly isValid: boolean;
  /** What went wrong with wgslc itself. */
  readonly fault: string | null;
}

/** `#line` can give a file the name of another, and offsets are still its own. */
function longestKnownAs(path: string, files: Readonly<Files>): number {
  const renamed = Object.values(files).filter((text) =>
    [...text.matchAll(/#\s*line\s+\d+\s+"([^"]*)"/g)].some(([, name]) => name === path),
  );
  return Math.max(files[path]?.length ?? Number.POSITIVE_INFINITY, ...renamed.map(({ length }) => length));
}

/** A project that compiles must give WGSL that compiles alone, and a diagnostic must lie inside its file. */
export function tryProject(files: Readonly<Files>, compiler = compile): Outcome {
  const [[path, source]] = Object.entries(files);
  const options: CompileOptions = { target: 'wgsl', path, files, defines: { A: true, N: 3 } };
  try {
    const { ok, code, diagnostics } = compiler(source, options);
    const alone = ok ? compiler(code as string, { target: 'msl', validateIR: true }).diagnostics : [];
    const [fault] = [
      ...[...diagnostics, ...format(source, { path }).diagnostics].filter((each) => each.code === 'internal-error'),
      ...diagnostics.filter(
        ({ path: own = '', offset, length }) =>
          offset < 0 || length < 0 || offset + length > longestKnownAs(own, files),
      ),
      ...alone.filter((each) => each.severity === 'error' && each.code !== 'unsupported-on-target'),
    ];
    renderDiagnostics(diagnostics, { files });
    return { isValid: ok, fault: fault === undefined ? null : `${fault.code}: ${fault.message}` };
  } catch (error) {
    return { isValid: false, fault: String(error) };
  }
}
