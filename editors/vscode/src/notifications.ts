/** Notifications whose buttons run commands. */

import * as vscode from "vscode";

export interface Button extends vscode.MessageItem {
  press(): Thenable<unknown>;
}

export function button(title: string, command: string, ...args: unknown[]): Button {
  return { title, press: () => vscode.commands.executeCommand(command, ...args) };
}

export const SHOW_LOGS = button("Show Logs", "dlp.showLogs");

export function openSetting(name: string): Button {
  return button("Open Setting", "workbench.action.openSettings", name);
}

export function showError(message: string, ...buttons: Button[]): void {
  void vscode.window.showErrorMessage(message, ...buttons).then((choice) => choice?.press());
}
