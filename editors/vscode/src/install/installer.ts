/** Installation as the user sees it: the offer, the progress, and what went wrong. */

import * as vscode from "vscode";

import { explain } from "../errors";
import { button, openSetting, SHOW_LOGS, showError } from "../notifications";
import { PYTHON_SETTING, SERVER_PATH_SETTING, textSetting } from "../settings";
import type { PrivateEnvironment } from "./environment";
import { findPython, NoPythonError } from "./python";

const GET_PYTHON = button(
  "Get Python",
  "vscode.open",
  vscode.Uri.parse("https://www.python.org/downloads/"),
);

export async function offerInstallation(): Promise<void> {
  const choice = await vscode.window.showInformationMessage(
    "DL-programs needs its language server. Install it into a private Python environment? " +
      "Its dependencies are downloaded with pip.",
    button("Install", "dlp.installServer"),
    { ...openSetting(SERVER_PATH_SETTING), title: "Use My Own" },
  );
  await choice?.press();
}

/** Installs the carried wheel. A failure is reported to the user, and not thrown. */
export async function install(
  environment: PrivateEnvironment,
  log: vscode.LogOutputChannel,
): Promise<void> {
  const title = `${environment.find() ? "Updating" : "Installing"} the language server`;
  const options = { title, location: vscode.ProgressLocation.Notification, cancellable: true };
  await vscode.window.withProgress(options, async (progress, token) => {
    const cancellation = new AbortController();
    token.onCancellationRequested(() => {
      cancellation.abort();
    });
    try {
      const python = await findPython(textSetting(PYTHON_SETTING), process.env.PATH ?? "");
      log.info(`${title}, with ${python}.`);
      await environment.install(python, {
        signal: cancellation.signal,
        onStep: (message) => {
          progress.report({ message });
        },
        onOutput: (line) => {
          log.info(line);
        },
      });
    } catch (error) {
      log.error(explain(error));
      if (!token.isCancellationRequested) {
        const help =
          error instanceof NoPythonError ? [GET_PYTHON, openSetting(PYTHON_SETTING)] : [SHOW_LOGS];
        showError(explain(error), ...help, button("Try Again", "dlp.installServer"));
      }
    }
  });
}
