/** The program that the views are about, and what the server last said of it. */

import * as vscode from "vscode";

import type { Status } from "../protocol";
import type { Phase, Server } from "../server/server";

/** The current program is the last that was active, so it stays while its ontology is edited. */
export class Programs implements vscode.Disposable {
  private readonly changes = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changes.event;

  phase: Phase = "started";
  current: vscode.Uri | undefined;
  private readonly statuses = new Map<string, Status>();
  private readonly listeners: vscode.Disposable;

  constructor(server: Server) {
    this.listeners = vscode.Disposable.from(
      server.onPhase((phase) => {
        this.phase = phase;
        this.statuses.clear();
        this.changes.fire();
      }),
      server.onStatus((status) => {
        this.statuses.set(vscode.Uri.parse(status.uri).toString(), status);
        if (status === this.status) {
          this.changes.fire();
        }
      }),
      vscode.window.onDidChangeActiveTextEditor(() => {
        this.followEditor();
      }),
      // A change of language closes a document and opens it again.
      vscode.workspace.onDidOpenTextDocument(() => {
        this.followEditor();
      }),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => {
        this.statuses.delete(uri.toString());
        if (this.isCurrent(uri)) {
          this.select(undefined);
        }
      }),
    );
    this.followEditor();
  }

  get status(): Status | undefined {
    return this.current && this.statuses.get(this.current.toString());
  }

  select(uri: vscode.Uri | undefined): void {
    if (!this.isCurrent(uri)) {
      this.current = uri;
      this.changes.fire();
    }
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private isCurrent(uri: vscode.Uri | undefined): boolean {
    return uri?.toString() === this.current?.toString();
  }

  private followEditor(): void {
    const document = vscode.window.activeTextEditor?.document;
    if (document?.languageId === "dlp" && ["file", "untitled"].includes(document.uri.scheme)) {
      this.select(document.uri);
    }
  }
}
