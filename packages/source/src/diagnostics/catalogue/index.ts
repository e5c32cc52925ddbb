import { CHECKER_CODES } from './checker.ts';
import type { CatalogueEntry } from './entry.ts';
import { GENERAL_CODES } from './general.ts';
import { LINKER_CODES } from './linker.ts';
import { PIPELINE_CODES } from './pipeline.ts';
import { RUNNING_CODES } from './running.ts';
import { SYNTAX_CODES } from './syntax.ts';
import { TARGET_CODES } from './target.ts';

export type { CatalogueEntry };

export type DiagnosticCode =
  | keyof typeof SYNTAX_CODES
  | keyof typeof LINKER_CODES
  | keyof typeof CHECKER_CODES
  | keyof typeof PIPELINE_CODES
  | keyof typeof TARGET_CODES
  | keyof typeof RUNNING_CODES
  | keyof typeof GENERAL_CODES;

/** Every code. Reporting needs only the type above, so a bundle that never explains leaves this text out. */
export function diagnosticCatalogue(): Record<DiagnosticCode, CatalogueEntry> {
  return {
    ...SYNTAX_CODES,
    ...LINKER_CODES,
    ...CHECKER_CODES,
    ...PIPELINE_CODES,
    ...TARGET_CODES,
    ...RUNNING_CODES,
    ...GENERAL_CODES,
  };
}

export function isSyntaxCode(code: string): boolean {
  return Object.hasOwn(SYNTAX_CODES, code);
}
