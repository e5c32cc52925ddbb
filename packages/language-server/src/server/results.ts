/** The results of the services, in the protocol's terms. */
import * as lsp from 'vscode-languageserver';
import type {
  Completions,
  FoldingRange,
  Hover,
  NameKind,
  OutlineItem,
  SemanticToken,
  SignatureHelp,
} from '../types.ts';
import type { Snapshot } from './snapshot.ts';

const { CompletionItemKind: Item, SymbolKind: Outlined, SemanticTokenTypes: Token } = lsp;

const KINDS: Readonly<Record<NameKind, readonly [lsp.CompletionItemKind, lsp.SymbolKind, lsp.SemanticTokenTypes]>> = {
  const: [Item.Constant, Outlined.Constant, Token.variable],
  override: [Item.Constant, Outlined.Constant, Token.variable],
  var: [Item.Variable, Outlined.Variable, Token.variable],
  let: [Item.Variable, Outlined.Variable, Token.variable],
  parameter: [Item.Variable, Outlined.Variable, Token.parameter],
  function: [Item.Function, Outlined.Function, Token.function],
  struct: [Item.Struct, Outlined.Struct, Token.struct],
  type: [Item.Class, Outlined.Class, Token.type],
  member: [Item.Field, Outlined.Field, Token.property],
  attribute: [Item.Property, Outlined.Property, Token.decorator],
  module: [Item.Module, Outlined.Module, Token.variable],
  file: [Item.File, Outlined.File, Token.variable],
  folder: [Item.Folder, Outlined.File, Token.variable],
  enumerant: [Item.EnumMember, Outlined.EnumMember, Token.enumMember],
  keyword: [Item.Keyword, Outlined.Key, Token.keyword],
};

export const TOKEN_LEGEND: lsp.SemanticTokensLegend = {
  tokenTypes: [...new Set(Object.values(KINDS).map(([, , tokenType]) => tokenType))],
  tokenModifiers: ['declaration', 'readonly', 'defaultLibrary'],
};

/** Comments are the author's text: only their backticks mean anything, and their lines are kept. */
function toMarkdown(paragraph: string): string {
  return paragraph
    .replace(/`[^`\n]+`|[\\`*_<>[\]#|~&]/g, (match) => (match.length > 1 ? match : `\\${match}`))
    .replaceAll('\n', '  \n');
}

export function toLspHover(snapshot: Snapshot, hover: Hover, client: lsp.ClientCapabilities): lsp.Hover {
  const takesMarkdown = client.textDocument?.hover?.contentFormat?.includes('markdown');
  const { code, paragraphs } = hover;
  const longestRun = Math.max(2, ...Array.from(code.matchAll(/`+/g), ([run]) => run.length));
  const fence = '`'.repeat(longestRun + 1);
  const contents: lsp.MarkupContent = takesMarkdown
    ? { kind: 'markdown', value: [`${fence}wgsl\n${code}\n${fence}`, ...paragraphs.map(toMarkdown)].join('\n\n') }
    : { kind: 'plaintext', value: [code, ...paragraphs].join('\n\n') };
  return { contents, range: snapshot.rangeOf(hover) };
}

/** Members keep the order of their declaration. Among names in scope, the author's own come first. */
export function toLspCompletions({ items, isIncomplete }: Completions): lsp.CompletionList {
  const digits = String(items.length).length;
  return {
    isIncomplete,
    items: items.map(({ name, kind, detail, documentation }, index) => ({
      label: name,
      kind: KINDS[kind][0],
      detail: detail || undefined,
      documentation,
      sortText: String(index).padStart(digits, '0'),
    })),
  };
}

export function toLspSignatureHelp(help: SignatureHelp, client: lsp.ClientCapabilities): lsp.SignatureHelp {
  const takesOffsets =
    client.textDocument?.signatureHelp?.signatureInformation?.parameterInformation?.labelOffsetSupport;
  const { signatures, activeSignature, activeParameter, documentation } = help;
  return {
    signatures: signatures.map(({ label, parameters }) => ({
      label,
      documentation,
      parameters: parameters.map(({ start, end }) => ({
        label: takesOffsets ? [start, end] : label.slice(start, end),
      })),
    })),
    activeSignature,
    activeParameter,
  };
}

export function symbolKindOf(kind: NameKind): lsp.SymbolKind {
  return KINDS[kind][1];
}

export function toLspSymbol(snapshot: Snapshot, item: OutlineItem): lsp.DocumentSymbol {
  return {
    name: item.name,
    detail: item.detail,
    kind: symbolKindOf(item.kind),
    range: snapshot.rangeOf(item),
    selectionRange: snapshot.rangeOf(item.nameSpan),
    children: item.children.map((child) => toLspSymbol(snapshot, child)),
  };
}

/** The line of a closing bracket stays in view, as it may go on with `else {`. */
export function toLspFoldingRanges(snapshot: Snapshot, ranges: readonly FoldingRange[]): lsp.FoldingRange[] {
  return ranges
    .map((range): lsp.FoldingRange => {
      const { start, end } = snapshot.rangeOf(range);
      if (range.kind === 'comment') return { startLine: start.line, endLine: end.line, kind: range.kind };
      return { startLine: start.line, endLine: end.line - 1 };
    })
    .filter(({ startLine, endLine }) => endLine > startLine);
}

export function toLspTokens(snapshot: Snapshot, tokens: readonly SemanticToken[]): lsp.SemanticTokens {
  const builder = new lsp.SemanticTokensBuilder();
  for (const { start, end, kind, isDeclaration, isPredeclared } of tokens) {
    const { line, character } = snapshot.positionAt(start);
    const isReadOnly = kind === 'const' || kind === 'override' || kind === 'let';
    const modifiers = Number(isDeclaration) | (Number(isReadOnly) << 1) | (Number(isPredeclared) << 2);
    builder.push(line, character, end - start, TOKEN_LEGEND.tokenTypes.indexOf(KINDS[kind][2]), modifiers);
  }
  return { data: builder.build().data };
}
