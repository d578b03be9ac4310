/** Notices changes on disk to programs, ontologies and project files. */

import path from "node:path";

import * as vscode from "vscode";
import { FileChangeType, type FileEvent } from "vscode-languageclient/node";

import { isOntology, isProgram } from "../documents";
import { WATCHED_NAMES } from "./files";

/** Watches the workspace, and the folder of each program or ontology that is opened outside it. */
export class FileWatcher implements vscode.Disposable {
  private readonly subscriptions: vscode.Disposable[] = [];
  private readonly outsideFolders = new Set<string>();

  constructor(private readonly onChange: (change: FileEvent) => void) {
    this.watch(`**/${WATCHED_NAMES}`);
    const watchBeside = this.watchBeside.bind(this);
    vscode.workspace.textDocuments.forEach(watchBeside);
    this.subscriptions.push(vscode.workspace.onDidOpenTextDocument(watchBeside));
  }

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions).dispose();
  }

  private watchBeside(document: vscode.TextDocument): void {
    const { uri } = document;
    const isOurs = isProgram(document) || isOntology(document);
    if (!isOurs || uri.scheme !== "file" || vscode.workspace.getWorkspaceFolder(uri)) {
      return;
    }
    const folder = path.dirname(uri.fsPath);
    if (!this.outsideFolders.has(folder)) {
      this.outsideFolders.add(folder);
      this.watch(new vscode.RelativePattern(vscode.Uri.file(folder), WATCHED_NAMES));
    }
  }

  private watch(pattern: vscode.GlobPattern): void {
    const watcher = vscode.workspace.createFileSystemWatcher(pattern);
    const reportAs = (type: FileChangeType) => (uri: vscode.Uri) => {
      this.onChange({ uri: uri.toString(), type });
    };
    this.subscriptions.push(
      watcher,
      watcher.onDidCreate(reportAs(FileChangeType.Created)),
      watcher.onDidChange(reportAs(FileChangeType.Changed)),
      watcher.onDidDelete(reportAs(FileChangeType.Deleted)),
    );
  }
}
