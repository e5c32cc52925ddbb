import { check, compile, reflect, validatePipeline } from '@wgslc/compiler';
import { describe, expect, test } from 'vitest';

const errorsOf = ({ diagnostics }) =>
  diagnostics.filter(({ severity }) => severity === 'error').map(({ code }) => code);

const DECLARATIONS = `
  override zero = 0;
  @group(0) @binding(0) var picture: texture_2d<f32>;
  @group(0) @binding(1) var smoothing: sampler;`;

/** Each puts a value where control never gets. */
const HIDING_PLACES = {
  'after a return': (value) => `@fragment fn main() { return; _ = ${value}; }`,
  'after a jump in a nested block': (value) => `@fragment fn main() { loop { { break; _ = ${value}; } } }`,
  'after two returns': (value) => `@fragment fn main() { return; { return; _ = ${value}; } }`,
  'in a continuing block': (value) => `@fragment fn main() { loop { break; continuing { _ = ${value}; } } }`,
  'in a break-if': (value) => `@fragment fn main() { loop { break; continuing { break if ${value} > 0; } } }`,
  'in the update of a for': (value) => `@fragment fn main() { for (; ; _ = ${value}) { break; } }`,
  'in a callee': (value) => `fn f() { return; _ = ${value}; } @fragment fn main() { f(); }`,
  'in a function that is called only there': (value) => `fn f() { _ = ${value}; } @fragment fn main() { return; f(); }`,
  'in a function behind a false &&': (value) =>
    `fn f() -> bool { return ${value} > 0; } @fragment fn main() { _ = zero > 0 && f(); }`,
};

describe.each(Object.entries(HIDING_PLACES))('code %s', (_, hide) => {
  const shader = (value) => `${DECLARATIONS} ${hide(value)}`;
  const SAMPLE = 'textureSampleLevel(picture, smoothing, vec2f(), 0).x';

  test('pairs a texture with a sampler', () => {
    const layoutWith = (sampleType) => ({
      fragment: { targets: [] },
      bindGroupLayouts: [
        {
          entries: [
            { binding: 0, visibility: 2, texture: { sampleType } },
            { binding: 1, visibility: 2, sampler: {} },
          ],
        },
      ],
    });
    const errorsWith = (sampleType) => errorsOf(validatePipeline(shader(SAMPLE), layoutWith(sampleType)));
    expect(errorsWith('unfilterable-float')).toContain('unfilterable-texture');
    expect(errorsWith('float')).not.toContain('unfilterable-texture');
  });

  test('uses its resources statically', () => {
    expect(reflect(shader(SAMPLE)).bindGroupLayouts[0].entries).toMatchObject([
      { texture: { sampleType: 'float' } },
      { sampler: {} },
    ]);
  });

  test('fails the pipeline with an override-expression', () => {
    expect(check(shader('1 / zero')).ok).toBe(true);
    expect(errorsOf(compile(shader('1 / zero'), { target: 'msl' }))).toEqual(['division-by-zero']);
    expect(compile(shader('1 / zero'), { target: 'msl', constants: { zero: 1 }, validateIR: true }).ok).toBe(true);
  });

  test('counts for compatibility mode', () => {
    const device = { featureLevel: 'compatibility' };
    expect(errorsOf(validatePipeline(shader('dpdxFine(1.0)'), { device }))).toEqual(['compatibility-mode']);
  });
});

test('a function that only unreachable code calls is not in the output', () => {
  const { code } = compile('override n = 1; fn lost() { _ = n; } @fragment fn main() { return; lost(); }', {
    target: 'msl',
  });
  expect(code).toContain('main');
  expect(code).not.toContain('lost');
});
