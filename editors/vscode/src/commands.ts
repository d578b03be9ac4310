/** Registers commands, so that a failure reaches the user as its message alone. */

import * as vscode from "vscode";

import { explain } from "./errors";
import { showError } from "./notifications";

export function commands(
  handlers: Record<string, (argument: never) => unknown>,
): vscode.Disposable {
  const registered = Object.entries(handlers).map(([name, handler]) =>
    vscode.commands.registerCommand(name, async (argument: never) => {
      try {
        await handler(argument);
      } catch (error) {
        if (!(error instanceof vscode.CancellationError)) {
          showError(explain(error));
        }
      }
    }),
  );
  return vscode.Disposable.from(...registered);
}
