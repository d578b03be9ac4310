/** Shows changes as diffs, without touching their files. */

import * as vscode from "vscode";

import type { Change } from "./changes";
import { splice } from "./splices";

const SCHEME = "dlp-preview";

export class Preview implements vscode.Disposable {
  private readonly texts = new Map<string, string>();
  private readonly provider = vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: ({ query }) => this.texts.get(query),
  });
  private serial = 0;

  /** Replaces the last preview. Each file gets a tab, and the focus stays where it is. */
  async show(title: string, changes: readonly Change[]): Promise<void> {
    await this.close();
    for (const { uri, before, splices } of changes) {
      // The editor keeps a document's text for as long as it likes, so no address is used twice.
      const query = String(this.serial++);
      this.texts.set(query, splice(before, splices)[0]);
      const after = uri.with({ scheme: SCHEME, query });
      const options = { preview: false, preserveFocus: true };
      await vscode.commands.executeCommand("vscode.diff", uri, after, title, options);
    }
  }

  async close(): Promise<void> {
    const tabs = vscode.window.tabGroups.all
      .flatMap((group) => group.tabs)
      .filter(({ input }) => input instanceof vscode.TabInputTextDiff && isOurs(input.modified));
    await vscode.window.tabGroups.close(tabs, true);
    this.texts.clear();
  }

  dispose(): void {
    this.provider.dispose();
  }
}

function isOurs({ scheme }: vscode.Uri): boolean {
  return scheme === SCHEME;
}
