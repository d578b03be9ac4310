/** The protocol client, as this extension configures it. */

import type { ChildProcess } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";

import type * as vscode from "vscode";
import { CloseAction, ErrorAction, LanguageClient } from "vscode-languageclient/node";

import { DOCUMENTS } from "./files";
import { settingsForServer } from "./settings";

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
      initializationFailedHandler: () => false,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue }),
        closed: () => ({ action: CloseAction.DoNotRestart }),
      },
    });
  }

  /** Only logs. The base class shows several notifications for one failure; `Server` shows one. */
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}
