/** What reaches the server: changes on disk to files that are not open, and text with no file. */

import { it, type TestContext } from "node:test";

import { Sandbox } from "./sandbox";

async function followsTheOntology(test: TestContext, withoutFolder: boolean): Promise<void> {
  const sandbox = new Sandbox(test);
  const original = sandbox.read("policy.owl");
  const code = await sandbox.open({ withoutFolder });
  await code.waitForErrors(1);

  sandbox.write("policy.owl", original.replace('<hasTarget rdf:resource="#p1"/>', ""));
  await code.waitForErrors(0);

  sandbox.write("policy.owl", original);
  await code.waitForErrors(1);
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
