/** The language server's life: whether it may run, which one runs, and what a failure shows. */

import { homedir } from "node:os";

import * as vscode from "vscode";
import type { RequestType } from "vscode-languageclient/node";

import type { PrivateEnvironment } from "../install/environment";
import { install, offerInstallation } from "../install/installer";
import { button, openSetting, SHOW_LOGS, showError } from "../notifications";
import type { Status } from "../protocol";
import { SERVER_PATH_SETTING, textSetting } from "../settings";
import { Connection } from "./connection";
import { locateServer, type Surroundings } from "./locate";

export type Phase = "restricted" | "missing" | "installing" | "started" | "failed";

export class Server {
  private readonly phases = new vscode.EventEmitter<Phase>();
  private readonly statuses = new vscode.EventEmitter<Status>();
  readonly onPhase = this.phases.event;
  readonly onStatus = this.statuses.event;

  private connection: Connection | undefined;
  private lastStep = Promise.resolve();
  private isWanted = false;
  private isInstalling = false;
  private hasTriedToInstall = false;

  constructor(
    private readonly environment: PrivateEnvironment,
    private readonly log: vscode.LogOutputChannel,
  ) {}

  /** Starts the server, unless that has been tried before. */
  async wake(): Promise<void> {
    if (!this.isWanted) {
      await this.start();
    }
  }

  start(): Promise<void> {
    this.isWanted = true;
    return this.inTurn(async () => {
      await this.disconnect();
      if (!this.isInstalling) {
        this.connect();
      }
    });
  }

  restart(reason: string): Promise<void> {
    this.log.info(`Restarting, ${reason}.`);
    return this.start();
  }

  /** Restarts the server, unless nothing has called for one yet. */
  async refresh(reason: string): Promise<void> {
    if (this.isWanted) {
      await this.restart(reason);
    }
  }

  stop(): Promise<void> {
    return this.inTurn(() => this.disconnect());
  }

  /** Installs the carried server, then starts whichever server the search finds. */
  async install(): Promise<void> {
    if (this.isInstalling || !vscode.workspace.isTrusted) {
      return;
    }
    this.isInstalling = this.hasTriedToInstall = true;
    await this.stop();
    this.phases.fire("installing");
    await install(this.environment, this.log);
    this.isInstalling = false;
    await this.start();
  }

  async request<P extends object, R>(
    type: RequestType<P, R, void>,
    params: P,
    token?: vscode.CancellationToken,
  ): Promise<R> {
    if (this.connection === undefined) {
      throw new Error("The language server is not running.");
    }
    return this.connection.request(type, params, token);
  }

  /** Runs a step after all earlier ones, so that two servers never run at once. */
  private inTurn(step: () => Promise<void>): Promise<void> {
    this.lastStep = this.lastStep.then(step, step);
    return this.lastStep;
  }

  private connect(): void {
    if (!vscode.workspace.isTrusted) {
      this.log.info("The workspace is not trusted, so the language server is not started.");
      this.phases.fire("restricted");
      return;
    }
    const own = this.environment.find();
    const location = locateServer(surroundings(own?.executable));
    for (const step of location.trail) {
      this.log.info(step);
    }
    switch (location.outcome) {
      case "wrong setting":
        this.fail(location.problem);
        break;
      case "missing":
        this.phases.fire("missing");
        if (!this.hasTriedToInstall) {
          void offerInstallation();
        }
        break;
      case "found":
        if (location.executable === own?.executable && !own.isCurrent && !this.hasTriedToInstall) {
          void this.install();
        } else {
          this.launch(location.executable);
        }
    }
  }

  private launch(executable: string): void {
    this.phases.fire("started");
    this.connection = new Connection(executable, this.log, {
      onStatus: this.statuses.fire.bind(this.statuses),
      onFailure: this.fail.bind(this),
    });
  }

  private async disconnect(): Promise<void> {
    await this.connection?.close();
    this.connection = undefined;
  }

  private fail(problem: string): void {
    this.log.error(problem);
    this.phases.fire("failed");
    const tryAgain = button("Try Again", "dlp.restartServer");
    showError(problem, SHOW_LOGS, openSetting(SERVER_PATH_SETTING), tryAgain);
  }
}

function surroundings(privateServer: string | undefined): Surroundings {
  const folders = vscode.workspace.workspaceFolders ?? [];
  return {
    setting: textSetting(SERVER_PATH_SETTING),
    folders: folders.filter(({ uri }) => uri.scheme === "file").map(({ uri }) => uri.fsPath),
    searchPath: process.env.PATH ?? "",
    privateServer,
    home: homedir(),
    platform: process.platform,
  };
}
