import { readFileSync } from 'node:fs';
import { diagnosticCatalogue, Reporter, SourceFile } from '@wgslc/source';
import Ajv from 'ajv';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { deviceFeatures, layoutSchema, readLayout } from '../src/index.ts';
import { build, compute, errors, programOf } from './support.ts';

function read(input) {
  const reporter = new Reporter(null);
  const layout = readLayout(typeof input === 'string' ? new SourceFile(input, 'layout.json') : input, reporter);
  return { layout, diagnostics: reporter.diagnostics };
}

const FULL = {
  $schema: './layout.schema.json',
  label: 'scene',
  bindGroupLayouts: [
    null,
    {
      entries: [
        {
          binding: 0,
          visibility: ['fragment'],
          texture: { sampleType: 'depth', viewDimension: 'cube', multisampled: false },
        },
        { binding: 1, visibility: 3, sampler: { type: 'non-filtering' } },
        { binding: 2, visibility: 1, buffer: { type: 'uniform', hasDynamicOffset: true, minBindingSize: 16 } },
        { binding: 3, visibility: 2, storageTexture: { format: 'r32float', access: 'read-write' } },
        { binding: 4, visibility: 2, externalTexture: {} },
      ],
    },
  ],
  immediateSize: 16,
  vertex: { buffers: [null, { arrayStride: 8, attributes: [{ format: 'float32x2', offset: 0, shaderLocation: 0 }] }] },
  fragment: {
    module: 1,
    entryPoint: 'fs',
    constants: { gain: 1.5, 7: true, size: 'auto' },
    targets: [{ format: 'rgba8unorm', writeMask: 7, blend: { color: { srcFactor: 'src-alpha' }, alpha: {} } }],
  },
  primitive: { topology: 'line-list', cullMode: 'back' },
  depthStencil: { format: 'depth24plus', depthBias: -1, depthBiasClamp: 0.5, stencilFront: { compare: 'less' } },
  multisample: { count: 4 },
  device: { featureLevel: 'core', features: ['shader-f16'], limits: { maxBindGroups: 5 }, subgroupMinSize: 4 },
};

describe('JSON text', () => {
  test('may have comments, trailing commas and a byte order mark', () => {
    const { layout, diagnostics } = read('\uFEFF// note\n{ /* size */ "immediateSize": 8, }');
    expect(diagnostics).toEqual([]);
    expect(layout.immediateSize).toBe(8);
  });

  test.each([
    ['', 'layout-syntax', 1, 1, 'expected a value'],
    ['{\n  "label": "a"\n  "compute": {} }', 'layout-syntax', 3, 3, 'expected `,`'],
    ["{ 'label': 1 }", 'layout-syntax', 1, 3, 'double quotes'],
    ['{} {}', 'layout-syntax', 1, 4, 'end of the file'],
    ['{ "label": "a",\n  "label": "b" }', 'layout-syntax', 2, 3, '`label` is given twice'],
    ['['.repeat(100_000), 'layout-syntax', 1, 65, 'nests more than 64'],
    ['[]', 'layout-value', 1, 1, 'must be an object, but is an array'],
    ['{ "__proto__": { "immediateSize": 4 } }', 'layout-key', 1, 3, 'no key `__proto__`'],
    ['{ "constructor": 1 }', 'layout-key', 1, 3, 'no key `constructor`'],
    ['{\n "immediateSize": "4" }', 'layout-value', 2, 19, 'but is the string `4`'],
    ['{ "compute": { "constants": { "a": 1e999 } } }', 'layout-value', 1, 36, 'finite'],
    ['{ "bindGroupLayouts": [{}] }', 'layout-key', 1, 24, '`bindGroupLayouts[0]` needs the key `entries`'],
    ['{ "bindGroupLayouts": [{ "entries": [{ "binding": 0, "visibility": 1 }] }] }', 'layout-value', 1, 38, 'has none'],
    ['{ "compute": {}, "vertex": {} }', 'layout-value', 1, 3, 'cannot stand beside `vertex`'],
    ['{ "device": { "subgroupMinSize": 6 } }', 'invalid-device', 1, 34, 'power of two'],
    ['{ "device": { "subgroupMinSize": 8, "subgroupMaxSize": 4 } }', 'invalid-device', 1, 34, 'more than'],
  ])('fault %# is named at its place', (text, code, line, column, message) => {
    expect(read(text)).toMatchObject({
      layout: null,
      diagnostics: [{ code, line, column, path: 'layout.json', message: expect.stringContaining(message) }],
    });
  });

  test.each([
    ['{ "compute": { "entrypoint": "a" } }', '{ "compute": { "entryPoint": "a" } }'],
    ['{ "primitive": { "topology": "point_list" } }', '{ "primitive": { "topology": "point-list" } }'],
  ])('the fix for %s mends it', (text, mended) => {
    const [{ offset, length, text: replacement }] = read(text).diagnostics[0].fixes;
    expect(text.slice(0, offset) + replacement + text.slice(offset + length)).toBe(mended);
  });

  test('gives a layout or an error however it is damaged', () => {
    const text = JSON.stringify(FULL);
    const damage = fc.tuple(
      fc.nat(text.length),
      fc.nat(20),
      fc.string({ unit: fc.constantFrom(...'{}[]",:\\/*-e1 \0') }),
    );
    const property = fc.property(damage, ([at, length, inserted]) => {
      const { layout, diagnostics } = read(text.slice(0, at) + inserted + text.slice(at + length));
      expect(layout === null).toBe(diagnostics.some(({ severity }) => severity === 'error'));
      expect(diagnostics.filter(({ line }) => line === 0)).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});

describe('an object', () => {
  test('has its faults named by their path', () => {
    const { diagnostics } = read({ bindGroupLayouts: [{ entries: [{ binding: 0, visibility: 8, buffer: {} }] }] });
    expect(diagnostics).toMatchObject([
      { line: 0, message: expect.stringMatching(/^layout\.bindGroupLayouts\[0]\.entries\[0]\.visibility: .* 0 to 7/) },
    ]);
  });

  test('may have undefined values, iterables and inherited members', () => {
    const entries = new Set([{ binding: 3, visibility: 5, buffer: {}, sampler: undefined }]);
    const layout = {
      bindGroupLayouts: [undefined, { entries }].values(),
      vertex: undefined,
      device: { features: new Set(['subgroups']), limits: Object.create({ maxBindGroups: 6, other: 1 }) },
    };
    expect(programOf(compute(), layout).layoutEntries).toEqual([
      {
        group: 1,
        binding: 3,
        kind: 'buffer',
        isUniform: true,
        isWritable: false,
        isArray: false,
        stages: ['vertex', 'compute'],
      },
    ]);
    expect(read({ device: layout.device }).layout.device.limits.maxBindGroups).toBe(6);
  });

  test('never throws', () => {
    function* endless() {
      while (true) yield null;
    }
    const throwing = {
      get label() {
        throw new Error('no label');
      },
    };
    for (const input of [
      null,
      4,
      Symbol(),
      () => {},
      new Map(),
      Promise.resolve({}),
      throwing,
      { bindGroupLayouts: endless() },
      { immediateSize: 4n },
    ]) {
      expect(read(input)).toMatchObject({ layout: null, diagnostics: [{ code: 'layout-value' }] });
    }
  });

  test('may name a constant `__proto__` without effect', () => {
    expect(errors(compute(), '{ "compute": { "constants": { "__proto__": 1 } } }')).toEqual(['unknown-constant']);
  });
});

test('features imply others, and without a device all are on', () => {
  expect(deviceFeatures(read(undefined).layout)).toBeUndefined();
  const { layout } = read({
    device: { featureLevel: 'compatibility', features: ['texture-formats-tier2', 'subgroup-size-control'] },
  });
  expect([...deviceFeatures(layout)].sort()).toEqual([
    'rg11b10ufloat-renderable',
    'subgroup-size-control',
    'subgroups',
    'texture-formats-tier1',
    'texture-formats-tier2',
  ]);
});

describe('the JSON Schema', () => {
  test('in `layout.schema.json` is the one that the reader gives', () => {
    const text = readFileSync(new URL('../../../layout.schema.json', import.meta.url), 'utf8');
    expect(JSON.parse(text), 'docs/layout.md says how to write it anew').toEqual(layoutSchema());
  });

  const VALUES = [
    undefined,
    null,
    true,
    -1,
    0,
    1.5,
    8,
    16,
    2 ** 32,
    '',
    'auto',
    'vertex',
    'depth',
    [],
    [null],
    ['compute'],
    {},
  ];
  const ADDED_KEYS = ['unknown', 'layout', 'compute', 'sampler'];

  /** Every layout that differs from this one in one value or one more key. */
  function* variants(value) {
    yield* VALUES;
    if (typeof value !== 'object' || value === null) return;
    for (const key of [...Object.keys(value), ...(Array.isArray(value) ? [] : ADDED_KEYS)]) {
      for (const variant of variants(value[key])) yield Object.assign(structuredClone(value), { [key]: variant });
    }
  }

  test('accepts what the reader accepts', () => {
    const accepts = new Ajv({ strictTypes: false }).compile(layoutSchema());
    const verdicts = [...variants(FULL)].slice(1).map((variant) => {
      const text = JSON.stringify(variant);
      const isWellFormed = read(text).diagnostics.every(
        ({ code, severity }) => severity !== 'error' || code === 'invalid-device',
      );
      expect(accepts(JSON.parse(text)), text).toBe(isWellFormed);
      return isWellFormed;
    });
    expect(verdicts.filter(Boolean).length).toBeGreaterThan(200);
    expect(verdicts.filter((verdict) => !verdict).length).toBeGreaterThan(2000);
  });
});

const EXAMPLES = Object.entries(diagnosticCatalogue()).filter(([, { layout, target }]) => layout && !target);

test.each(EXAMPLES)('the example of %s gives that code', (code, { example, layout }) => {
  expect(build(example, layout).diagnostics[0].code).toBe(code);
});
