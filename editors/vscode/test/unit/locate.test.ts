import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterEach, beforeEach, describe, it } from "node:test";

import { type Location, locateServer, type Surroundings } from "../../src/server/locate";

describe("locating the server", () => {
  let root: string;
  beforeEach(() => {
    root = mkdtempSync(path.join(tmpdir(), "dlp-locate-"));
  });
  afterEach(() => {
    rmSync(root, { recursive: true });
  });

  const at = (name: string) => path.join(root, name);

  function install(name: string, mode = 0o755): string {
    mkdirSync(path.dirname(at(name)), { recursive: true });
    writeFileSync(at(name), "", { mode });
    return at(name);
  }

  function locate(overrides: Partial<Surroundings> = {}): Location {
    return locateServer({
      setting: "",
      folders: [at("first"), at("second")],
      searchPath: [at("usr"), at("opt")].join(path.delimiter),
      privateServer: undefined,
      home: at("home"),
      platform: "linux",
      ...overrides,
    });
  }

  function chosen(overrides?: Partial<Surroundings>): string | undefined {
    const location = locate(overrides);
    return location.outcome === "found" ? location.executable : undefined;
  }

  it("tries each folder's .venv and venv, then PATH, then the private environment", () => {
    const environments = ["first/.venv/bin", "first/venv/bin", "second/.venv/bin"];
    const inOrder = [...environments, "usr", "opt", "own"].map((folder) =>
      install(`${folder}/dlp`),
    );
    const privateServer = inOrder.at(-1);
    for (const executable of inOrder) {
      assert.equal(chosen({ privateServer }), executable);
      rmSync(executable);
    }
    assert.equal(locate({ privateServer }).outcome, "missing");
  });

  it("prefers the setting, in any of its spellings", () => {
    install("first/.venv/bin/dlp");
    const own = install("first/tools/dlp");
    for (const setting of [
      own,
      " tools/dlp ",
      "${workspaceFolder}/tools/dlp",
      "~/../first/tools/dlp",
    ]) {
      assert.equal(chosen({ setting }), own, setting);
    }
  });

  it("does not fall back from a wrong setting", () => {
    install("usr/dlp");
    const location = locate({ setting: "missing" });
    assert.ok(location.outcome === "wrong setting");
    assert.ok(location.problem.includes(`dlp.server.path names ${at("first/missing")}`));
  });

  it("passes over folders and files that cannot be run", () => {
    install("first/.venv/bin/dlp", 0o644);
    install("usr/dlp/a-file-inside");
    const runnable = install("opt/dlp");
    assert.equal(chosen(), runnable);
  });

  it("ignores relative entries of PATH", () => {
    install("usr/dlp");
    assert.equal(chosen({ searchPath: path.relative(process.cwd(), at("usr")) }), undefined);
  });

  it("knows the layout of an environment on Windows", () => {
    const executable = install("first/.venv/Scripts/dlp.exe");
    assert.equal(chosen({ platform: "win32" }), executable);
  });

  it("says what it tried and why it chose", () => {
    const executable = install("opt/dlp");
    assert.deepEqual(locate({ folders: [at("first")] }).trail, [
      `No server in the workspace's .venv: tried ${at("first/.venv/bin/dlp")}.`,
      `No server in the workspace's venv: tried ${at("first/venv/bin/dlp")}.`,
      `Using ${executable}, from PATH.`,
    ]);
  });
});
