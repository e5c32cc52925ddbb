/** Starts the language server that is packed beside this file, once a document needs it. */
import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { offerDefines } from './defines.ts';
import { offerTranslations } from './translations.ts';

/** Other schemes hold such things as the old side of a diff, whose errors are not the user's to mend. */
const SCHEMES = ['file', 'untitled'];
const SCRIPT_LANGUAGES = ['javascript', 'javascriptreact', 'typescript', 'typescriptreact'];
const SIGN_OF_SHADER = /wgsl\s*(?:\*\/|`)|createShaderModule|@(?:vertex|fragment|compute)\b/i;

function startOnDemand(
  client: LanguageClient,
  isNeeded: (document: vscode.TextDocument) => boolean,
): vscode.Disposable {
  let isStarted = false;
  const consider = (document: vscode.TextDocument): void => {
    if (isStarted || !isNeeded(document)) return;
    isStarted = true;
    void client.start();
  };
  vscode.workspace.textDocuments.forEach(consider);
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(consider),
    vscode.workspace.onDidChangeTextDocument(({ document }) => consider(document)),
    { dispose: () => isStarted && client.dispose() },
  );
}

export function activate(context: vscode.ExtensionContext): void {
  const server = { module: context.asAbsolutePath('dist/server.cjs'), transport: TransportKind.stdio };
  const selectorOf = (languages: string[]) =>
    languages.flatMap((language) => SCHEMES.map((scheme) => ({ language, scheme })));
  const shaders = new LanguageClient('wgslc', 'wgslc', server, { documentSelector: selectorOf(['wgsl']) });
  // A client offers all that its server can do, and formatting or renaming a script is for the script's own server.
  const scripts = new LanguageClient('wgslc-templates', 'wgslc in templates', server, {
    documentSelector: selectorOf(SCRIPT_LANGUAGES),
    initializationOptions: { scripts: true },
  });
  context.subscriptions.push(
    startOnDemand(shaders, ({ languageId }) => languageId === 'wgsl'),
    startOnDemand(
      scripts,
      (document) => SCRIPT_LANGUAGES.includes(document.languageId) && SIGN_OF_SHADER.test(document.getText()),
    ),
    offerTranslations(shaders),
    offerDefines(shaders),
  );
}
