/** Many like conflicts are one decision. Each step goes on from the one before. */

import assert from "node:assert/strict";
import { it } from "node:test";

import { eventually, TRY, until } from "./eventually";
import { Sandbox } from "./sandbox";
import { step } from "./step";

const PEOPLE = Array.from({ length: 200 }, (_, n) => `:e${n} a :Admin, :Banned .\n`).join("");
const ONTOLOGY = `@prefix : <http://example.org/hr#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:Admin rdfs:subClassOf :Staff .
${PEOPLE}`;

it("ends 200 like conflicts with one fix", async (test) => {
  const sandbox = new Sandbox(test);
  sandbox.write("hr.ttl", ONTOLOGY);
  sandbox.write("policy.dlp", '#ontology "hr.ttl".\n:- DL[; Staff](X), DL[; Banned](X).\n');
  const code = await sandbox.open();
  const { tree } = code;
  const forAll = tree.row("Delete Banned(X) for all 200 like conflicts");
  await code.runCommand("View: Toggle Primary Side Bar Visibility");

  await step(test, "the rule has one message, and a fix for each way", async () => {
    await code.waitForStatus("200 conflicts");
    await code.waitForErrors(1);
    const entries = await code.quickFixes(code.line(":- DL["), "Staff");
    await entries.filter({ hasText: "Delete Admin(X) for all 200" }).waitFor();
    await entries.filter({ hasText: "delete 200 assertions of Banned" }).waitFor();
    await code.screenshot("group-fixes");
    await code.press("Escape");
  });

  await step(test, "the view has one row, with the instances beneath", async () => {
    await until(forAll, () => code.codeLens("Repair").click(TRY));
    await tree.row("200 conflicts: This constraint is violated").waitFor();
    await until(tree.row("Admin(e1) and Banned(e1)"), () =>
      tree.unfold(tree.row("All 200 conflicts")),
    );
    await forAll.getByText("loses").waitFor();
    await code.screenshot("group-view");
  });

  await step(test, "an instance leads to its underline and its own fixes", async () => {
    await until(code.activeTab("hr.ttl", "saved"), () =>
      tree.row("Admin(e1) and Banned(e1)").click(TRY),
    );
    const entries = await code.quickFixes(code.line(":e3 a"), "Banned");
    await entries.filter({ hasText: "Delete Banned(e3) from hr.ttl" }).waitFor();
    await code.screenshot("group-instance");
    await code.press("Escape");
  });

  await step(test, "the fix treats all 200 alike", async () => {
    await until(code.unsavedTabs, () => tree.pressIn(forAll, "Apply Fix"));
    await code.waitForStatus("consistent");
    await code.saveAll();
    await eventually(() => {
      assert.equal(sandbox.read("hr.ttl"), ONTOLOGY.replaceAll(", :Banned", ""));
      return Promise.resolve();
    });
  });
});
