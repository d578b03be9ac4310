/** The protocol client, as this extension configures it. */

import type { ChildProcess } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";

import * as vscode from "vscode";
import {
  CloseAction,
  type InitializeParams,
  ErrorAction,
  LanguageClient,
} from "vscode-languageclient/node";

import { settingsForServer } from "../settings";
import { DOCUMENTS } from "./files";

/** The server's code lens names commands that any editor can run. Here they open a view instead. */
const VIEWS = new Map([
  ["dlp.run", "dlp.showAnswerSets"],
  ["dlp.repair", "dlp.showConflicts"],
]);

export class Client extends LanguageClient {
  constructor(launch: () => Promise<ChildProcess>, log: vscode.LogOutputChannel) {
    // The server's own log arrives on stderr, and not all of it is errors.
    const copyToLog = (stream: Readable) =>
      createInterface(stream).on("line", (line) => {
        log.info(line);
      });

    super("dlp", "DL-programs", launch, {
      documentSelector: DOCUMENTS,
      initializationOptions: settingsForServer,
      outputChannel: log,
      stdioOptions: { stdout: copyToLog, stderr: copyToLog },
      middleware: {
        executeCommand: (command, args, next): unknown => {
          const view = VIEWS.get(command);
          return view
            ? vscode.commands.executeCommand(view, vscode.Uri.parse(String(args[0])))
            : next(command, args);
        },
      },
      initializationFailedHandler: () => false,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue }),
        closed: () => ({ action: CloseAction.DoNotRestart }),
      },
    });
  }

  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    params.capabilities.experimental = { dlpStatus: true };
  }

  /** Only logs. The base class shows several notifications for one failure; `Server` shows one. */
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}
