/** A temporary copy of the policy example, and a fresh VS Code to open it in. */

import assert from "node:assert/strict";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { TestContext } from "node:test";

import { type Browser, chromium } from "playwright-core";

import { CodeServer } from "./code-server";
import { asDeveloper, asNewUser } from "./environments";
import { eventually, PATIENCE_MS } from "./eventually";
import { EXAMPLE, fromEnvironment, SCREENSHOTS } from "./paths";
import { Workbench } from "./workbench";

const SETTINGS = {
  "chat.disableAIFeatures": true,
  "editor.scrollBeyondLastLine": false,
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "files.defaultLanguage": "dlp",
  "security.workspace.trust.startupPrompt": "never",
  "telemetry.telemetryLevel": "off",
  "workbench.editor.useModal": "off",
  "workbench.enableExperiments": false,
  "workbench.hover.delay": 3_600_000,
  "workbench.reduceMotion": "on",
  "workbench.startupEditor": "none",
  // The rest makes for readable screenshots.
  "breadcrumbs.enabled": false,
  "editor.fontFamily": "DejaVu Sans Mono, monospace",
  "editor.fontSize": 12,
  "editor.hover.above": false,
  "editor.minimap.enabled": false,
  "editor.occurrencesHighlight": "off",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
};

interface Options {
  /** The file to open, instead of policy.dlp. */
  readonly program?: string;
  /** User settings, on top of the usual ones. */
  readonly settings?: Record<string, unknown>;
  /** Settings of machine scope. This window is a remote one, which drops those from a user's. */
  readonly machineSettings?: Record<string, unknown>;
  /** The size of the window, in pixels. */
  readonly viewport?: { width: number; height: number };
  /** Opens the folder in Restricted Mode. */
  readonly restricted?: boolean;
  /** Leaves `dlp` off PATH. */
  readonly withoutServer?: boolean;
  /** Opens the folder through a symbolic link. */
  readonly throughLink?: boolean;
  /** Opens the program alone, with no workspace folder. */
  readonly withoutFolder?: boolean;
}

export class Sandbox {
  private readonly root = realpathSync(mkdtempSync(path.join(tmpdir(), "dlp-editor-")));
  private readonly home = path.join(this.root, "home");
  private readonly folder = path.join(this.root, "policy");
  private codeServer: CodeServer | undefined;
  private browser: Browser | undefined;
  private workbench: Workbench | undefined;

  /** When the test ends, this saves a last screenshot and the log, and removes all that it made. */
  constructor(test: TestContext) {
    cpSync(EXAMPLE, this.folder, { recursive: true });
    test.after(() => this.close(`end-${test.name.replaceAll(/\W+/g, "-")}`));
  }

  path(name: string): string {
    return path.join(this.folder, name);
  }

  read(name: string): string {
    return readFileSync(this.path(name), "utf8");
  }

  write(name: string, text: string): void {
    writeWithParents(this.path(name), text, 0o644);
  }

  writeScript(name: string, commands: string): void {
    writeWithParents(this.path(name), `#!/bin/sh\n${commands}\n`, 0o755);
  }

  /** Replaces the workspace's settings. */
  configure(settings: Record<string, unknown>): void {
    this.write(".vscode/settings.json", JSON.stringify(settings));
  }

  /** Starts VS Code with a program open. */
  async open(options: Options = {}): Promise<Workbench> {
    const { settings, machineSettings = {}, restricted, withoutFolder, withoutServer } = options;
    const userSettings = JSON.stringify({ ...SETTINGS, ...settings });
    writeWithParents(CodeServer.settingsFile(this.home, "User"), userSettings, 0o644);
    const machineFile = CodeServer.settingsFile(this.home, "Machine");
    writeWithParents(machineFile, JSON.stringify(machineSettings), 0o644);
    this.codeServer = new CodeServer(
      this.home,
      !restricted,
      withoutServer ? asNewUser() : asDeveloper(),
    );
    const url = await this.codeServer.url;
    const folder = options.throughLink ? path.join(this.root, "link") : this.folder;
    if (options.throughLink) {
      symlinkSync(this.folder, folder);
    }
    const file = path.join(folder, options.program ?? "policy.dlp");
    const program = `vscode-remote://${url.host}${file}`;
    url.searchParams.set("payload", JSON.stringify([["openFile", program]]));
    if (!withoutFolder) {
      url.searchParams.set("folder", folder);
    }

    this.browser = await chromium.launch({
      executablePath: fromEnvironment("CHROMIUM"),
      args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    });
    const page = await this.browser.newPage({
      viewport: options.viewport ?? { width: 1280, height: 720 },
      deviceScaleFactor: Number(process.env.SCREENSHOT_SCALE ?? 1),
    });
    page.setDefaultTimeout(PATIENCE_MS);
    this.workbench = new Workbench(page);
    await page.goto(url.href);
    await this.workbench.tab(path.basename(file)).waitFor();
    return this.workbench;
  }

  async waitForLog(text: string, after = ""): Promise<void> {
    await eventually(() => {
      const log = this.log();
      const start = log.indexOf(after);
      assert.ok(start >= 0 && log.includes(text, start), `no "${text}" in the log:\n${log}`);
    });
  }

  private log(): string {
    return this.codeServer?.extensionLog() ?? "";
  }

  private async close(name: string): Promise<void> {
    try {
      await this.workbench?.screenshot(name);
      writeWithParents(path.join(SCREENSHOTS, `${name}.log`), this.log(), 0o644);
    } finally {
      await Promise.all([this.browser?.close(), this.codeServer?.stop()]);
      rmSync(this.root, { recursive: true, force: true, maxRetries: 5 });
    }
  }
}

function writeWithParents(file: string, text: string, mode: number): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text, { mode });
}
