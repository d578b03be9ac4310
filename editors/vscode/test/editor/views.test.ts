/** The views, the picture and the language features. Each step goes on from the one before. */

import assert from "node:assert/strict";
import { it } from "node:test";

import { eventually, TRY, until } from "./eventually";
import { Sandbox } from "./sandbox";
import { step } from "./step";

const TWO_CONFLICTS = `#abox { D(b). label(a, "<b>bold"). }
named(N) :- DL[; label](a,N).
:- named(N).
:- DL[; D](X).
`;

it("repairs the policy from the view of conflicts", async (test) => {
  const sandbox = new Sandbox(test);
  const original = sandbox.read("policy.owl");
  const code = await sandbox.open();
  const { tree, picture } = code;
  const fix = tree.row("Delete Blacklisted(john)");
  await code.runCommand("View: Toggle Primary Side Bar Visibility");

  const waitUntilAt = (text: string) =>
    eventually(async () => {
      const line = original.split("\n")[(await code.cursorLine()) - 1];
      assert.ok(line?.includes(text), line);
    });

  await step(test, "the code lens opens the fixes, each with its cost", async () => {
    await code.waitForStatus("1 conflict");
    await until(fix, () => code.codeLens("Repair").click(TRY));
    await fix.getByText("gives the answer set {grant(r1), chief(john), ").waitFor();
    await eventually(async () => {
      assert.equal(await tree.row(/Delete .*loses \d/).count(), 4);
    });
    const losses = tree.row(/No longer entailed.*BlacklistedStaffRequest\(r1\)/);
    await until(losses, () => tree.unfold(fix));
    await code.screenshot("conflicts");
  });

  await step(test, "a retraction says what it keeps", async () => {
    const retraction = tree.row("Retract Blacklisted(john)");
    await code.runCommand("View: Toggle Maximized Panel");
    await until(tree.row(/Still entailed.*Staff\(john\)/), () => tree.unfold(retraction));
    await code.screenshot("retraction");
    await code.runCommand("View: Toggle Maximized Panel");
  });

  await step(test, "a preview changes nothing", async () => {
    await until(code.editorButton("Apply This Fix"), () => tree.pressIn(fix, "Preview Fix"));
    await code.removedLines.first().waitFor();
    await fix.getByText("gives").waitFor();
    await code.screenshot("preview");
    await code.waitForStatus("1 conflict");
    assert.equal(await code.unsavedTabs.count(), 0);
  });

  await step(test, "the previewed fix is applied, and one step undoes it", async () => {
    await until(code.unsavedTabs, () => code.editorButton("Apply This Fix").click(TRY));
    await code.waitForStatus("consistent");
    await tree.message("policy.dlp is consistent").waitFor();
    await eventually(() => tree.press("Undo Fix"));
    await code.waitForStatus("1 conflict");
    await code.saveAll();
    assert.equal(sandbox.read("policy.owl"), original);
  });

  await step(test, "a fix gives an answer set, and the editor's own undo reverses it", async () => {
    await until(code.unsavedTabs, () => tree.pressIn(fix, "Apply Fix"));
    const found = tree.message("1 answer set of policy.dlp. There are no more.");
    await until(found, () => code.status("consistent").click(TRY));
    await tree.row(/Answer set 1.*grant\(r1\)/).waitFor();

    await code.tab("policy.owl").click();
    await code.waitUntilActive("policy.owl", "unsaved");
    await code.press("Control+z");
    await code.waitUntilActive("policy.owl", "saved");
    await code.waitForStatus("1 conflict");
    await code.runCommand("View: Toggle Panel Visibility");
    await code.tab("policy.dlp").click();
  });

  await step(test, "the picture leads from assertions to the query, in the theme", async () => {
    const atom = code.line("grant(X) :- DL[").getByText("StaffRequest");
    await until(picture.tab, () => code.chooseInContextMenu(atom, "Show Derivations"));
    await picture.nodes("input").filter({ hasText: "projfile(p1)" }).waitFor();
    await picture.nodes("query").filter({ hasText: "r1" }).waitFor();
    assert.notEqual(await picture.nodes("axiom").count(), 0);
    assert.ok((await picture.edges.count()) > (await picture.nodes("assertion").count()));
    await picture.waitForText("light");
    await code.screenshot("derivations", "editor");

    sandbox.configure({ "workbench.colorTheme": "Default Light Modern" });
    await picture.waitForText("dark");
    await code.runCommand("DL-programs: Show Conflicts");
    await fix.getByText("gives").waitFor();
    await code.screenshot("light");
  });

  await step(test, "a node jumps to its source", async () => {
    await picture.nodes("assertion").filter({ hasText: "hasSubject(r1,john)" }).click();
    await code.waitUntilActive("policy.owl", "saved");
    await waitUntilAt('<hasSubject rdf:resource="#john"/>');
    await code.runCommand("View: Close Editor");
    await code.tab("policy.owl").waitFor({ state: "detached" });
    await fix.getByText("gives").waitFor();
    assert.equal(await picture.notes.textContent(), "Click a box to go to its source.");
  });

  await step(test, "a concept's definition is in the ontology", async () => {
    await until(code.activeTab("policy.owl", "saved"), async () => {
      await code.line("deny(X) :- DL[").getByText("BlacklistedStaffRequest").click(TRY);
      await code.runCommand("Go to Definition");
    });
    await waitUntilAt("BlacklistedStaffRequest");
  });

  await step(test, "a half-typed concept is completed", async () => {
    await code.tab("policy.dlp").click();
    await code.waitUntilActive("policy.dlp", "saved");
    await code.press("Control+End");
    await code.type("acts(X) :- DL[; Acti");
    await code.complete("Action");
    await code.line("acts(X) :- DL[; Action").waitFor();
  });
});

it("lists answer sets, and works on assertions in place", async (test) => {
  const sandbox = new Sandbox(test);
  const choices = (count: number) => `#abox { C(a). }\n{ p(1..${count}) } :- DL[; C](a).\n`;
  sandbox.write("policy.dlp", choices(5));
  const code = await sandbox.open({ settings: { "dlp.answerSets.limit": 0 } });
  const { tree, picture } = code;
  const first = tree.message("1 answer set of policy.dlp. There are more.");

  await step(test, "the first, the next, and all", async () => {
    await until(first, () => code.codeLens("Run").click(TRY));
    const second = tree.message("2 answer sets of policy.dlp. There are more.");
    await eventually(() => tree.press("Next Answer Set"));
    await second.waitFor();
    const all = tree.message("32 answer sets of policy.dlp. There are no more.");
    await until(all, () => tree.press("All Answer Sets"));
    await eventually(() => tree.unfold(tree.row(/Answer set 4\b/)));
    await code.screenshot("answer-sets");
  });

  await step(test, "a search without end is stopped", async () => {
    sandbox.write("policy.dlp", choices(40));
    await code.line("p(1..40)").waitFor();
    await first.waitFor();
    await until(tree.message("The search was stopped."), async () => {
      await until(tree.message("Searching"), () => tree.press("All Answer Sets"));
      await tree.press("Stop the Search");
    });
    await until(first, () => tree.press("First Answer Set"));
  });

  await step(test, "the picture shows markup as text", async () => {
    sandbox.write("policy.dlp", TWO_CONFLICTS);
    await code.waitForStatus("2 conflicts");
    await until(picture.tab, async () => {
      await code.line("named(N)").getByText("label").click(TRY);
      await code.runCommand("DL-programs: Show Derivations");
    });
    await picture.nodes("assertion").getByText("<b>bold").waitFor();
  });

  await step(test, "all conflicts are repaired at once, which dates the picture", async () => {
    const everything = tree.row(/^Repair all/);
    await until(everything, () => code.status("2 conflicts").click(TRY));
    await everything.getByText("loses 2 entailments").waitFor();
    await everything.getByText("gives an empty answer set").waitFor();
    await tree.row("Delete D(b)").getByText("remain, so still no answer set").waitFor();
    await code.screenshot("repair-all");
    await until(code.unsavedTabs, () => tree.pressIn(everything, "Apply Fix"));
    await code.waitForStatus("consistent");
    await picture.notes.getByText("has changed").waitFor();
    await eventually(() => tree.press("Undo Fix"));
    await code.waitForStatus("2 conflicts");
  });
});
