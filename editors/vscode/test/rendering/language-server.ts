/** The real server, and just enough of a client to ask it about texts that are in no file. */

import { spawn } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";

import { createMessageConnection } from "vscode-jsonrpc/node";
import type { Position } from "vscode-languageclient/node";

import { DLP } from "../editor/paths";

const CAPABILITIES = {
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    completion: { completionItem: { documentationFormat: ["markdown"] } },
    inlayHint: {},
  },
};

export class LanguageServer {
  private readonly process = spawn(DLP, ["serve"], { stdio: ["pipe", "pipe", "inherit"] });
  private readonly connection = createMessageConnection(this.process.stdout, this.process.stdin);
  private readonly texts = new Map<string, string>();

  async start(): Promise<void> {
    this.connection.listen();
    await this.request("initialize", { processId: process.pid, capabilities: CAPABILITIES });
    await this.connection.sendNotification("initialized", {});
  }

  async stop(): Promise<void> {
    await this.connection.sendRequest("shutdown");
    await Promise.all([once(this.process, "exit"), this.connection.sendNotification("exit")]);
    this.connection.dispose();
  }

  /** Returns the document's URI. */
  async open(file: string, text: string): Promise<string> {
    const uri = pathToFileURL(file).href;
    const languageId = file.endsWith(".dlp") ? "dlp" : "turtle";
    this.texts.set(uri, text);
    const textDocument = { uri, languageId, version: 1, text };
    await this.connection.sendNotification("textDocument/didOpen", { textDocument });
    return uri;
  }

  async closeAll(): Promise<void> {
    for (const uri of this.texts.keys()) {
      await this.connection.sendNotification("textDocument/didClose", { textDocument: { uri } });
    }
    this.texts.clear();
  }

  request<Result>(method: string, params: object): Promise<Result> {
    return this.connection.sendRequest(method, params);
  }

  /** Asks about the place where `part` begins. */
  at<Result>(method: string, uri: string, part: string): Promise<Result> {
    const text = this.texts.get(uri) ?? "";
    const lines = text.slice(0, text.indexOf(part)).split("\n");
    const position: Position = { line: lines.length - 1, character: lines.at(-1)?.length ?? 0 };
    return this.request(method, { textDocument: { uri }, position });
  }
}
