import { compile } from '@wgslc/compiler';
import { expect } from 'vitest';

export function compiled(source, options = {}) {
  const result = compile(source, { target: 'msl', validateIR: true, ...options });
  expect(result.diagnostics).toEqual([]);
  return result;
}

export function diagnosticsOf(source, options = {}) {
  return compile(source, { target: 'msl', ...options }).diagnostics;
}
