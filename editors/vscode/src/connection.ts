/** One run of `dlp serve`: the process, the client that talks to it, and the files it hears of. */

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";

import type * as vscode from "vscode";
import { DidChangeWatchedFilesNotification } from "vscode-languageclient/node";

import { Client } from "./client";
import { FileWatcher } from "./watcher";

export class Connection {
  private readonly client: Client;
  private readonly watcher: FileWatcher;
  private process: ChildProcess | undefined;
  private over = false;

  /** Starts the server. `onFailure` is called at most once, and never after `close`. */
  constructor(
    private readonly executable: string,
    private readonly log: vscode.LogOutputChannel,
    private readonly onFailure: (problem: string) => void,
  ) {
    this.client = new Client(() => this.launch(), log);
    this.watcher = new FileWatcher((change) => {
      if (this.client.isRunning()) {
        void this.client.sendNotification(DidChangeWatchedFilesNotification.type, {
          changes: [change],
        });
      }
    });
    void this.open();
  }

  /** Asks the server to stop, and ends it if it cannot be asked or does not listen. */
  async close(): Promise<void> {
    this.over = true;
    this.watcher.dispose();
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

  private fail(problem: string): void {
    if (!this.over) {
      this.over = true;
      this.onFailure(problem);
    }
  }
}
