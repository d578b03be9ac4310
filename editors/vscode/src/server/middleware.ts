/** What the extension changes in the messages between VS Code and the server. */

import * as vscode from "vscode";
import {
  type CodeAction,
  CodeActionResolveRequest,
  type Middleware,
  RenameRequest,
  type WorkspaceEdit,
} from "vscode-languageclient/node";

import { explain } from "../errors";
import { inert } from "../inert";
import { showError } from "../notifications";
import { FIX_EDIT } from "../protocol";
import { refuseIfStale, StaleEditError } from "./stale-edits";
import { UNDERLINES } from "./underlines";

/** The server's code lens names commands that any editor can run. Here they open a view instead. */
const VIEWS = new Map([
  ["dlp.run", "dlp.showAnswerSets"],
  ["dlp.repair", "dlp.showConflicts"],
]);

export const MIDDLEWARE: Middleware = {
  ...UNDERLINES,

  executeCommand(command, args, next): unknown {
    const view = VIEWS.get(command);
    return view
      ? vscode.commands.executeCommand(view, vscode.Uri.parse(String(args[0])))
      : next(command, args);
  },

  async sendRequest(type, params, token, next) {
    const result = await next(type, params, token);
    const method = typeof type === "string" ? type : type.method;
    if (method === CodeActionResolveRequest.method) {
      refuseIfStale((result as CodeAction).edit);
    } else if (method === RenameRequest.method || method === FIX_EDIT.method) {
      refuseIfStale(result as WorkspaceEdit | null);
    }
    return result;
  },

  /** VS Code says nothing when a quick fix cannot be resolved. */
  async resolveCodeAction(action, token, next) {
    try {
      return await next(action, token);
    } catch (error) {
      if (error instanceof StaleEditError) {
        showError(error.message);
      }
      throw error;
    }
  },

  /** VS Code shows a refusal as a notification. */
  async provideRenameEdits(document, position, name, token, next) {
    try {
      return await next(document, position, name, token);
    } catch (error) {
      throw error instanceof vscode.CancellationError ? error : new Error(inert(explain(error)));
    }
  },

  handleWorkDoneProgress(token, progress, next) {
    progress.message &&= inert(progress.message);
    if (progress.kind === "begin") {
      progress.title = inert(progress.title);
    }
    next(token, progress);
  },

  /** An item inserts the text of its edit, which is not changed. */
  async provideCompletionItem(document, position, context, token, next) {
    const found = await next(document, position, context, token);
    for (const item of (Array.isArray(found) ? found : found?.items) ?? []) {
      item.label = typeof item.label === "string" ? inert(item.label) : item.label;
    }
    return found;
  },

  async provideWorkspaceSymbols(query, token, next) {
    const symbols = await next(query, token);
    for (const symbol of symbols ?? []) {
      symbol.name = inert(symbol.name);
    }
    return symbols;
  },
};
