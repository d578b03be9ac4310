/** One run of `dlp serve`: the process, the client that talks to it, and the changes it hears of. */

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";

import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  type RequestType,
} from "vscode-languageclient/node";

import { STATUS, type Status } from "../protocol";
import { SECTION, settingsForServer } from "../settings";
import { Client } from "./client";
import { FileWatcher } from "./watcher";

export interface Listener {
  onStatus(status: Status): void;
  /** Called at most once, and never after `close`. */
  onFailure(problem: string): void;
}

export class Connection {
  private readonly client: Client;
  private readonly listeners: vscode.Disposable;
  private process: ChildProcess | undefined;
  private over = false;

  /** Starts the server. */
  constructor(
    private readonly executable: string,
    private readonly log: vscode.LogOutputChannel,
    private readonly listener: Listener,
  ) {
    this.client = new Client(() => this.launch(), log);
    this.listeners = vscode.Disposable.from(
      this.client.onNotification(STATUS, (status) => {
        listener.onStatus(status);
      }),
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

  /** Once `token` is cancelled this throws, even if the answer was already on its way. */
  async request<P extends object, R>(
    { method }: RequestType<P, R, void>,
    params: P,
    token = new vscode.CancellationTokenSource().token,
  ): Promise<R> {
    const [outcome] = await Promise.allSettled([this.client.sendRequest<R>(method, params, token)]);
    if (token.isCancellationRequested) {
      throw new vscode.CancellationError();
    }
    if (outcome.status === "rejected") {
      throw outcome.reason;
    }
    return outcome.value;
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
      this.listener.onFailure(problem);
    }
  }
}
