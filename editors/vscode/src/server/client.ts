/** The protocol client, as this extension configures it. */

import type { ChildProcess } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";

import type * as vscode from "vscode";
import {
  CloseAction,
  type DynamicFeature,
  type InitializeParams,
  ErrorAction,
  LanguageClient,
  ShowMessageNotification,
  type StaticFeature,
} from "vscode-languageclient/node";

import { showMessage } from "../notifications";
import { settingsForServer } from "../settings";
import { DOCUMENTS, PROGRAM_DOCUMENTS } from "./files";
import { MIDDLEWARE } from "./middleware";

/**
 * The features that are offered for programs alone. In an ontology they would compete with those of
 * the extension for its syntax: VS Code would ask which formatter to use, for one.
 */
const FOR_PROGRAMS = new Set([
  "textDocument/completion",
  "textDocument/documentHighlight",
  "textDocument/documentLink",
  "textDocument/documentSymbol",
  "textDocument/foldingRange",
  "textDocument/formatting",
  "textDocument/rangeFormatting",
  "textDocument/rename",
  "textDocument/semanticTokens",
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
      middleware: MIDDLEWARE,
      initializationFailedHandler: () => false,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue }),
        closed: () => ({ action: CloseAction.DoNotRestart }),
      },
    });
    this.onNotification(ShowMessageNotification.type, showMessage);
  }

  override registerFeature(feature: StaticFeature | DynamicFeature<unknown>): void {
    if ("registrationType" in feature && FOR_PROGRAMS.has(feature.registrationType.method)) {
      const initialize = feature.initialize.bind(feature);
      feature.initialize = (capabilities) => {
        initialize(capabilities, PROGRAM_DOCUMENTS);
      };
    }
    super.registerFeature(feature);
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
