/** The entry point: connects VS Code's commands and events to the server and the views. */

import * as vscode from "vscode";

import { commands } from "./commands";
import { openExample } from "./example";
import { PrivateEnvironment } from "./install/environment";
import { Server } from "./server/server";
import { underlines } from "./server/underlines";
import { SERVER_PATH_SETTING } from "./settings";
import { views } from "./views";

let running: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("DL-programs", { log: true });
  const storage = context.globalStorageUri.fsPath;
  const environment = new PrivateEnvironment(storage, context.asAbsolutePath("dist/wheel"));
  const server = new Server(environment, log);
  running = server;

  context.subscriptions.push(
    log,
    underlines(),
    views(server, context.extensionUri),
    commands({
      "dlp.installServer": () => server.install(),
      "dlp.restartServer": () => server.restart("as asked"),
      "dlp.openExample": () => openExample(context.asAbsolutePath("dist/example")),
      "dlp.showLogs": () => {
        log.show();
      },
    }),
    vscode.workspace.onDidGrantWorkspaceTrust(() =>
      server.restart("as the workspace is now trusted"),
    ),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration(SERVER_PATH_SETTING)) {
        await server.restart(`as ${SERVER_PATH_SETTING} changed`);
      }
    }),
  );
  await server.start();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
