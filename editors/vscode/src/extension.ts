/** The entry point: connects VS Code's commands and events to the server and the views. */

import * as vscode from "vscode";

import { commands } from "./commands";
import { onDocumentOfOurs } from "./documents";
import { openExample } from "./example";
import { PrivateEnvironment } from "./install/environment";
import { Server } from "./server/server";
import { underlines } from "./server/underlines";
import { SERVER_PATH_SETTING } from "./settings";
import { views } from "./views";

let running: Server | undefined;

/** Any file activates the extension, since an ontology has no language id of its own. */
export function activate(context: vscode.ExtensionContext): void {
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
      server.refresh("as the workspace is now trusted"),
    ),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration(SERVER_PATH_SETTING)) {
        await server.refresh(`as ${SERVER_PATH_SETTING} changed`);
      }
    }),
    onDocumentOfOurs(() => void server.wake()),
  );
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
