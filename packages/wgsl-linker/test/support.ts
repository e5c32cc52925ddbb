import { check, compile } from '@wgslc/compiler';
import { expect } from 'vitest';

/** The first file is the shader. */
export function call(files, options = {}) {
  const [path] = Object.keys(files);
  return [files[path], { path, files, ...options }];
}

export function checked(files, options = {}) {
  return check(...call(files, options));
}

/** Each diagnostic as `path:line:column code`. */
export function faults(files, options = {}) {
  return checked(files, options).diagnostics.map(({ path, line, column, code }) => `${path}:${line}:${column} ${code}`);
}

export function codes(files, options = {}) {
  return checked(files, options).diagnostics.map(({ code }) => code);
}

export function notesOf(files, options = {}) {
  return checked(files, options).diagnostics[0].notes.map(({ message }) => message);
}

/** The standard module that the shader links to, which must be valid by itself. */
export function linked(files, options = {}) {
  const [source, all] = call(files, options);
  const { code, diagnostics } = compile(source, { ...all, target: 'wgsl' });
  expect(diagnostics).toEqual([]);
  expect(check(code).diagnostics).toEqual([]);
  return code;
}

/** The same without comments, on one line. */
export function linkedLine(files, options = {}) {
  return linked(files, options)
    .replace(/\/\/.*/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}
