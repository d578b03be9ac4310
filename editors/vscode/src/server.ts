/** The language server's life: whether it may run, which one runs, and what a failure shows. */

import { homedir } from "node:os";

import * as vscode from "vscode";

import { Connection } from "./connection";
import { locateServer, type Surroundings } from "./locate";
import { SERVER_PATH_SETTING, serverPath } from "./settings";

export class Server {
  private connection: Connection | undefined;
  private lastStep = Promise.resolve();

  constructor(private readonly log: vscode.LogOutputChannel) {}

  start(): Promise<void> {
    return this.inTurn(async () => {
      await this.disconnect();
      this.connect();
    });
  }

  restart(reason: string): Promise<void> {
    this.log.info(`Restarting, ${reason}.`);
    return this.start();
  }

  stop(): Promise<void> {
    return this.inTurn(() => this.disconnect());
  }

  /** Runs a step after all earlier ones, so that two servers never run at once. */
  private inTurn(step: () => Promise<void>): Promise<void> {
    this.lastStep = this.lastStep.then(step, step);
    return this.lastStep;
  }

  private connect(): void {
    if (!vscode.workspace.isTrusted) {
      this.log.info("The workspace is not trusted, so the language server is not started.");
      return;
    }
    const location = locateServer(surroundings());
    for (const step of location.trail) {
      this.log.info(step);
    }
    if (location.found) {
      this.connection = new Connection(location.executable, this.log, (problem) => {
        void this.report(problem);
      });
    } else {
      void this.report(location.problem);
    }
  }

  private async disconnect(): Promise<void> {
    await this.connection?.close();
    this.connection = undefined;
  }

  private async report(problem: string): Promise<void> {
    this.log.error(problem);
    const choice = await vscode.window.showErrorMessage(
      problem,
      { title: "Show Logs", run: () => vscode.commands.executeCommand("dlp.showLogs") },
      {
        title: "Open Setting",
        run: () =>
          vscode.commands.executeCommand("workbench.action.openSettings", SERVER_PATH_SETTING),
      },
      { title: "Try Again", run: () => this.restart("as asked") },
    );
    await choice?.run();
  }
}

function surroundings(): Surroundings {
  const folders = vscode.workspace.workspaceFolders ?? [];
  return {
    setting: serverPath(),
    folders: folders.filter(({ uri }) => uri.scheme === "file").map(({ uri }) => uri.fsPath),
    searchPath: process.env.PATH ?? "",
    home: homedir(),
    platform: process.platform,
  };
}
