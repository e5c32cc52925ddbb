/** The life of a connection: the handshake, settings, and the files that are watched. */
import * as lsp from 'vscode-languageserver';
import manifest from '../../../../package.json' with { type: 'json' };
import { pathOf } from './project-files.ts';
import { answerRequests, CAPABILITIES, SCRIPT_CAPABILITIES } from './requests.ts';
import { hasSection, SECTION } from './settings.ts';
import { Workspace } from './workspace.ts';

function pathsOf(folders: readonly { readonly uri: string }[]): string[] {
  return folders.flatMap(({ uri }) => pathOf(uri) ?? []);
}

export function serve(connection: lsp.Connection): void {
  const workspace = new Workspace(connection);
  const { files } = workspace.project;
  let client: lsp.ClientCapabilities = {};

  /** A client may turn a request of ours down, and the server still works. */
  const logFailure = (error: unknown): void => connection.console.warn(String(error));
  const pullSettings = (): void => {
    if (!client.workspace?.configuration) return;
    connection.workspace.getConfiguration(SECTION).then((settings) => workspace.configure(settings), logFailure);
  };

  connection.onInitialize(({ capabilities, initializationOptions, workspaceFolders, rootUri }) => {
    client = capabilities;
    files.folders = pathsOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
    workspace.initialize(initializationOptions);
    const offered = initializationOptions?.scripts === true ? SCRIPT_CAPABILITIES : CAPABILITIES;
    return { capabilities: offered, serverInfo: { name: manifest.name, version: manifest.version } };
  });

  connection.onInitialized(() => {
    const { didChangeConfiguration, didChangeWatchedFiles, workspaceFolders } = client.workspace ?? {};
    if (didChangeConfiguration?.dynamicRegistration)
      connection.client.register(lsp.DidChangeConfigurationNotification.type, { section: SECTION }).catch(logFailure);
    if (didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = [{ globPattern: '**/*.{json,jsonc,toml,wgsl,wesl,tmpl}' }];
      connection.client.register(lsp.DidChangeWatchedFilesNotification.type, { watchers }).catch(logFailure);
    }
    if (workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const gone = pathsOf(removed);
        files.folders = [...files.folders.filter((folder) => !gone.includes(folder)), ...pathsOf(added)];
        workspace.refreshAll();
      });
    }
    pullSettings();
  });

  connection.onDidChangeConfiguration(({ settings }) => {
    if (client.workspace?.configuration && !hasSection(settings)) pullSettings();
    else workspace.configure(settings);
  });
  connection.onDidChangeWatchedFiles(({ changes }) => workspace.filesChanged(changes.map(({ uri }) => pathOf(uri))));

  answerRequests(connection, workspace, () => client);
  connection.listen();
}
