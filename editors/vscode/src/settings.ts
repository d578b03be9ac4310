/** The extension's settings. All of them go to the server, which takes those that it knows. */

import * as vscode from "vscode";

export const SECTION = "dlp";
export const SERVER_PATH_SETTING = "dlp.server.path";
export const PYTHON_SETTING = "dlp.server.python";
export const CHECK_ONTOLOGIES_SETTING = "dlp.checkOntologies";

export function checksOntologies(): boolean {
  return vscode.workspace.getConfiguration().get(CHECK_ONTOLOGIES_SETTING) !== false;
}

export function textSetting(name: string): string {
  return vscode.workspace.getConfiguration().get<string | null>(name)?.trim() ?? "";
}

/** How many answer sets "All" lists before it pauses. */
export function answerSetLimit(): number {
  const limit = vscode.workspace.getConfiguration(SECTION).get<number>("answerSets.limit", 0);
  return limit >= 1 ? Math.floor(limit) : Infinity;
}

export function settingsForServer(): Record<string, unknown> {
  return { [SECTION]: vscode.workspace.getConfiguration().get(SECTION) };
}
