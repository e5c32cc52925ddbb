/** `wgslc/language-service`. Whatever is exported here must keep working in every later release. */
export { analyze } from './analysis/analyze.ts';
export { completionsAt } from './services/completion.ts';
export { inactiveSpans, unusedNames } from './services/faded.ts';
export { foldingRanges } from './services/folding.ts';
export { hoverAt } from './services/hover.ts';
export { inlayHints } from './services/inlay-hints.ts';
export { definitionAt, referencesAt } from './services/navigation.ts';
export { outline } from './services/outline.ts';
export { renameAt } from './services/rename.ts';
export { semanticTokens } from './services/semantic-tokens.ts';
export { signatureHelpAt } from './services/signature-help.ts';
export type * from './types.ts';
