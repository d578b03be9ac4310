/** The extension's settings. All of them go to the server, which takes those that it knows. */

import * as vscode from "vscode";

export const SECTION = "dlp";
export const SERVER_PATH_SETTING = "dlp.server.path";

export function serverPath(): string {
  return vscode.workspace.getConfiguration().get<string | null>(SERVER_PATH_SETTING) ?? "";
}

export function settingsForServer(): Record<string, unknown> {
  return { [SECTION]: vscode.workspace.getConfiguration().get(SECTION) };
}
