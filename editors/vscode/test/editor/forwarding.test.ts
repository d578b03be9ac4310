/** What reaches the server: changes on disk, text with no file, and settings. */

import assert from "node:assert/strict";
import { it, type TestContext } from "node:test";

import { eventually } from "./eventually";
import { DLP } from "./paths";
import { Sandbox } from "./sandbox";

async function followsTheOntology(test: TestContext, withoutFolder: boolean): Promise<void> {
  const sandbox = new Sandbox(test);
  const original = sandbox.read("policy.owl");
  sandbox.writeScript("recorded", `tee "$0.input" | "${DLP}" "$@"`);
  const settings = { "dlp.server.path": sandbox.path("recorded") };
  const code = await sandbox.open({ settings, withoutFolder });
  await code.waitForErrors(1);

  sandbox.write("policy.owl", original.replace('<hasTarget rdf:resource="#p1"/>', ""));
  await code.waitForErrors(0);

  sandbox.write("policy.owl", original);
  await code.waitForErrors(1);

  // The server also polls the disk, so only its input shows that the editor told it.
  await eventually(() => {
    assert.match(sandbox.read("recorded.input"), /didChangeWatchedFiles[^}]*policy\.owl/);
  });
}

it("follows an ontology on disk in the workspace", (test) => followsTheOntology(test, false));

it("follows an ontology on disk with no folder open", (test) => followsTheOntology(test, true));

it("checks a program that has never been saved", async (test) => {
  const sandbox = new Sandbox(test);
  const code = await sandbox.open();
  await code.waitForErrors(1);

  await code.runCommand("File: New Untitled Text File");
  await code.waitUntilActive("Untitled-1", "saved");
  await code.type("p. :- p.");
  await code.waitForErrors(2);
});

it("passes on the budget, at the start and when it changes", async (test) => {
  const sandbox = new Sandbox(test);
  sandbox.write("policy.dlp", "endless(0).\nendless(N+1) :- endless(N).\n");
  const code = await sandbox.open({ settings: { "dlp.budget.seconds": 2 } });
  await code.hover(code.line("endless(0)"), "endless", "2 s");

  sandbox.write(".vscode/settings.json", JSON.stringify({ "dlp.budget.seconds": 3 }));
  await code.hover(code.line("endless(0)"), "endless", "3 s");
});
