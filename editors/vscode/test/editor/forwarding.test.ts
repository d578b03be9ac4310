/** What reaches the server: changes on disk, text with no file, and settings. */

import assert from "node:assert/strict";
import { it } from "node:test";

import { eventually } from "./eventually";
import { DLP } from "./paths";
import { Sandbox } from "./sandbox";
import { step } from "./step";
import type { Workbench } from "./workbench";

interface Message {
  readonly method?: string;
  readonly params?: Record<string, { dlp?: { semantics?: unknown; repair?: object } } | undefined>;
}

/** The setting for a server whose input is kept, for `received`. */
function recordedServer(sandbox: Sandbox): Record<string, string> {
  sandbox.writeScript("recorded", `tee "$0.input" | "${DLP}" "$@"`);
  return { "dlp.server.path": sandbox.path("recorded") };
}

function received(sandbox: Sandbox, method: string): Message[] {
  const bodies = sandbox.read("recorded.input").split(/Content-Length: \d+\r\n\r\n/);
  const messages = bodies.filter(Boolean).map((body) => JSON.parse(body) as Message);
  return messages.filter((message) => message.method === method);
}

async function followsTheOntology(sandbox: Sandbox, code: Workbench): Promise<void> {
  const original = sandbox.read("policy.owl");
  await code.waitForErrors(1);

  sandbox.write("policy.owl", original.replace('<hasTarget rdf:resource="#p1"/>', ""));
  await code.waitForErrors(0);

  // The server also polls the disk, so only its input shows that the editor told it. The file is
  // written each time, since VS Code does not say when it has begun to watch.
  await eventually(() => {
    sandbox.write("policy.owl", original);
    const changes = received(sandbox, "workspace/didChangeWatchedFiles");
    assert.match(JSON.stringify(changes), /policy\.owl/);
  });
  await code.waitForErrors(1);
}

it("passes on what happens in a workspace", async (test) => {
  const sandbox = new Sandbox(test);
  const weights = { "policy.owl": 3, Blacklisted: 2 };
  const settings = { ...recordedServer(sandbox), "dlp.repair.weights": weights };
  sandbox.configure({ "dlp.repair.maxDeletions": 2 });
  const code = await sandbox.open({ settings });

  await step(test, "a change to the ontology on disk", () => followsTheOntology(sandbox, code));

  await step(test, "the settings, at the start and when they change", async () => {
    const [start] = await eventually(() => received(sandbox, "initialize"));
    const first = start?.params?.initializationOptions?.dlp;
    assert.equal(first?.semantics, null);
    assert.deepEqual(first.repair, { ...first.repair, weights, maxDeletions: 2, maxChanges: null });

    sandbox.configure({ "dlp.semantics": "weak", "dlp.repair.keepPredicates": ["hasTarget"] });
    await eventually(() => {
      const change = received(sandbox, "workspace/didChangeConfiguration").at(-1);
      const expected = { ...first.repair, maxDeletions: null, keepPredicates: ["hasTarget"] };
      assert.equal(change?.params?.settings?.dlp?.semantics, "weak");
      assert.deepEqual(change.params.settings.dlp.repair, expected);
    });
  });

  await step(test, "a budget, which stops endless reasoning", async () => {
    sandbox.configure({ "dlp.budget.seconds": 6 });
    sandbox.write("policy.dlp", "endless(0).\nendless(N+1) :- endless(N).\n");
    await code.waitForStatus("reasoning stopped");
    await code.hover(code.line("endless(N+1)"), "endless", "6 s while grounding");
  });
});

it("works with no folder open", async (test) => {
  const sandbox = new Sandbox(test);
  const code = await sandbox.open({ settings: recordedServer(sandbox), withoutFolder: true });

  await step(test, "follows the ontology on disk", () => followsTheOntology(sandbox, code));

  await step(test, "checks a program that has never been saved", async () => {
    await code.runCommand("File: New Untitled Text File");
    await code.waitUntilActive("Untitled-1", "saved");
    await code.type("p. :- p.");
    await code.waitForErrors(2);
  });
});
