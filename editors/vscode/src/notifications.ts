/** Notifications, whose text is never taken for links and whose buttons run commands. */

import * as vscode from "vscode";
import { MessageType, type ShowMessageParams } from "vscode-languageclient/node";

import { inert } from "./inert";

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
  void vscode.window.showErrorMessage(inert(message), ...buttons).then((choice) => choice?.press());
}

/** Shows a message of the server's. */
export function showMessage({ type, message }: ShowMessageParams): void {
  if (type === MessageType.Error) {
    showError(message);
  } else if (type === MessageType.Warning) {
    void vscode.window.showWarningMessage(inert(message));
  } else {
    void vscode.window.showInformationMessage(inert(message));
  }
}
