import { type CatalogueEntry, diagnosticCatalogue } from '@wgslc/source';

export interface Explanation extends CatalogueEntry {
  readonly code: string;
}

/** What each diagnostic code means, with an example where a short shader can give it. */
export function explanations(): Explanation[] {
  return Object.entries(diagnosticCatalogue()).map(([code, entry]) => ({ code, ...entry }));
}
