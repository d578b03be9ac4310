/** An ontology in a folder that has no program. Each step goes on from the one before. */

import assert from "node:assert/strict";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { it } from "node:test";

import { eventually, TRY, until } from "./eventually";
import { DLP, ZOO } from "./paths";
import { Sandbox } from "./sandbox";
import { step } from "./step";

/** Leaves only the zoo and some other XML, and returns a test for whether a server has run. */
function withoutPrograms(sandbox: Sandbox): () => boolean {
  rmSync(sandbox.path("policy.dlp"));
  sandbox.write("zoo.ttl", readFileSync(ZOO, "utf8"));
  sandbox.write("pom.xml", "<project>\n  <broken>\n</project>\n");
  sandbox.writeScript(".venv/bin/dlp", `touch "$0.ran"; exec "${DLP}" "$@"`);
  return () => existsSync(sandbox.path(".venv/bin/dlp.ran"));
}

it("checks and repairs an ontology by itself", async (test) => {
  const sandbox = new Sandbox(test);
  const hasRun = withoutPrograms(sandbox);
  const code = await sandbox.open({ program: "pom.xml" });
  const { tree } = code;
  const fix = tree.row("Delete hunts(gina,leo)");

  await step(test, "other XML starts nothing", async () => {
    // The command needs the extension, so it has been activated and has seen the file.
    await code.showLogs();
    await code.runCommand("View: Toggle Panel Visibility");
    assert.equal(hasRun(), false);
    assert.equal(await code.status("").count(), 0);
    assert.equal(await code.notifications.count(), 0);
  });

  await step(test, "an ontology gets its conflict, and keeps its language", async () => {
    await code.openFile(sandbox.path("zoo.ttl"));
    await code.waitForErrors(1);
    await code.waitForStatus("1 conflict");
    assert.equal(await code.language(), "Plain Text");
    await code.runCommand("View: Toggle Primary Side Bar Visibility");
    await code.press("Control+Shift+I");
    await code.dismissDialog("There is no formatter");
  });

  await step(test, "a name has a hover and a definition", async () => {
    const line = code.line(":Giraffe a owl:Class");
    await code.hoverAt(line, ":Giraffe", "Giraffe subClassOf Herbivore");
    await code.screenshot("ontology-hover");
    await code.clickAt(code.line("rdfs:domain"), ":Carnivore");
    await code.press("F12");
    await eventually(async () => {
      assert.equal(await code.cursorLine(), 10);
    });
  });

  await step(test, "the status item opens the view of conflicts", async () => {
    await until(fix, () => code.status("1 conflict").click(TRY));
    await fix.getByText("loses").waitFor();
    await code.screenshot("ontology-conflicts");
  });

  await step(test, "a quick fix repairs it", async () => {
    const entries = await code.quickFixes(code.line(":gina :hunts"), ":gina");
    await code.screenshot("ontology-fixes");
    await code.choose(entries.filter({ hasText: "Delete hunts(gina,leo) from" }));
    await code.waitForErrors(0);
    await code.waitForStatus("consistent");
    await tree.message("zoo.ttl is consistent").waitFor();
  });

  await step(test, "a syntax error shows as it is typed", async () => {
    await code.type(":gina a zoo:Giraffe .");
    await code.waitForStatus("1 error");
    await code.waitForErrors(1);
    await code.screenshot("ontology-syntax-error");
    await code.runCommand("File: Revert File");
    await code.waitForStatus("1 conflict");
  });

  await step(test, "a program that uses it shows the conflict instead", async () => {
    sandbox.write("zoo.dlp", '#ontology "zoo.ttl".\n');
    await code.openFile(sandbox.path("zoo.dlp"));
    await code.waitForErrors(1);
    await code.openFile(sandbox.path("zoo.ttl"));
    await code.underline.first().waitFor({ state: "detached" });
    await tree.row("zoo.dlp").first().waitFor();
    await code.waitForErrorCount(1);
    await code.screenshot("ontology-with-program");
  });
});

it("leaves an ontology alone until it is trusted and wanted", async (test) => {
  const sandbox = new Sandbox(test);
  const hasRun = withoutPrograms(sandbox);
  const code = await sandbox.open({ program: "zoo.ttl", restricted: true });
  await code.waitForStatus("restricted");
  assert.equal(hasRun(), false);

  await code.trustWorkspace();
  await code.waitForErrors(1);

  sandbox.configure({ "dlp.checkOntologies": false });
  await code.waitForErrors(0);
  await code.status("").waitFor({ state: "detached" });
  sandbox.configure({});
  await code.waitForStatus("1 conflict");
});
