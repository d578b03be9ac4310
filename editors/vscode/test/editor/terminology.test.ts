/**
 * A medical terminology in the manner of GALEN, whose support families are too large to list.
 * Each step goes on from the one before.
 */

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { it } from "node:test";

import { until } from "./eventually";
import { CHECKOUT, DLP, PYTHON } from "./paths";
import { Sandbox } from "./sandbox";
import { step } from "./step";

/** Enough for a hover to use only the axioms nearest to its query. */
const BODY_PARTS = 100;

const EXTERNAL = '        <rdf:type rdf:resource="http://example.org/benchmark#External"/>\n';

/** Writes program.dlp and ontology.owl, in which the last ulcer is both internal and external. */
function generateAnatomy(folder: string): void {
  const options = ["anatomy", String(BODY_PARTS), folder, "--data", "clashing"];
  execFileSync(PYTHON, ["-m", "benchmarks.generate", ...options], { cwd: CHECKOUT });
}

it("explains and repairs a large terminology", async (test) => {
  const sandbox = new Sandbox(test);
  generateAnatomy(sandbox.path("anatomy"));
  const original = sandbox.read("anatomy/ontology.owl");
  const code = await sandbox.open({ program: "anatomy/program.dlp" });
  const directive = code.line("#ontology");
  const rule = code.line("within(X,1)");
  await code.runCommand("View: Toggle Primary Side Bar Visibility");

  await step(test, "underlines the ontology, and names the assertions that clash", async () => {
    await code.waitForErrors(1);
    // The code lens moves the text as it arrives.
    await code.codeLens("Repair").waitFor();

    const hover = await code.hover(directive, "ontology.owl", "inconsistent");
    const message = await code.diagnosticMessage(hover);
    assert.match(message, /External\(ulcer97\) and Ulcer97\(ulcer97\) cannot both hold/);
  });

  await step(test, "says that the support sets of a DL-atom are a partial list", async () => {
    const hover = await code.hover(rule, "LesionWithin1", "support sets");
    const text = (await hover.innerText()).trim();
    assert.match(text, /^No answer: the ontology is inconsistent\b/);
    assert.match(text, /^\d+ support sets, incomplete: a partial list\b/m);
    assert.match(await code.codeBlocks(hover).first().innerText(), /\bLesionWithin1\b/);
    await code.screenshot("partial-support-sets", "editor");
  });

  await step(test, "offers to delete either assertion", async () => {
    const fixes = await code.quickFixes(directive, "ontology.owl");
    const titles = await fixes.allInnerTexts();
    assert.deepEqual(titles.filter((title) => title.startsWith("Delete")).sort(), [
      "Delete External(ulcer97) from ontology.owl",
      "Delete Ulcer97(ulcer97) from ontology.owl",
    ]);
  });

  await step(test, "clears the underline before the ontology is saved", async () => {
    await until(code.tab("ontology.owl"), async () => {
      const fixes = await code.quickFixes(directive, "ontology.owl");
      await code.choose(fixes.filter({ hasText: "Delete External(ulcer97) from" }));
    });
    await code.waitForStatus("consistent");
    await code.waitForErrors(0);
    assert.equal(sandbox.read("anatomy/ontology.owl"), original);
  });

  await step(test, "shows a support that holds, through a chain of unnamed wholes", async () => {
    const hover = await code.hover(rule, "LesionWithin1", "Holds now for");
    const support = /^lesion13: (.*)$/m.exec(await hover.innerText())?.[1];
    assert.deepEqual(support?.split(", ").sort(), [
      "Lesion(lesion13)",
      "Part13(organ13)",
      "hasSpecificLocation(lesion13,organ13)",
    ]);
  });

  await step(test, "saves a repair that removes that one line", async () => {
    await code.saveAll();
    assert.equal(original.split(EXTERNAL).length, 2);
    assert.equal(sandbox.read("anatomy/ontology.owl"), original.replace(EXTERNAL, ""));
    assert.equal(spawnSync(DLP, ["check", sandbox.path("anatomy/program.dlp")]).status, 0);
  });
});
