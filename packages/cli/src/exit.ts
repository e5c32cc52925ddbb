import type { Diagnostic } from '@wgslc/compiler';

export const EXIT_DONE = 0;
export const EXIT_WRONG_SHADER = 1;
export const EXIT_WRONG_CALL = 2;
export const EXIT_INTERNAL_ERROR = 70;

/** Faults of the call or of a file as such, rather than of what a shader or pipeline says. */
const CALL_CODES: ReadonlySet<string> = new Set([
  'invalid-option',
  'file-error',
  'layout-syntax',
  'invalid-encoding',
  'native-compiler-missing',
]);

export function exitCodeFor(diagnostics: readonly Diagnostic[]): number {
  const codes = diagnostics.filter(({ severity }) => severity === 'error').map(({ code }) => code);
  if (codes.includes('internal-error')) return EXIT_INTERNAL_ERROR;
  if (codes.some((code) => CALL_CODES.has(code))) return EXIT_WRONG_CALL;
  return codes.length > 0 ? EXIT_WRONG_SHADER : EXIT_DONE;
}
