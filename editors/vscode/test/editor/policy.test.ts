/** The access policy, from its underline to its repair. Each step goes on from the one before. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { it } from "node:test";

import { eventually, TRY, until } from "./eventually";
import { DLP } from "./paths";
import { Sandbox } from "./sandbox";
import { step } from "./step";

const SUPPORT_SETS = [
  "StaffRequest(X)",
  ...["Staff(B)", "Blacklisted(B)"].flatMap((subject) =>
    ["Project(C)", "projfile(C)"].map(
      (target) => `hasAction(X,A) Action(A) hasSubject(X,B) ${subject} hasTarget(X,C) ${target}`,
    ),
  ),
  "BlacklistedStaffRequest(X)",
];

const BLACKLISTED_JOHN = '    <rdf:type rdf:resource="#Blacklisted"/>\n';

/** The sorted predicates of a support set, which identify it whatever its variables are called. */
function predicates(set: string): string {
  return (set.match(/\w+(?=\()/g) ?? []).sort().join(" ");
}

it("explains and repairs the access policy", async (test) => {
  const sandbox = new Sandbox(test);
  const original = sandbox.read("policy.owl");
  const code = await sandbox.open();
  const constraint = code.line(":- hasowner(Y,Z)");
  const grantRule = code.line("grant(X) :- DL[");
  await code.runCommand("View: Toggle Primary Side Bar Visibility");

  await step(test, "underlines the constraint, and names john, p1 and r1", async () => {
    await code.waitForErrors(1);
    // The code lens and the inlay hints move the text as they arrive.
    await code.codeLens("Repair").waitFor();
    await constraint.getByText("way to hold").first().waitFor();
    await eventually(async () => {
      const [mark, line] = [await code.underline.boundingBox(), await constraint.boundingBox()];
      assert.ok(mark && line, "the line is being drawn");
      assert.equal(mark.y, line.y);
    });

    const hover = await code.hover(constraint, "hasowner", "inconsistent");
    const message = await code.diagnosticMessage(hover);
    for (const name of [/\bjohn\b/, /\bp1\b/, /\br1\b/]) {
      assert.match(message, name);
    }
    await code.screenshot("conflict", "editor");
  });

  await step(test, "shows the six support sets of a DL-atom, highlighted", async () => {
    const hover = await code.hover(grantRule, "StaffRequest", "support sets");
    const family = code.codeBlocks(hover).first();
    await code.waitForDistinctColours(family, ["StaffRequest", "hasTarget", "X"]);

    assert.match(
      (await hover.innerText()).trim(),
      /^Holds now for r1\b[^]*\b6 support sets\b.*\bcomplete\b/,
    );
    const sets = (await family.innerText()).trim().split("\n");
    assert.ok(sets.includes("{StaffRequest(X)}"), sets.join("\n"));
    assert.deepEqual(sets.map(predicates).sort(), SUPPORT_SETS.map(predicates).sort());
    await code.screenshot("support-sets", "editor");
  });

  await step(test, "follows a link in the hover to the assertion's line", async () => {
    await until(code.activeTab("policy.owl", "saved"), async () => {
      const hover = await code.hover(grantRule, "StaffRequest", "hasTarget(r1,p1)");
      await hover.locator("a", { hasText: "hasTarget(r1,p1)" }).first().click(TRY);
    });
    await eventually(async () => {
      const line = original.split("\n")[(await code.cursorLine()) - 1];
      assert.equal(line?.trim(), '<hasTarget rdf:resource="#p1"/>');
    });

    // The fix below must also work on an ontology that is not open.
    await code.runCommand("View: Close Editor");
    await code.tab("policy.owl").waitFor({ state: "detached" });
  });

  await step(test, "offers the four minimal deletions", async () => {
    const fixes = await code.quickFixes(constraint, "not");
    const titles = await fixes.allInnerTexts();
    assert.deepEqual(titles.filter((title) => !title.startsWith("Retract")).sort(), [
      "Delete Blacklisted(john) from policy.owl",
      "Delete StaffRequest(r1) from policy.owl",
      "Delete hasSubject(r1,john) from policy.owl",
      "Delete hasTarget(r1,p1) from policy.owl",
    ]);
    await code.screenshot("quick-fixes", "editor");
  });

  await step(test, "clears the underline before the ontology is saved", async () => {
    await until(code.tab("policy.owl"), async () => {
      const fixes = await code.quickFixes(constraint, "not");
      await code.choose(fixes.filter({ hasText: "Delete Blacklisted(john)" }));
    });
    await code.waitForErrors(0);
    await code.waitUntilActive("policy.dlp", "saved");
    assert.equal(sandbox.read("policy.owl"), original);
  });

  await step(test, "saves a repair that removes that one line", async () => {
    await code.tab("policy.owl").click();
    await code.waitUntilActive("policy.owl", "unsaved");
    await code.waitForErrors(0);
    await code.press("Control+s");
    await code.waitUntilActive("policy.owl", "saved");
    assert.equal(original.split(BLACKLISTED_JOHN).length, 2);
    assert.equal(sandbox.read("policy.owl"), original.replace(BLACKLISTED_JOHN, ""));
    assert.equal(spawnSync(DLP, ["check", sandbox.path("policy.dlp")]).status, 0);
  });
});
