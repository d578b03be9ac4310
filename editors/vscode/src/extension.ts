/** The entry point: connects VS Code's commands and events to the language server's life. */

import * as vscode from "vscode";

import { Server } from "./server";
import { SERVER_PATH_SETTING } from "./settings";

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("DL-programs", { log: true });
  server = new Server(log);
  const restart = server.restart.bind(server);

  context.subscriptions.push(
    log,
    vscode.commands.registerCommand("dlp.restartServer", () => restart("as asked")),
    vscode.commands.registerCommand("dlp.showLogs", () => {
      log.show();
    }),
    vscode.workspace.onDidGrantWorkspaceTrust(() => restart("as the workspace is now trusted")),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration(SERVER_PATH_SETTING)) {
        await restart(`as ${SERVER_PATH_SETTING} changed`);
      }
    }),
  );
  await server.start();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
