import { LIMITS, Reporter } from '@wgslc/source';
import { printProgram } from '@wgslc/wgsl-ir';
import { describe, expect, test } from 'vitest';
import { createProgram, readLayout } from '../src/index.ts';
import { bind, build, checked, compute, errors, group, printed, programOf, times } from './support.ts';

const OUT = '@group(1) @binding(0) var<storage, read_write> out: array<u32>;';

describe('overrides', () => {
  test('fold into expressions, initializers and sizes', () => {
    const source = `override n = 2u; override m = n * 3; var<workgroup> a: array<u32, m + 1>; var<private> p = m * 100;
      fn last(q: ptr<workgroup, array<u32, m>>) -> u32 { return q[m - 1]; } var<workgroup> b: array<u32, m>;
      ${compute('let k = n + 1; a[k] = p + last(&b);', 'n, m')}`;
    const text = printed(source, undefined, { constants: { n: 4 } });
    for (const part of ['array<u32, 13>', 'array<u32, 12>', '= 1200', '@workgroup_size(4, 12, 1)', 'a[5', '[11']) {
      expect(text).toContain(part);
    }
  });

  test('leave the module as it was', () => {
    const modules = [checked(`override n = 1u; ${OUT} fn f() { if n > 1 { out[0] = n; } } ${compute('f();')}`)];
    const reporter = new Reporter(null);
    const run = (n) =>
      printProgram(createProgram(modules, readLayout(undefined, reporter), { constants: { n } }, reporter));
    const [first, second, third] = [77, 0, 77].map(run);
    expect(first).toContain('77');
    expect(second).not.toContain('out');
    expect(third).toBe(first);
  });

  test('may differ between the stages of one module', () => {
    const source = `override k: f32; fn f() -> vec4f { return vec4f(k); }
      @vertex fn vs() -> @builtin(position) vec4f { return f(); } @fragment fn fs() -> @location(0) vec4f { return f(); }`;
    const names = (k) =>
      programOf(source, { vertex: { constants: { k: 1 } }, fragment: { constants: { k } } }).functions.map(
        ({ name }) => name,
      );
    expect([names(1), names(2)]).toEqual([
      ['f', 'vs', 'fs'],
      ['f', 'vs', 'f', 'fs'],
    ]);
  });
});

describe('dead branches', () => {
  test.each([
    ['if n == 1 { out[0] = 111; } else if n == 2 { out[0] = 222; } else { out[0] = 333; }', ['222']],
    ['if out[1] > 0 { out[0] = 111; } else if n == 2 { out[0] = 222; } else { out[0] = 333; }', ['111', '222']],
    ['if n == 1 { out[0] = 111; } else if bump() { out[0] = 222; }', ['999', '222']],
    ['if n == 1 && bump() { out[0] = 111; } out[0] = 222;', ['222']],
    ['if n == 2 || bump() || bump() { out[0] = 111; } else { out[0] = 222; }', ['111']],
    ['if n == 2 && bump() { out[0] = 111; } else { out[0] = 222; }', ['999', '111', '222']],
    ['if bump() && n == 1 { out[0] = 111; }', ['999']],
    ['if out[1] > 0 && n == 2 { out[0] = 111; } else { out[0] = 222; }', ['111', '222']],
    ['var on = n == 1; on = out[1] > 0; if on { out[0] = 111; }', ['111']],
    ['var on = n == 2; if on { on = false; if on { out[0] = 111; } else { out[0] = 222; } }', ['111', '222']],
    ['var on = n == 1; loop { if on { out[0] = 111; break; } on = true; }', ['111']],
    ['switch n { case 1: { out[0] = 111; } case 2, 3: { out[0] = 222; } default: { out[0] = 333; } }', ['222']],
    ['switch n { case 1: { out[0] = 111; } default: { if out[1] > 0 { break; } out[0] = 333; } }', ['333']],
    ['for (out[0] = 111; n > 5; out[0] = 222) { out[0] = 333; }', ['111']],
    ['if n == 2 { return; } out[0] = 111; _ = bump();', null],
    ['let on = n == 1; if on { out[0] = 111; } else { out[0] = 222; }', ['222']],
    ['loop { if n == 2 { continue; } out[0] = 111; continuing { out[0] = 222; break if out[1] > 0; } }', ['222']],
    [
      'loop { let k = out[1]; if n == 2 { break; } let j = k + 111; continuing { out[0] = j; } } out[0] = 222;',
      ['222'],
    ],
  ])('%s', (body, kept) => {
    const source = `override n = 2u; ${OUT} fn bump() -> bool { out[2] = 999; return out[3] > 0; } ${compute(body)}`;
    expect(printed(source).match(/(\d)\1\1/g)).toEqual(kept);
  });

  test('still count for the resources that a stage declares', () => {
    const program = programOf(`override on = false; ${OUT} ${compute('if on { out[0] = 1; }')}`);
    expect(program.entryPoints[0].declaredGlobals.map(({ name }) => name)).toEqual(['out']);
  });
});

describe('pipeline-creation errors', () => {
  const source = (body) => `override zero = 0u; override needed: u32; override broken = 1 / zero; ${OUT}
    var<workgroup> a: array<u32, zero + 4>; var<workgroup> none: array<u32, zero>; var<workgroup> bytes: buffer<zero + 16>;
    fn divide() { out[0] /= zero; }
    fn view(p: ptr<workgroup, buffer>) { *bufferView<u32>(p, zero + 12) = 1; }
    fn far(p: ptr<workgroup, buffer>) { *bufferView<u32>(p, zero + 16) = 1; }
    ${compute(body)}`;

  test.each([
    ['out[0] = needed;', ['missing-constant']],
    ['out[0] = broken;', ['division-by-zero']],
    ['out[0] = out[1] << (zero + 31);', []],
    ['out[0] = out[1] << (zero + 32);', ['invalid-argument']],
    ['a[3] = 1;', []],
    ['a[4] = 1;', ['index-out-of-bounds']],
    ['none[0] = 1;', ['invalid-size']],
    ['view(&bytes);', []],
    ['far(&bytes);', ['invalid-argument']],
    ['if zero > 0 { divide(); }', ['division-by-zero']],
    ['if zero == 0 { return; } divide();', ['division-by-zero']],
    ['if zero > 0 && broken > 0 { out[0] = 1; }', []],
    ['let z = zero; out[0] = 1 / z; a[z + 9] = 1;', []],
  ])('%s gives %j', (body, expected) => {
    expect(errors(source(body))).toEqual(expected);
  });

  test('name the constants that led to them', () => {
    expect(build(source('out[0] = 1 / needed;'), undefined, { constants: { needed: 0 } }).diagnostics).toMatchObject([
      { path: 'shader.wgsl', line: 6, notes: [{ message: expect.stringContaining('needed = 0') }] },
    ]);
  });
});

describe('depth textures', () => {
  const DEPTH = { texture: { sampleType: 'depth' } };
  const FLOAT = { texture: { sampleType: 'unfilterable-float' } };
  const reading = (value, entry = DEPTH, type = 'texture_2d<f32>') =>
    programOf(
      `${bind(`var t: ${type}`, 'var s: sampler')} @fragment fn fs() -> @location(0) vec4f { let u = t; return ${value}; }`,
      group({ ...entry, visibility: 2 }, { sampler: { type: 'non-filtering' }, visibility: 2 }),
    );
  const returned = (value) => reading(value).functions[0].body.at(-1).value;

  test.each([
    ['2d', '2d'],
    ['2d_array', '2d-array'],
    ['cube', 'cube'],
    ['cube_array', 'cube-array'],
    ['multisampled_2d', '2d'],
  ])('the layout decides the type of texture_%s', (shape, viewDimension) => {
    const typeFor = ({ texture }) => {
      const entry = { texture: { ...texture, viewDimension, multisampled: shape.startsWith('multi') } };
      const program = reading('vec4f(textureDimensions(u).xyxy)', entry, `texture_${shape}<f32>`);
      return program.entryPoints[0].declaredGlobals[0].type.name;
    };
    expect([DEPTH, FLOAT].map(typeFor)).toEqual([`texture_depth_${shape}`, `texture_${shape}<f32>`]);
  });

  test.each([
    'textureLoad(u, vec2u(), 0)',
    'textureSample(u, s, vec2f())',
    'textureSampleBias(u, s, vec2f(), 1)',
    'textureSampleLevel(u, s, vec2f(), 0.5)',
    'textureSampleGrad(u, s, vec2f(), vec2f(), vec2f(), vec2i(1))',
    'textureSampleBaseClampToEdge(u, s, vec2f())',
  ])('%s gives (d, 0, 0, 1)', (call) => {
    const [depth, ...rest] = returned(call).args;
    expect([depth.type.name, depth.args[0].type.name]).toEqual(['f32', 'texture_depth_2d']);
    expect(rest.map(({ value }) => value)).toEqual([0, 0, 1]);
  });

  test('a gather gives depths, zeros or ones', () => {
    const [depths, ...constants] = times(4, (component) => returned(`textureGather(${component}, u, s, vec2f())`));
    expect(depths.args.map(({ type }) => type.name)).toEqual(['texture_depth_2d', 'sampler', 'vec2<f32>']);
    expect(constants.map(({ value }) => value)).toEqual([
      [0, 0, 0, 0],
      [0, 0, 0, 0],
      [1, 1, 1, 1],
    ]);
  });

  const TEXTURES = bind('var d: texture_2d<f32>', 'var f: texture_2d<f32>');
  const names = (count) => times(count, (index) => `t${index}`);
  const parameters = (count) =>
    names(count)
      .map((name) => `${name}: texture_2d<f32>`)
      .join();
  const copiesOf = (source, name) =>
    programOf(source, group(DEPTH, FLOAT)).functions.filter((fn) => fn.name === name).length;

  test('a function of 16 textures that is called in two ways has two copies', () => {
    const ways = ['d', 'f', 'd'].map((first) => `outer(${first}, ${times(15, (index) => 'df'[index % 2])});`);
    const source = `${TEXTURES} fn inner(${parameters(16)}) { ${names(16)
      .map((name) => `_ = textureLoad(${name}, vec2u(), 0);`)
      .join('')} }
      fn outer(${parameters(16)}) { let first = t0; inner(first, ${names(16).slice(1)}); } ${compute(ways.join(''))}`;
    expect([copiesOf(source, 'outer'), copiesOf(source, 'inner')]).toEqual([2, 2]);
  });

  test('a call chain may be thousands deep', () => {
    const chain = times(3000, (level) => `fn step${level + 1}(t: texture_2d<f32>) { step${level}(t); }`).join('\n');
    expect(
      copiesOf(
        `${TEXTURES} fn step0(t: texture_2d<f32>) { _ = textureLoad(t, vec2u(), 0); } ${chain} ${compute('step3000(d); step3000(f);')}`,
        'step0',
      ),
    ).toBe(2);
  });

  test('the extra copies have a limit', () => {
    // A copy of `take` has a little over 4,000 nodes.
    const body = `var a = 1; ${'a++;'.repeat(2000)}`;
    const fitting = Math.floor(LIMITS.copiedNodes / 4000);
    const width = Math.ceil(Math.log2(2 * fitting + 2));
    const calling = (extra) => {
      const calls = times(extra + 1, (bits) => `take(${times(width, (bit) => 'df'[(bits >> bit) & 1])});`);
      return errors(
        `${TEXTURES} fn take(${parameters(width)}) { ${body} } ${compute(calls.join('\n'))}`,
        group(DEPTH, FLOAT),
      );
    };
    expect([calling(fitting >> 2), calling(2 * fitting)]).toEqual([[], ['limit-exceeded']]);
  });
});
