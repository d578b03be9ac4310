/** The program that the views are about, and what the server last said of it. */

import * as vscode from "vscode";

import { isOntology, isProgram } from "../documents";
import type { Status } from "../protocol";
import type { Phase, Server } from "../server/server";
import { CHECK_ONTOLOGIES_SETTING } from "../settings";

/**
 * The current program is the last that was active, so it stays while its ontology is edited. An
 * ontology that no open program uses takes the place of a program.
 */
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
        this.statuses.set(plain(status.uri), status);
        if (status === this.status) {
          this.changes.fire();
        }
        this.followOntology();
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
        this.followOntology();
      }),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration(CHECK_ONTOLOGIES_SETTING)) {
          this.forgetOntologies();
          this.followOntology();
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
    if (document && isProgram(document)) {
      this.select(document.uri);
    } else {
      this.followOntology();
    }
  }

  private followOntology(): void {
    const document = vscode.window.activeTextEditor?.document;
    if (document === undefined || document.isClosed || !isOntology(document)) {
      return;
    }
    const users = [...this.statuses.values()]
      .filter(({ ontologies }) => ontologies?.some((uri) => plain(uri) === String(document.uri)))
      .map(({ uri }) => vscode.Uri.parse(uri));
    this.select(users.find((uri) => this.isCurrent(uri)) ?? users[0] ?? document.uri);
  }

  private forgetOntologies(): void {
    const isProgramCurrent = vscode.workspace.textDocuments.some(
      (document) => this.isCurrent(document.uri) && isProgram(document),
    );
    if (!isProgramCurrent) {
      this.select(undefined);
    }
  }
}

/** Returns a URI of the server's as VS Code spells it. */
function plain(uri: string): string {
  return vscode.Uri.parse(uri).toString();
}
