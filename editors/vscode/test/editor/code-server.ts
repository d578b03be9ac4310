/** VS Code's server half, on a loopback port, with the packaged extension installed. */

import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";

import { fromEnvironment, VSIX } from "./paths";

export class CodeServer {
  private readonly process: ChildProcess;
  private readonly ended: Promise<unknown>;
  readonly url: Promise<URL>;

  /** Keeps all state under `home`. Unless `trustAll`, folders open in Restricted Mode. */
  constructor(
    private readonly home: string,
    trustAll: boolean,
    variables: NodeJS.ProcessEnv,
  ) {
    mkdirSync(home, { recursive: true });
    const node = fromEnvironment("CODE_SERVER_NODE");
    const common = [
      fromEnvironment("CODE_SERVER_ENTRY"),
      `--user-data-dir=${path.join(home, "data")}`,
      `--extensions-dir=${path.join(home, "extensions")}`,
      "--disable-telemetry",
      "--disable-update-check",
    ];
    const env = {
      ...variables,
      HOME: home,
      TMPDIR: home,
      EXTENSIONS_GALLERY: "{}",
      VSCODE_CLI: "1", // keeps the given PATH, instead of asking a login shell for one
    };
    execFileSync(node, [...common, `--install-extension=${VSIX}`], { env, stdio: "pipe" });

    const serve = ["--bind-addr=127.0.0.1:0", "--auth=none", "--disable-proxy"];
    const trust = trustAll ? ["--disable-workspace-trust"] : [];
    // A process group of its own, so that its extension host and `dlp` can be ended with it.
    const child = spawn(node, [...common, ...serve, ...trust], { env, detached: true });
    this.process = child;
    this.ended = once(child, "exit");
    process.once("exit", this.kill).once("SIGINT", this.interrupt).once("SIGTERM", this.interrupt);

    const output: string[] = [];
    createInterface(child.stderr).on("line", (line) => output.push(line));
    this.url = new Promise((resolve, reject) => {
      createInterface(child.stdout).on("line", (line) => {
        output.push(line);
        const address = /listening on (http:\S+)/.exec(line)?.[1];
        if (address !== undefined) {
          resolve(new URL(address));
        }
      });
      child.once("exit", () => {
        reject(new Error(`code-server ended before it listened:\n${output.join("\n")}`));
      });
    });
  }

  static settingsFile(home: string, scope: "User" | "Machine"): string {
    return path.join(home, "data", scope, "settings.json");
  }

  /** What the extension has written to its output channel. */
  extensionLog(): string {
    const logs = path.join(this.home, "data", "logs");
    return readdirSync(logs, { recursive: true, encoding: "utf8" })
      .filter((file) => path.basename(file) === "DL-programs.log")
      .map((file) => readFileSync(path.join(logs, file), "utf8"))
      .join("");
  }

  async stop(): Promise<void> {
    process.off("exit", this.kill).off("SIGINT", this.interrupt).off("SIGTERM", this.interrupt);
    this.kill();
    await this.ended;
  }

  private readonly kill = (): void => {
    const { pid, exitCode, signalCode } = this.process;
    if (pid !== undefined && exitCode === null && signalCode === null) {
      process.kill(-pid, "SIGKILL");
    }
  };

  private readonly interrupt = (): void => {
    process.exit(1);
  };
}
