/** What the settings do to fixes and to answer sets. Each step goes on from the one before. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { it } from "node:test";

import { eventually, TRY, until } from "./eventually";
import { FAMILY } from "./paths";
import { Sandbox } from "./sandbox";
import { step } from "./step";

const FIX = /^(Delete|Add) /;

function deletions(...assertions: string[]): string[] {
  return assertions.map((assertion) => `Delete ${assertion} from policy.owl`);
}

it("reasons as the settings say", async (test) => {
  const sandbox = new Sandbox(test);
  sandbox.configure({ "dlp.repair.keepConstants": ["john"] });
  const code = await sandbox.open({ settings: { "workbench.colorTheme": "Default Light Modern" } });
  const { tree } = code;

  await step(test, "what is kept has no fix, until the setting is removed", async () => {
    await until(tree.row("violated"), () => code.status("1 conflict").click(TRY));
    const others = deletions("StaffRequest(r1)", "hasTarget(r1,p1)");
    await tree.waitForLabels(FIX, others);

    sandbox.configure({});
    const aboutJohn = deletions("Blacklisted(john)", "hasSubject(r1,john)");
    await tree.waitForLabels(FIX, [...others, ...aboutJohn]);
  });

  await step(test, "an addition is previewed, applied and undone", async () => {
    const family = readFileSync(FAMILY, "utf8");
    sandbox.write("policy.dlp", family);
    sandbox.configure({
      "dlp.repair.maxDeletions": 0,
      "dlp.repair.maxAdditions": 1,
      "dlp.repair.addPredicates": ["Adopted"],
    });
    await code.line("ischildof(john,alex)").waitFor();
    await tree.waitForLabels(FIX, ["Add Adopted(john) to policy.dlp"]);
    const fix = tree.row(FIX);
    await fix.getByText("loses no entailment").waitFor();

    await until(code.editorButton("Apply This Fix"), () => tree.pressIn(fix, "Preview Fix"));
    await code.addedLines.first().waitFor();
    await code.screenshot("addition");
    await until(code.unsavedTabs, () => code.editorButton("Apply This Fix").click(TRY));
    await code.waitForStatus("consistent");
    await code.line("Adopted(john).").waitFor();

    await eventually(() => tree.press("Undo Fix"));
    await code.waitForStatus("1 conflict");
    await code.saveAll();
    assert.equal(sandbox.read("policy.dlp"), family);
  });

  await step(test, "weak semantics lets an atom support itself", async () => {
    sandbox.write("policy.dlp", "#abox { B(a). }\np(a) :- DL[A += p; A](a).\n:- not p(a).\n");
    sandbox.configure({ "dlp.repair.maxAdditions": 0 });
    await code.line(":- not p(a).").waitFor();
    await tree.row("No fix").waitFor();

    sandbox.configure({ "dlp.semantics": "weak" });
    await until(tree.row("Answer set 1"), () => code.status("consistent").click(TRY));
    await tree.row("{p(a)}").waitFor();
  });
});
