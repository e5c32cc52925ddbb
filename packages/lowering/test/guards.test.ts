import { compile } from '@wgslc/compiler';
import { describe, expect, test } from 'vitest';
import { LOWERINGS, runLowered, Trap } from '../../../conformance/interpreter/index.ts';
import { faultsOfWildProgram, guardsNumbered } from '../../../conformance/suites/wild.ts';

const PROGRAMS = 180;

const jobOf = (index, words) => ({
  wgsl: `@group(0) @binding(0) var<storage, read_write> a: array<u32, 8>;
    @compute @workgroup_size(1) fn main() { a[2] = a[${index}]; }`,
  buffers: [new Uint8Array(Uint32Array.from({ length: 8 }, (_, position) => words[position] ?? 0).buffer)],
});

test.each(Array.from({ length: PROGRAMS }, (_, seed) => seed))('wild program %i stays inside its variables', (seed) => {
  expect(faultsOfWildProgram(seed)).toEqual([]);
});

describe.each(Object.entries(LOWERINGS))('%s', (_, lowering) => {
  const WITH_BOUNDS = [0, 1, 2, 3, 4, 5, 6, 7].map(guardsNumbered);

  test.each([
    ['a[0] % 9', [8]],
    ['a[0] % (a[1] & 7u)', [100, 0]],
    ['(a[0] & 7u) / a[1]', [1, 0]],
    ['(a[0] & 7u) >> a[1]', [1, 32]],
    ['(a[0] & 1u) << (a[1] & 33u)', [1, 33]],
  ])('the index %s is clamped whichever other guards are off', (index, words) => {
    for (const guards of WITH_BOUNDS) expect(() => runLowered(jobOf(index, words), lowering, { guards })).not.toThrow();
  });

  test('the interpreter traps where a guard is missing', () => {
    const without = (guard) => ({
      ...lowering,
      emitter: {
        name: 'careless',
        emit: (program, context) =>
          lowering.emitter.emit(program, {
            ...context,
            options: { ...context.options, guards: { ...context.options.guards, [guard]: false } },
          }),
      },
    });
    expect(() => runLowered(jobOf('a[0]', [8]), without('bounds'))).toThrow(Trap);
    expect(() => runLowered(jobOf('1 / a[0]', [0]), without('arithmetic'))).toThrow(Trap);
  });
});

test('a workgroup with too many members to zero is refused', () => {
  const structs = Array.from({ length: 14 }, (_, level) => {
    const inner = level === 0 ? 'u32' : `S${level - 1}`;
    return `struct S${level} { a: ${inner}, b: ${inner}, c: ${inner}, d: ${inner} }`;
  });
  const source = `${structs.join(' ')} var<workgroup> w: S13; @compute @workgroup_size(1) fn main() { _ = &w; }`;
  expect(compile(source, { target: 'msl' }).diagnostics).toMatchObject([
    {
      code: 'limit-exceeded',
      message: 'the workgroup variables have more than 131072 structure members to zero, which is the limit',
    },
  ]);
});
