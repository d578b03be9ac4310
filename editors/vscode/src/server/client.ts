/** The protocol client, as this extension configures it. */

import type { ChildProcess } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";

import type * as vscode from "vscode";
import {
  CloseAction,
  type InitializeParams,
  ErrorAction,
  LanguageClient,
  ShowMessageNotification,
} from "vscode-languageclient/node";

import { showMessage } from "../notifications";
import { settingsForServer } from "../settings";
import { DOCUMENTS } from "./files";
import { MIDDLEWARE } from "./middleware";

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
      middleware: MIDDLEWARE,
      initializationFailedHandler: () => false,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue }),
        closed: () => ({ action: CloseAction.DoNotRestart }),
      },
    });
    this.onNotification(ShowMessageNotification.type, showMessage);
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
