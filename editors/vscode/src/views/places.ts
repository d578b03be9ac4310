/** Places in files: naming them, and going there. */

import path from "node:path";

import * as vscode from "vscode";
import type { Location, Range } from "vscode-languageclient/node";

export function nameOf(uri: vscode.Uri): string {
  return path.posix.basename(uri.path);
}

export function fileAndLine({ uri, range }: Location): string {
  return `${nameOf(vscode.Uri.parse(uri))}:${range.start.line + 1}`;
}

export function asRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

/** Never opens a preview tab, which would close the program if that is in one too. */
export async function reveal(location: Location, viewColumn?: vscode.ViewColumn): Promise<void> {
  const options = { selection: asRange(location.range), preview: false, viewColumn };
  await vscode.window.showTextDocument(vscode.Uri.parse(location.uri), options);
}
