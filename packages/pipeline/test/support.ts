import { Reporter, SourceFile } from '@wgslc/source';
import { checkModule } from '@wgslc/wgsl-checker';
import { printProgram, validateProgram } from '@wgslc/wgsl-ir';
import { parse } from '@wgslc/wgsl-parser';
import { expect } from 'vitest';
import { createProgram, deviceFeatures, readLayout } from '../src/index.ts';

export const COMPATIBILITY = { featureLevel: 'compatibility' };

/** The shader itself must be right, so that no test passes on a mistake in its WGSL. */
export function checked(source, features?) {
  const file = new SourceFile(source, 'shader.wgsl');
  const reporter = new Reporter(file);
  const module = checkModule(file, parse(file, reporter), reporter, { features });
  expect(reporter.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return module;
}

/** A layout that is a string is JSON text. */
export function build(sources, input?, request = {}) {
  const reporter = new Reporter(null);
  const layout = readLayout(typeof input === 'string' ? new SourceFile(input, 'layout.json') : input, reporter);
  const modules = layout && [sources].flat().map((source) => checked(source, deviceFeatures(layout)));
  const program = layout && createProgram(modules, layout, request, reporter);
  if (program !== null) validateProgram(program);
  expect(program === null).toBe(reporter.errorCount > 0);
  return { program, diagnostics: reporter.diagnostics };
}

export function errors(sources, layout?, request?) {
  const { diagnostics } = build(sources, layout, request);
  return diagnostics.filter(({ severity }) => severity === 'error').map(({ code }) => code);
}

export function programOf(sources, layout?, request?) {
  const { program, diagnostics } = build(sources, layout, request);
  expect(diagnostics).toEqual([]);
  return program;
}

export function printed(sources, layout?, request?) {
  return printProgram(programOf(sources, layout, request));
}

/** `make` gives the sources and layout that need a certain value of the limit. */
export function expectLimit(limit, value, make) {
  expect(errors(...make(value))).toEqual([]);
  const { diagnostics } = build(...make(value + 1));
  expect(diagnostics).toContainEqual(
    expect.objectContaining({ code: 'device-limit', message: expect.stringContaining(`\`${limit}\` is ${value}`) }),
  );
}

export function times(count, make) {
  return Array.from({ length: count }, (_, index) => make(index));
}

export function compute(body = '', size = '1') {
  return `@compute @workgroup_size(${size}) fn main() { ${body} }`;
}

/** One group, numbered in order and visible to the compute stage unless an entry says otherwise. */
export function group(...entries) {
  return { bindGroupLayouts: [{ entries: entries.map((entry, binding) => ({ binding, visibility: 4, ...entry })) }] };
}

export function bind(...declarations) {
  return declarations.map((declaration, binding) => `@group(0) @binding(${binding}) ${declaration};\n`).join('');
}
