/** A fix as changes to whole files, which can be shown, made and reversed. */

import * as vscode from "vscode";
import { TextDocumentEdit, type TextEdit, type WorkspaceEdit } from "vscode-languageclient/node";

import { asRange, nameOf } from "../views/places";
import { type Splice, splice } from "./splices";

export interface Change {
  readonly uri: vscode.Uri;
  readonly before: string;
  readonly splices: readonly Splice[];
}

export function changesOf({ changes, documentChanges }: WorkspaceEdit): Promise<Change[]> {
  const versioned = documentChanges?.filter((change) => TextDocumentEdit.is(change));
  const files =
    versioned?.map(({ textDocument, edits }) => [textDocument.uri, edits as TextEdit[]] as const) ??
    Object.entries(changes ?? {});
  return Promise.all(files.map(([uri, edits]) => changeOf(vscode.Uri.parse(uri), edits)));
}

async function changeOf(uri: vscode.Uri, edits: readonly TextEdit[]): Promise<Change> {
  const document = await vscode.workspace.openTextDocument(uri);
  const splices = edits.map(({ range, newText }) => {
    const { start, end } = asRange(range);
    return { start: document.offsetAt(start), end: document.offsetAt(end), text: newText };
  });
  return { uri, before: document.getText(), splices };
}

export function reversed({ uri, before, splices }: Change): Change {
  const [after, inverse] = splice(before, splices);
  return { uri, before: after, splices: inverse };
}

/** Makes all the changes as one step of the editor's history, or none. Saves nothing. */
export async function make(changes: readonly Change[]): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  for (const { uri, before, splices } of changes) {
    const document = await vscode.workspace.openTextDocument(uri);
    if (document.getText() !== before) {
      throw new Error(`${nameOf(uri)} has changed meanwhile, so it was left alone.`);
    }
    for (const { start, end, text } of splices) {
      const range = new vscode.Range(document.positionAt(start), document.positionAt(end));
      edit.replace(uri, range, text);
    }
  }
  if (!(await vscode.workspace.applyEdit(edit))) {
    throw new Error("The edit could not be made. Is the file read-only?");
  }
}
