/** Opens the policy example. */

import { cp, mkdtemp } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";

import * as vscode from "vscode";

/** Each call makes a fresh copy, so the example is never found already repaired. */
export async function openExample(original: string): Promise<void> {
  const copy = await mkdtemp(path.join(tmpdir(), "dlp-example-"));
  await cp(original, copy, { recursive: true });
  await vscode.window.showTextDocument(vscode.Uri.file(path.join(copy, "policy.dlp")), {
    preview: false,
  });
}
