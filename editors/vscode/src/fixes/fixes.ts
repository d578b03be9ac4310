/** Previews a fix, applies it, and takes it back. */

import * as vscode from "vscode";

import { type Fix, FIX_EDIT } from "../protocol";
import type { Server } from "../server/server";
import { type Change, changesOf, make, reversed } from "./changes";
import { Preview } from "./preview";

export class Fixes implements vscode.Disposable {
  private readonly diffs = new Preview();
  private previewed: Fix | undefined;
  /** What would reverse the last fix, until one of its files is edited again. */
  private reversal: readonly Change[] = [];

  private readonly listener = vscode.workspace.onDidChangeTextDocument((event) => {
    const change = this.reversal.find(({ uri }) => uri.toString() === String(event.document.uri));
    if (change && event.document.getText() !== change.before) {
      this.remember([]);
    }
  });

  constructor(private readonly server: Server) {}

  async preview(fix: Fix): Promise<void> {
    await this.diffs.show(`Preview: ${fix.title}`, await this.changes(fix));
    this.previewed = fix;
  }

  async apply(fix = this.previewed): Promise<void> {
    if (fix === undefined) {
      throw new Error("Choose a fix in the Conflicts view first.");
    }
    const changes = await this.changes(fix);
    await this.diffs.close();
    await make(changes);
    this.remember(changes.map(reversed));
  }

  async undo(): Promise<void> {
    await make(this.reversal);
    this.remember([]);
  }

  dispose(): void {
    this.diffs.dispose();
    this.listener.dispose();
  }

  private async changes({ offer }: Fix): Promise<Change[]> {
    return changesOf(await this.server.request(FIX_EDIT, { offer }));
  }

  private remember(reversal: readonly Change[]): void {
    this.reversal = reversal;
    void vscode.commands.executeCommand("setContext", "dlp.canUndoFix", reversal.length > 0);
  }
}
