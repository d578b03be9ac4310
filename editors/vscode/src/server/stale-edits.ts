/** Finds edits that were worked out for another text than the one that their document has. */

import * as vscode from "vscode";
import { TextDocumentEdit, type WorkspaceEdit } from "vscode-languageclient/node";

import { nameOf } from "../views/places";

export class StaleEditError extends Error {}

/**
 * Throws if the edit could land on the wrong lines. An edit without a version is for the text on
 * disk, which is all that the server knows of a file with an unusual extension.
 */
export function refuseIfStale(edit: WorkspaceEdit | null | undefined): void {
  const changes = edit?.documentChanges?.filter((change) => TextDocumentEdit.is(change)) ?? [];
  for (const { uri, version } of changes.map(({ textDocument }) => textDocument)) {
    const target = vscode.Uri.parse(uri).toString();
    const document = vscode.workspace.textDocuments.find((open) => String(open.uri) === target);
    if (document && (version === null ? document.isDirty : version !== document.version)) {
      const advice = version === null ? "Save it, then try again." : "Try again.";
      throw new StaleEditError(
        `${nameOf(document.uri)} has changes that the language server has not seen. ${advice}`,
      );
    }
  }
}
