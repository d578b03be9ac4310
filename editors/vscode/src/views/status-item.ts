/** The current program's state, in the status bar. A click takes the natural next step. */

import * as vscode from "vscode";

import { inert } from "../inert";
import type { Programs } from "./programs";
import { situationOf } from "./situation";

export function statusItem(programs: Programs): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Left);
  item.name = "DL-programs";

  function update(): void {
    const { icon, summary, sentence, command } = situationOf(programs);
    item.text = `$(${icon}) DLP: ${inert(summary)}`;
    item.tooltip = inert(sentence);
    item.command = command;
    if (programs.current) {
      item.show();
    } else {
      item.hide();
    }
  }

  update();
  return vscode.Disposable.from(item, programs.onDidChange(update));
}
