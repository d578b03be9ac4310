/** One run of `dlp serve`: the process, the client that talks to it, and the changes it hears of. */

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";

import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
} from "vscode-languageclient/node";

import { Client } from "./client";
import { SECTION, settingsForServer } from "./settings";
import { FileWatcher } from "./watcher";

export class Connection {
  private readonly client: Client;
  private readonly listeners: vscode.Disposable;
  private process: ChildProcess | undefined;
  private over = false;

  /** Starts the server. `onFailure` is called at most once, and never after `close`. */
  constructor(
    private readonly executable: string,
    private readonly log: vscode.LogOutputChannel,
    private readonly onFailure: (problem: string) => void,
  ) {
    this.client = new Client(() => this.launch(), log);
    this.listeners = vscode.Disposable.from(
      new FileWatcher((change) => {
        this.notify(DidChangeWatchedFilesNotification.method, { changes: [change] });
      }),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration(SECTION)) {
          this.notify(DidChangeConfigurationNotification.method, { settings: settingsForServer() });
        }
      }),
    );
    void this.open();
  }

  /** Asks the server to stop, and ends it if it cannot be asked or does not listen. */
  async close(): Promise<void> {
    this.over = true;
    this.listeners.dispose();
    try {
      await this.client.dispose();
    } catch {
      this.process?.kill();
    }
  }

  private async open(): Promise<void> {
    try {
      await this.client.start();
      this.log.info("The language server is ready.");
    } catch {
      this.fail(`The language server ${this.executable} did not start.`);
    }
  }

  private async launch(): Promise<ChildProcess> {
    const child = spawn(this.executable, ["serve"], { windowsHide: true });
    this.process = child;
    await once(child, "spawn");
    child.once("exit", (status, signal) => {
      this.log.info(`The server's process ended with ${signal ?? `status ${String(status)}`}.`);
      const outcome = this.client.initializeResult ? "stopped unexpectedly" : "did not start";
      this.fail(`The language server ${this.executable} ${outcome}.`);
    });
    return child;
  }

  /** The client holds a notification back while the server starts, and refuses it once it has ended. */
  private notify(method: string, params: object): void {
    this.client.sendNotification(method, params).catch((error: unknown) => {
      this.log.debug(`${method} was not sent: ${String(error)}`);
    });
  }

  private fail(problem: string): void {
    if (!this.over) {
      this.over = true;
      this.onFailure(problem);
    }
  }
}
