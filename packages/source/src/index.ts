export {
  type CatalogueEntry,
  type DiagnosticCode,
  diagnosticCatalogue,
  isSyntaxCode,
} from './diagnostics/catalogue/index.ts';
export type { Diagnostic, DiagnosticFix, DiagnosticNote, Location, Severity } from './diagnostics/diagnostic.ts';
export { quote } from './diagnostics/quote.ts';
export { type RenderOptions, renderDiagnostics } from './diagnostics/render/render.ts';
export { type Note, type Notes, Reporter, type Where } from './diagnostics/reporter.ts';
export { didYouMean, nearestName } from './diagnostics/suggest.ts';
export { isStackOverflow, LIMITS, STACK_LIMIT_MESSAGE } from './limits.ts';
export { characterName, codePointLabel, isBlank, isLineBreak, isQuote, lookAlike } from './text/characters.ts';
export { commentEnd, headerEnd, lineEnd } from './text/comments.ts';
export { type DecodedSource, type DecodeOptions, decodeSource, type Encoding, isBytes } from './text/decode.ts';
export { JoinedSource, type Stretch } from './text/joined-source.ts';
export {
  type FileSpan,
  inFile,
  lastAtOrBefore,
  type Position,
  SourceFile,
  type Span,
  type Step,
} from './text/source-file.ts';
