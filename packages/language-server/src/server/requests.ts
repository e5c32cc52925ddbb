/** Each request that the server answers. */
import { compile, format } from '@wgslc/compiler';
import * as lsp from 'vscode-languageserver';
import { checkedText } from '../analysis/analyze.ts';
import * as services from '../index.ts';
import { conditionNames } from '../services/faded.ts';
import { declaredName, highlightsAt, mentionAt } from '../services/navigation.ts';
import { toLspDiagnostics } from './diagnostics.ts';
import { quickFixes, SET_DEFINES } from './quick-fixes.ts';
import * as results from './results.ts';
import { isDefines } from './settings.ts';
import type { Snapshot } from './snapshot.ts';
import type { Workspace } from './workspace.ts';
import { workspaceSymbols } from './workspace-symbols.ts';

/** For a client of JavaScript and TypeScript files, whose own server does all the rest. */
export const SCRIPT_CAPABILITIES: lsp.ServerCapabilities = {
  positionEncoding: 'utf-16',
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  completionProvider: { triggerCharacters: ['.', '@'] },
  signatureHelpProvider: { triggerCharacters: ['(', ','] },
  definitionProvider: true,
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

export const CAPABILITIES: lsp.ServerCapabilities = {
  ...SCRIPT_CAPABILITIES,
  completionProvider: { triggerCharacters: ['.', '@', ':', '/'] },
  referencesProvider: true,
  documentHighlightProvider: true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  semanticTokensProvider: { legend: results.TOKEN_LEGEND, full: true },
  inlayHintProvider: true,
  renameProvider: { prepareProvider: true },
  documentFormattingProvider: true,
  workspaceSymbolProvider: true,
  executeCommandProvider: { commands: [SET_DEFINES] },
};

interface AboutDocument {
  readonly textDocument: lsp.TextDocumentIdentifier;
}

interface TranslateParams extends AboutDocument {
  readonly target: 'msl' | 'hlsl' | 'glsl';
}

interface Translation {
  /** `null` after an error. */
  readonly code: string | null;
  readonly diagnostics: lsp.Diagnostic[];
}

const TRANSLATE = new lsp.RequestType<TranslateParams, Translation | null, void>('wgslc/translate');

/** For each name that the document's conditions test, whether it is on. */
const DEFINES = new lsp.RequestType<AboutDocument, Record<string, boolean> | null, void>('wgslc/defines');

const HIGHLIGHTS = {
  declaration: lsp.DocumentHighlightKind.Text,
  read: lsp.DocumentHighlightKind.Read,
  write: lsp.DocumentHighlightKind.Write,
};

function refuse(reason: string): never {
  throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, reason);
}

function prepareRename(snapshot: Snapshot, offset: number): lsp.Range | null {
  const mention = mentionAt(checkedText(snapshot.analysis), offset);
  return mention === undefined ? null : snapshot.rangeOf(mention.at);
}

function othersFor(workspace: Workspace, snapshot: Snapshot, offset: number): services.Analysis[] {
  const mention = mentionAt(checkedText(snapshot.analysis), offset);
  return mention === undefined ? [] : workspace.othersWith(declaredName(mention), snapshot);
}

function rename(snapshot: Snapshot, result: services.RenameResult): lsp.WorkspaceEdit {
  if (!result.ok) return refuse(`Cannot rename: ${result.reason}.`);
  const changes: Record<string, lsp.TextEdit[]> = { [snapshot.document.uri]: [] };
  for (const edit of result.edits) {
    const { uri, range } = snapshot.locationOf(edit) ?? refuse(`Cannot rename: \`${edit.path}\` cannot be read.`);
    changes[uri] = [...(changes[uri] ?? []), { range, newText: edit.text }];
  }
  return { changes };
}

/** A `:` or a `/` asks for completion only in a path. */
function completionsFor(
  snapshot: Snapshot,
  analysis: services.Analysis,
  offset: number,
  trigger: string | undefined,
): services.Completions | null {
  const line = snapshot.text.slice(snapshot.text.lastIndexOf('\n', offset - 1) + 1, offset);
  if ((trigger === ':' && !line.endsWith('::')) || (trigger === '/' && !/^\s*#/.test(line))) return null;
  return services.completionsAt(analysis, offset);
}

/** A syntax error gives no edits and no complaint: this runs at every save, and the error is on show already. */
function formatDocument(snapshot: Snapshot, { options }: lsp.DocumentFormattingParams): lsp.TextEdit[] {
  const { text } = snapshot;
  const { lineWidth } = snapshot.project.settings;
  const { code, diagnostics } = format(text, {
    lineWidth,
    indentWidth: options.tabSize,
    useTabs: !options.insertSpaces,
  });
  const fault = diagnostics.find((diagnostic) => ['invalid-option', 'internal-error'].includes(diagnostic.code));
  if (fault !== undefined) refuse(`Cannot format: ${fault.message}.`);
  return code === text ? [] : [{ range: snapshot.rangeOf({ start: 0, end: text.length }), newText: code }];
}

function translate(snapshot: Snapshot, { target }: TranslateParams): Translation {
  if (target !== 'msl' && target !== 'hlsl' && target !== 'glsl')
    throw new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, '`target` must be `msl`, `hlsl` or `glsl`');
  const { includedBy, ...options } = snapshot.options;
  const text = includedBy === undefined ? snapshot.text : (snapshot.project.files.textOf(includedBy) ?? '');
  const { code, diagnostics } = compile(text, {
    ...snapshot.optionsOf(target),
    ...options,
    path: includedBy ?? options.path,
    target,
  });
  const lacksLayout = snapshot.fileFaults.length > 0;
  return { code: lacksLayout ? null : (code ?? null), diagnostics: toLspDiagnostics(snapshot, diagnostics) };
}

export function answerRequests(
  connection: lsp.Connection,
  workspace: Workspace,
  client: () => lsp.ClientCapabilities,
): void {
  const onAnyDocument =
    <Params extends AboutDocument, Result>(respond: (snapshot: Snapshot, params: Params) => Result) =>
    (params: Params, token: lsp.CancellationToken): Promise<Result | null> =>
      workspace.answer(params.textDocument.uri, token, (snapshot) => respond(snapshot, params));
  const onDocument = <Params extends AboutDocument, Result>(respond: (snapshot: Snapshot, params: Params) => Result) =>
    onAnyDocument((snapshot, params: Params) => (snapshot.isScript ? null : respond(snapshot, params)));
  const atPosition = <Params extends lsp.TextDocumentPositionParams, Result>(
    respond: (snapshot: Snapshot, offset: number, params: Params) => Result,
  ) => onDocument((snapshot, params: Params) => respond(snapshot, snapshot.offsetAt(params.position), params));
  /** For the requests that are also answered inside a script's templates. */
  const inShader = <Params extends lsp.TextDocumentPositionParams, Result>(
    respond: (snapshot: Snapshot, analysis: services.Analysis, offset: number, params: Params) => Result,
  ) =>
    onAnyDocument((snapshot, params: Params) => {
      const offset = snapshot.offsetAt(params.position);
      const analysis = snapshot.analysisAt(offset);
      return analysis && respond(snapshot, analysis, offset, params);
    });

  connection.onHover(
    inShader((snapshot, analysis, offset) => {
      const hover = services.hoverAt(analysis, offset);
      return hover && results.toLspHover(snapshot, hover, client());
    }),
  );
  connection.onCompletion(
    inShader((snapshot, analysis, offset, { context }: lsp.CompletionParams) => {
      const completions = completionsFor(snapshot, analysis, offset, context?.triggerCharacter);
      return completions && results.toLspCompletions(completions);
    }),
  );
  connection.onSignatureHelp(
    inShader((_, analysis, offset) => {
      const help = services.signatureHelpAt(analysis, offset);
      return help && results.toLspSignatureHelp(help, client());
    }),
  );
  connection.onDefinition(
    inShader((snapshot, analysis, offset) => {
      const definition = services.definitionAt(analysis, offset);
      return definition && snapshot.locationOf(definition);
    }),
  );
  connection.onReferences(
    atPosition((snapshot, offset, { context }: lsp.ReferenceParams) =>
      services
        .referencesAt(snapshot.analysis, offset, othersFor(workspace, snapshot, offset))
        .filter(({ role }) => role !== 'declaration' || context.includeDeclaration)
        .flatMap((reference) => snapshot.locationOf(reference) ?? []),
    ),
  );
  connection.onDocumentHighlight(
    atPosition((snapshot, offset) =>
      highlightsAt(snapshot.analysis, offset).map((reference) => ({
        range: snapshot.rangeOf(reference),
        kind: HIGHLIGHTS[reference.role],
      })),
    ),
  );
  connection.onPrepareRename(atPosition(prepareRename));
  connection.onRenameRequest(
    atPosition((snapshot, offset, { newName }: lsp.RenameParams) =>
      rename(snapshot, services.renameAt(snapshot.analysis, offset, newName, othersFor(workspace, snapshot, offset))),
    ),
  );
  connection.onWorkspaceSymbol(({ query }) => workspaceSymbols(workspace.project, query));
  connection.onExecuteCommand(({ command, arguments: [defines] = [] }) => {
    if (command !== SET_DEFINES || !isDefines(defines))
      throw new lsp.ResponseError(
        lsp.ErrorCodes.InvalidParams,
        `the one command is \`${SET_DEFINES}\`, with an object of defines`,
      );
    workspace.switchDefines(defines);
  });
  connection.onRequest(
    DEFINES,
    onDocument(({ analysis, options }) =>
      Object.fromEntries(conditionNames(analysis).map(({ name }) => [name, Boolean(options.defines?.[name])])),
    ),
  );
  connection.onDocumentSymbol(
    onDocument((snapshot) => services.outline(snapshot.analysis).map((item) => results.toLspSymbol(snapshot, item))),
  );
  connection.onFoldingRanges(
    onDocument((snapshot) => results.toLspFoldingRanges(snapshot, services.foldingRanges(snapshot.analysis))),
  );
  connection.languages.semanticTokens.on(async (params, token) => {
    const answer = onDocument((snapshot) => results.toLspTokens(snapshot, services.semanticTokens(snapshot.analysis)));
    return (await answer(params, token)) ?? { data: [] };
  });
  connection.languages.inlayHint.on(
    onDocument((snapshot, { range }: lsp.InlayHintParams) => {
      const [start, end] = [snapshot.offsetAt(range.start), snapshot.offsetAt(range.end)];
      return services
        .inlayHints(snapshot.analysis)
        .filter(({ offset }) => start <= offset && offset <= end)
        .map(({ offset, label }) => ({
          position: snapshot.positionAt(offset),
          label,
          kind: lsp.InlayHintKind.Type,
        }));
    }),
  );
  connection.onCodeAction(
    onAnyDocument((snapshot, { range, context: { only } }: lsp.CodeActionParams) =>
      only === undefined || only.includes(lsp.CodeActionKind.QuickFix) ? quickFixes(snapshot, range) : [],
    ),
  );
  connection.onDocumentFormatting(onDocument(formatDocument));
  connection.onRequest(TRANSLATE, onDocument(translate));
}
