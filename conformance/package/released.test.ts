/**
 * All that the first release had is still there. `released/surface.json` was written from that release, and no command
 * rewrites it: when this fails, mend the product. The snapshots that it is held against are kept true by
 * `public-api.test.ts`.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile, explanations } from '@wgslc/compiler';
import { expect, test } from 'vitest';

const read = (name) => readFileSync(join(import.meta.dirname, name), 'utf8');
const RELEASED = JSON.parse(read('released/surface.json'));

const missing = (released, present) => released.filter((name) => !present.includes(name));

test('every path can still be imported', () => {
  expect(missing(RELEASED.paths, Object.keys(JSON.parse(read('../../package.json')).exports))).toEqual([]);
});

test.each(Object.entries(RELEASED.exports))('%s still has its exports and their members', (path, names) => {
  const sections = read('snapshots/exports.txt').split(/^# /m);
  const lines = sections.find((section) => section.startsWith(`${path}\n`)).split('\n');
  expect(
    missing(
      names,
      lines.map((line) => line.split(':')[0]),
    ),
  ).toEqual([]);
});

test('every command still has its flags', () => {
  const flags = read('snapshots/flags.txt')
    .trim()
    .split('\n')
    .flatMap((line) => line.match(/(?<= )--?[\w-]+/g).map((flag) => `${line.split(' -')[0]} ${flag}`));
  expect(missing(RELEASED.flags, flags)).toEqual([]);
});

test('every diagnostic code is still explained', () => {
  expect(
    missing(
      RELEASED.diagnosticCodes,
      explanations().map(({ code }) => code),
    ),
  ).toEqual([]);
});

test.each(RELEASED.compiles)(
  'a host binds the same for $target, $entryPoint, with a layout: $hasLayout',
  (released) => {
    const { target, entryPoint, hasLayout } = released;
    const result = compile(read('released/slots.wgsl'), {
      target,
      entryPoint,
      layout: hasLayout ? RELEASED.layout : undefined,
    });
    const bindings = result.bindings.map(({ entryPoint, name, group, binding, part = 'whole', kind, space, slot }) =>
      [entryPoint, name, group, binding, part, kind, space, slot].join(' '),
    );
    const entryPoints = result.entryPoints.map(
      ({ name, nativeName, immediateSize, immediates, hostValues, vertexBufferSlots }) => {
        return { name, nativeName, immediateSize, immediates, hostValues, vertexBufferSlots };
      },
    );
    expect(bindings).toEqual(released.bindings);
    expect(entryPoints).toEqual(released.entryPoints);
  },
);
