/** The answer of a DL-atom is in sight, in a laptop's window with the editor's usual font. */

import assert from "node:assert/strict";
import { it } from "node:test";

import { eventually, TRY, until } from "./eventually";
import { Sandbox } from "./sandbox";
import { step } from "./step";

const PEOPLE = ["ann", "bob", "cyd", "dan", "eve", "fay"];
const CROWD = `#tbox { Employee and hasRole some AdminRole subClassOf Admin. }
#abox {
  AdminRole(root). note(ann, "[x](www.example.org) <b> $(zap)").
${PEOPLE.map((p) => `  Employee(${p}). hasRole(${p},root). Admin(${p}). Banned(${p}).`).join("\n")}
}
:- DL[; Admin](X),
    DL[; Banned](X), not pardoned(X).
pardoned(fay).
:- DL[; note](ann,N).
`;

it("leads a hover with the answer", async (test) => {
  const sandbox = new Sandbox(test);
  const code = await sandbox.open({
    viewport: { width: 1440, height: 900 },
    settings: { "editor.fontSize": 14, "editor.hover.above": true },
  });
  const constraint = code.line(":- hasowner(Y,Z)");
  await code.waitForStatus("1 conflict");
  await code.codeLens("Repair").waitFor();

  await step(test, "in a rule, with the candidate that it is about", async () => {
    const hover = await code.hover(code.line("grant(X) :- DL["), "StaffRequest", "Holds now");
    assert.match((await hover.innerText()).trim(), /^Holds now for r1\b/);
    await code.waitUntilInSight(hover, hover.locator("a", { hasText: "projfile(p1)" }).first());
    await code.waitUntilInSight(hover, hover.getByText("has no answer set"));
    await code.waitUntilInSight(hover, hover.getByText("6 support sets"));
    await code.screenshot("hover-answer");
  });

  await step(test, "in an underlined constraint, before its conflict", async () => {
    await eventually(async () => {
      assert.match(await code.ownUnderline(), /^DL\[; hasTarget.*\(X,Z\).*\.$/);
    });
    const hover = await code.hover(constraint, "hasSubject", "Holds now");
    assert.match((await hover.innerText()).trim(), /^Holds now for \(r1,john\)/);
    await code.waitUntilInSight(hover, hover.getByText("This constraint is violated"));
    await code.waitUntilInSight(hover, hover.getByText("Quick Fix"));
    await code.screenshot("hover-in-conflict");
  });

  await step(test, "with links to the problem and to its fixes", async () => {
    const follow = (link: string) => async () => {
      const hover = await code.hover(constraint, "hasSubject", link);
      await hover.getByText(link).click(TRY);
    };
    await until(code.quickFixEntries.getByText("Delete Blacklisted(john)"), follow("Quick Fix"));
    await code.press("Escape");
    await until(code.peekedProblem.getByText("Blacklisted(john)"), follow("View Problem"));
    await code.press("Escape");
  });

  await step(test, "with many answers, and many conflicts on one rule", async () => {
    sandbox.write("policy.dlp", CROWD);
    await code.waitForStatus("6 conflicts");
    const hover = await code.hover(code.line(":- DL[; Admin]"), "Admin", "and 2 more");
    await code.waitUntilInSight(hover, hover.locator("a", { hasText: "Admin(dan)" }).first());
    await code.waitUntilInSight(hover, hover.getByText("This constraint is violated"));
    await code.screenshot("hover-many-answers");
  });

  await step(test, "the rest of the rule leads with the conflict, and its lines", async () => {
    const rest = code.line("not pardoned(X)");
    const hover = await code.hover(rest, "pardoned", "is a predicate");
    assert.match((await hover.innerText()).trim(), /^Conflict: This constraint is violated/);
    await code.screenshot("hover-rest-of-rule");
    await hover.locator("li", { hasText: "Banned(ann)" }).locator("a").first().click();
    await eventually(async () => {
      assert.equal(await code.cursorLine(), 4);
    });
  });

  await step(test, "a literal in the conflict stays text", async () => {
    const hover = await code.hover(code.line(":- DL[; note]"), "note", "Conflict:");
    const message = await hover.locator("p", { hasText: "Conflict:" }).innerText();
    assert.ok(message.includes('"[x](www.example.org) <b> $(zap)"'), message);
    assert.equal(await hover.locator('b, .codicon-zap, [data-href^="http"]').count(), 0);
  });

  await step(test, "the underline goes with the conflict", async () => {
    sandbox.write("policy.dlp", CROWD.replaceAll(":- DL", "seen :- DL"));
    await code.waitForStatus("consistent");
    await eventually(async () => {
      assert.equal(await code.ownUnderline(), "");
    });
  });
});
