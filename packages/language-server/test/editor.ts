/** Plays an editor: it starts the built command, and talks to it through the protocol's own client library. */
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import * as lsp from 'vscode-languageserver-protocol/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

export const ROOT = join(import.meta.dirname, '../../..');
export const COMMAND = join(ROOT, 'dist/cli.cjs');

export class OpenFile {
  readonly document: TextDocument;
  private readonly editor: Editor;

  constructor(editor: Editor, uri: string, text: string) {
    this.editor = editor;
    this.document = TextDocument.create(uri, 'wgsl', 1, text);
  }

  get text(): string {
    return this.document.getText();
  }

  range(start: number, end: number): lsp.Range {
    return { start: this.document.positionAt(start), end: this.document.positionAt(end) };
  }

  change(...contentChanges: lsp.TextDocumentContentChangeEvent[]): Promise<void> {
    const { uri, version } = TextDocument.update(this.document, contentChanges, this.document.version + 1);
    const params = { textDocument: { uri, version }, contentChanges };
    return this.editor.connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, params);
  }

  edit(start: number, end: number, text: string): Promise<void> {
    return this.change({ range: this.range(start, end), text });
  }

  request<Result>(method: string, params: object = {}, token = lsp.CancellationToken.None): Promise<Result> {
    return this.editor.connection.sendRequest(method, { textDocument: { uri: this.document.uri }, ...params }, token);
  }

  requestAt<Result>(method: string, offset: number, params: object = {}): Promise<Result> {
    return this.request(method, { position: this.document.positionAt(offset), ...params });
  }

  complete(offset: number): Promise<lsp.CompletionList> {
    return this.requestAt('textDocument/completion', offset);
  }

  /** `allDiagnostics` without the hints, which only fade text. */
  async diagnostics(): Promise<lsp.Diagnostic[]> {
    return (await this.allDiagnostics()).filter(({ severity }) => severity !== lsp.DiagnosticSeverity.Hint);
  }

  /** Waits for diagnostics of the current version that have not been taken yet. */
  async allDiagnostics(): Promise<lsp.Diagnostic[]> {
    const { uri, version } = this.document;
    return (await this.editor.published((params) => params.uri === uri && params.version === version)).diagnostics;
  }
}

export class Editor {
  readonly connection: lsp.ProtocolConnection;
  readonly server: ChildProcessWithoutNullStreams;
  private unread: lsp.PublishDiagnosticsParams[] = [];
  private wake: () => void = () => undefined;
  private isClosed = false;
  private opened = 0;

  constructor(args: readonly string[] = [COMMAND, 'lsp', '--stdio']) {
    this.server = spawn(process.execPath, args);
    this.server.stderr.pipe(process.stderr);
    // Through this, a test can hold messages back by corking the server's input.
    const outgoing = new PassThrough();
    outgoing.pipe(this.server.stdin);
    this.connection = lsp.createProtocolConnection(this.server.stdout, outgoing);
    this.connection.onNotification(lsp.PublishDiagnosticsNotification.type, (params) => {
      this.unread.push(params);
      this.wake();
    });
    this.connection.onClose(() => {
      this.isClosed = true;
      this.connection.dispose();
      this.wake();
    });
    this.connection.listen();
  }

  static async start(params: Partial<lsp.InitializeParams> = {}): Promise<Editor> {
    const editor = new Editor();
    await editor.initialize(params);
    return editor;
  }

  async initialize(params: Partial<lsp.InitializeParams> = {}): Promise<lsp.InitializeResult> {
    const defaults = { processId: process.pid, rootUri: null, capabilities: {} };
    const result = await this.connection.sendRequest(lsp.InitializeRequest.type, { ...defaults, ...params });
    await this.connection.sendNotification(lsp.InitializedNotification.type, {});
    return result;
  }

  async open(text: string, uri = `untitled:shader-${this.opened++}`): Promise<OpenFile> {
    const textDocument = { uri, languageId: uri.endsWith('.ts') ? 'typescript' : 'wgsl', version: 1, text };
    await this.connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument });
    return new OpenFile(this, uri, text);
  }

  /** The first unread diagnostics that fit. Earlier ones of the same file are dropped. */
  async published(fits: (params: lsp.PublishDiagnosticsParams) => boolean): Promise<lsp.PublishDiagnosticsParams> {
    while (!this.unread.some(fits)) {
      if (this.isClosed) throw new Error('the server has ended');
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    const position = this.unread.findIndex(fits);
    const found = this.unread[position];
    this.unread = this.unread.filter(({ uri }, index) => index > position || uri !== found.uri);
    return found;
  }

  /** Returns the server's exit code. */
  async stop(): Promise<number> {
    const exited = once(this.server, 'exit');
    await this.connection.sendRequest(lsp.ShutdownRequest.type);
    await this.connection.sendNotification(lsp.ExitNotification.type);
    return (await exited)[0];
  }
}
