/** Which server runs, when, and what the user sees if it does not. */

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { it } from "node:test";

import { eventually } from "./eventually";
import { DLP } from "./paths";
import { Sandbox } from "./sandbox";
import { step } from "./step";

it("explains each failure of the server, and recovers", async (test) => {
  const sandbox = new Sandbox(test);
  sandbox.writeScript("broken", "echo 'No module named clingo' >&2; exit 3");
  sandbox.writeScript("silent", "cat > /dev/null");
  sandbox.writeScript("working", `echo $$ > "$0.pid"; exec "${DLP}" "$@"`);
  const choose = (server: string) => {
    sandbox.configure({ "dlp.server.path": server });
  };
  const serverId = () => {
    const id = Number(sandbox.read("working.pid"));
    assert.ok(id > 0, "the server has not written its process id");
    return id;
  };
  choose("missing");
  const code = await sandbox.open();

  /** Expects one notification, and presses one of its buttons. */
  async function answer(message: string, button: string): Promise<void> {
    const notification = code.notifications.filter({ hasText: message });
    await notification.waitFor();
    assert.equal(await code.notifications.count(), 1);
    await code.screenshot("server-failure");
    await code.answer(message, button);
  }

  await step(test, "a setting that names no file", async () => {
    await answer("which is not an executable file", "Open Setting");
    await code.setting("dlp.server.path").waitFor();
    await code.runCommand("View: Close Editor");
    await code.showLogs();
    await code.output.getByText("Correct it").waitFor();
    await sandbox.waitForLog(`tried ${sandbox.path("missing")}`);
  });

  await step(test, "a server that fails as it starts", async () => {
    await code.runCommand("View: Toggle Panel Visibility");
    await code.output.waitFor({ state: "hidden" });
    choose("broken");
    await answer("did not start", "Show Logs");
    await code.output.waitFor();
    await sandbox.waitForLog("No module named clingo");
  });

  await step(test, "a server that never answers is replaced when the setting changes", async () => {
    choose("silent");
    await sandbox.waitForLog(`Using ${sandbox.path("silent")}, from the setting dlp.server.path.`);
    choose("working");
    await code.waitForErrors(1);
    assert.equal(await code.notifications.count(), 0);
  });

  await step(test, "a restart ends the old server", async () => {
    const old = serverId();
    await code.runCommand("DL-programs: Restart Server");
    await eventually(() => {
      assert.notEqual(serverId(), old);
      assert.throws(() => process.kill(old, 0), { code: "ESRCH" });
    });
    await sandbox.waitForLog("The language server is ready.", "Restarting, as asked.");
    await code.waitForErrors(1);
  });

  await step(test, "a server that dies", async () => {
    process.kill(serverId(), "SIGKILL");
    await code.waitForErrors(0);
    await answer("stopped unexpectedly", "Try Again");
    await code.waitForErrors(1);
  });
});

it("only highlights until the workspace is trusted", async (test) => {
  const sandbox = new Sandbox(test);
  sandbox.writeScript(".venv/bin/dlp", `touch "$0.ran"; exec "${DLP}" "$@"`);
  const hasRun = () => existsSync(sandbox.path(".venv/bin/dlp.ran"));
  const code = await sandbox.open({ restricted: true });

  await code.waitForDistinctColours(code.line("grant(X) :- DL["), ["grant", "DL", "Project", "X"]);
  await code.showLogs();
  await code.output.getByText("not trusted").waitFor();
  await code.waitForStatus("restricted");
  assert.equal(hasRun(), false);

  await code.trustWorkspace();
  await code.waitForErrors(1);
  assert.equal(hasRun(), true);
});
