/** The built parser carries its look-ahead decisions, where that of the sources records them first. */
import { appendFileSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { explanations, minify } from '@wgslc/compiler';
import { expect, test } from 'vitest';
import { prepareChevrotain } from '../../scripts/chevrotain.mjs';
import { generateProgram } from '../generator/index.ts';
import { ROOT, temporaryFolder } from './support.ts';

const built = await import(pathToFileURL(join(ROOT, 'dist/index.js')).href);

test('the built package reads whole and cut shaders as the sources do', () => {
  const examples = explanations().flatMap(({ example }) => example ?? []);
  expect(examples.length).toBeGreaterThan(20);
  const shaders = [...examples, ...[1, 2, 3].map((seed) => generateProgram(seed).wgsl)];
  for (const shader of shaders) {
    for (const text of [shader, shader.slice(0, shader.length * 0.6), shader.slice(shader.length * 0.3)])
      expect(built.minify(text), text).toEqual(minify(text));
  }
});

test('the build fails once Chevrotain has changed', async () => {
  const library = temporaryFolder();
  cpSync(join(ROOT, 'node_modules/chevrotain/lib/src'), library, { recursive: true });
  appendFileSync(join(library, 'parse/parser/traits/looksahead.js'), '\n');
  await expect(prepareChevrotain(library)).rejects.toThrow('looksahead.js has changed');
});
