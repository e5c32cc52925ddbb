/** The open shaders, their settings, and the diagnostics that follow each change. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Defines } from '@wgslc/compiler';
import { CONFIG_NAME, isShaderPath } from '@wgslc/node/project';
import {
  type CancellationToken,
  type Connection,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  TextDocuments,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Analysis } from '../types.ts';
import { allDiagnostics } from './diagnostics.ts';
import { Project } from './project.ts';
import { ProjectFiles, pathOf } from './project-files.ts';
import { readSettings, type Settings } from './settings.ts';
import { Snapshot } from './snapshot.ts';

/** The connection takes one turn of the event loop to read a message, one to decode it and one to deliver it. */
const TURNS_FOR_A_MESSAGE = 3;

/** Lets an edit or a cancellation that has already been sent arrive, which may spare us a check. */
async function letMessagesArrive(): Promise<void> {
  for (let turn = 0; turn < TURNS_FOR_A_MESSAGE; turn++) await nextTurn();
}

function includeLines(text: string | undefined): string {
  return text?.match(/^[ \t]*#.*/gm)?.join() ?? '';
}

export class Workspace {
  readonly project = new Project(new ProjectFiles(), {});
  private initialSettings: Settings = {};
  private readonly connection: Connection;
  private readonly documents = new TextDocuments(TextDocument);
  private readonly snapshots = new Map<string, Snapshot>();

  constructor(connection: Connection) {
    this.connection = connection;
    this.documents.onDidChangeContent(({ document }) => this.edited(document));
    // An editor that watches no files still gets to see a changed layout or a new file.
    this.documents.onDidSave(() => this.refreshAll());
    this.documents.onDidClose(({ document }) => {
      const { uri } = document;
      this.snapshots.delete(uri);
      this.project.files.closed(document);
      void connection.sendDiagnostics({ uri, diagnostics: [] });
      this.refreshUsersOf([pathOf(uri)]);
    });
    this.documents.listen(connection);
  }

  /** The options given at the start hold wherever later settings are silent. */
  initialize(options: unknown): void {
    this.initialSettings = this.read(options);
    this.project.settings = this.initialSettings;
  }

  configure(given: unknown): void {
    const settings = { ...this.initialSettings, ...this.read(given) };
    if (JSON.stringify(settings) === JSON.stringify(this.project.settings)) return;
    this.project.settings = settings;
    this.refreshAll();
  }

  switchDefines(defines: Defines): void {
    this.project.switchedDefines = { ...this.project.switchedDefines, ...defines };
    this.refreshAll();
  }

  refreshAll(): void {
    this.project.files.forgetList();
    this.project.forgetHosts();
    for (const document of this.documents.all()) this.refresh(document);
  }

  /** Checks again the documents that read one of these files, or looked for it. */
  filesChanged(paths: readonly (string | null)[]): void {
    this.project.files.forgetList();
    if (paths.some((path) => path !== null && (isShaderPath(path) || path.endsWith(`/${CONFIG_NAME}`))))
      this.refreshAll();
    else this.refreshUsersOf(paths);
  }

  /** The other shaders of the workspace that hold the word, and so may mention what it names. */
  othersWith(word: string, { path }: Snapshot): Analysis[] {
    const { files } = this.project;
    files.forgetList();
    const holders = files.shaders.filter((other) => other !== path && files.textOf(other)?.includes(word));
    return holders.flatMap(
      (other) => (this.snapshots.get(files.uriOf(other)) ?? Snapshot.ofFile(other, this.project))?.analysis ?? [],
    );
  }

  /** Answers a request from the text as it was when the request came. `null` for a document that is not open. */
  async answer<Result>(
    uri: string,
    token: CancellationToken,
    respond: (snapshot: Snapshot) => Result,
  ): Promise<Result | null> {
    const snapshot = this.snapshots.get(uri);
    if (snapshot === undefined) return null;
    if (!snapshot.isAnalyzed) await letMessagesArrive();
    if (token.isCancellationRequested)
      throw new ResponseError(LSPErrorCodes.RequestCancelled, 'the request was cancelled');
    return respond(snapshot);
  }

  private read(given: unknown): Settings {
    return readSettings(given, (message) => {
      void this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    });
  }

  private edited(document: TextDocument): void {
    const before = this.snapshots.get(document.uri);
    const path = pathOf(document.uri);
    const textBefore = before?.text ?? (path === null ? '' : (this.project.files.textOf(path) ?? ''));
    this.project.files.opened(document);
    this.refresh(document);
    if (includeLines(textBefore) !== includeLines(document.getText())) this.refreshAll();
    else if (textBefore !== document.getText()) this.refreshUsersOf([path]);
  }

  private refreshUsersOf(paths: readonly (string | null)[]): void {
    for (const document of this.documents.all()) {
      const consulted = this.snapshots.get(document.uri)?.consulted;
      if (paths.some((path) => path !== null && consulted?.has(path))) this.refresh(document);
    }
  }

  private refresh(document: TextDocument): void {
    const snapshot = new Snapshot(document, this.project);
    this.snapshots.set(document.uri, snapshot);
    this.publish(snapshot).catch((error) => this.connection.console.error(String(error)));
  }

  private async publish(snapshot: Snapshot): Promise<void> {
    const { uri, version } = snapshot.document;
    await letMessagesArrive();
    if (this.snapshots.get(uri) !== snapshot) return;
    const diagnostics = allDiagnostics(snapshot);
    await this.connection.sendDiagnostics({ uri, version, diagnostics });
  }
}
