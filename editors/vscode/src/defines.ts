import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';

/** Lists the names that the open shader's conditions test, each with a check box. */
export function offerDefines(client: LanguageClient): vscode.Disposable {
  return vscode.commands.registerCommand('wgslc.switchDefines', async () => {
    const shader = vscode.window.activeTextEditor?.document;
    if (shader?.languageId !== 'wgsl') return;
    const textDocument = { uri: shader.uri.toString() };
    const states = await client.sendRequest<Record<string, boolean> | null>('wgslc/defines', { textDocument });
    const items = Object.entries(states ?? {}).map(([label, picked]) => ({ label, picked }));
    if (items.length === 0) {
      void vscode.window.showInformationMessage('This shader has no conditions.');
      return;
    }
    const chosen = await vscode.window.showQuickPick(items, { canPickMany: true, title: 'The defines that are on' });
    const changed = items.filter((item) => chosen !== undefined && chosen.includes(item) !== item.picked);
    await vscode.commands.executeCommand(
      'wgslc.setDefines',
      Object.fromEntries(changed.map(({ label, picked }) => [label, !picked])),
    );
  });
}
