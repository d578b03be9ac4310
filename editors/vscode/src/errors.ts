/** Failures, as a user hears of them. */

import { LSPErrorCodes, ResponseError } from "vscode-languageclient/node";

export function explain(error: unknown): string {
  if (error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified) {
    return "The text changed meanwhile. Try again.";
  }
  return error instanceof Error ? error.message : String(error);
}
