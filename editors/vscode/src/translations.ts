/** Shows a shader's MSL, HLSL or GLSL in a read-only document, which is compiled again when the shader is saved. */
import * as vscode from 'vscode';
import { type Diagnostic, DiagnosticSeverity, type LanguageClient } from 'vscode-languageclient/node';

interface Translation {
  readonly code: string | null;
  readonly diagnostics: readonly Diagnostic[];
}

const SCHEME = 'wgslc';

/** `language` colours the output. VS Code knows neither MSL, which is a dialect of C++, nor GLSL. */
const TARGETS = [
  { command: 'wgslc.showMsl', target: 'msl', extension: 'metal', language: 'cpp' },
  { command: 'wgslc.showHlsl', target: 'hlsl', extension: 'hlsl', language: 'hlsl' },
  { command: 'wgslc.showGlsl', target: 'glsl', extension: 'glsl', language: 'c' },
] as const;

type Target = (typeof TARGETS)[number];

/** The path names the tab, and the rest says what to compile. */
function outputOf(shader: vscode.Uri, { target, extension }: Target): vscode.Uri {
  const path = `${shader.path.replace(/\.w[eg]sl$/, '')}.${extension}`;
  return vscode.Uri.from({ scheme: SCHEME, path, query: shader.toString(), fragment: target });
}

function failureText(diagnostics: readonly Diagnostic[]): string {
  const errors = diagnostics
    .filter(({ severity }) => severity === DiagnosticSeverity.Error)
    .map(
      ({ range, message }) => `Line ${range.start.line + 1}: ${typeof message === 'string' ? message : message.value}`,
    );
  return `${['The shader cannot be compiled.', ...errors].join('\n').replace(/^/gm, '// ')}\n`;
}

async function translate(client: LanguageClient, { query, fragment }: vscode.Uri): Promise<string> {
  const params = { textDocument: { uri: query }, target: fragment };
  const translation = await client.sendRequest<Translation | null>('wgslc/translate', params);
  if (translation === null) return '// The shader is not open as a file.\n';
  return translation.code ?? failureText(translation.diagnostics);
}

export function offerTranslations(client: LanguageClient): vscode.Disposable {
  const outdated = new vscode.EventEmitter<vscode.Uri>();
  const show = async (target: Target): Promise<void> => {
    const shader = vscode.window.activeTextEditor?.document;
    if (shader?.languageId !== 'wgsl') return;
    const uri = outputOf(shader.uri, target);
    outdated.fire(uri);
    const output = await vscode.workspace.openTextDocument(uri);
    await vscode.languages.setTextDocumentLanguage(output, target.language);
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
  };
  return vscode.Disposable.from(
    outdated,
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: outdated.event,
      provideTextDocumentContent: (uri) => translate(client, uri),
    }),
    vscode.workspace.onDidSaveTextDocument(({ uri, languageId }) => {
      if (languageId === 'wgsl') for (const target of TARGETS) outdated.fire(outputOf(uri, target));
    }),
    ...TARGETS.map((target) => vscode.commands.registerCommand(target.command, () => show(target))),
  );
}
