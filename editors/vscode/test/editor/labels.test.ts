/** An ontology with opaque names. Each step goes on from the one before. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { it } from "node:test";

import { eventually, TRY, until } from "./eventually";
import { EXAMPLE } from "./paths";
import { Sandbox } from "./sandbox";
import { step } from "./step";

const example = (name: string) => readFileSync(path.join(EXAMPLE, "..", "labels", name), "utf8");

it("shows, completes and accepts labels", async (test) => {
  const sandbox = new Sandbox(test);
  sandbox.write("marina.ttl", example("marina.ttl"));
  sandbox.write("berths.dlp", example("berths.dlp"));
  const code = await sandbox.open({ program: "berths.dlp" });
  await code.runCommand("View: Toggle Primary Side Bar Visibility");
  await code.waitForStatus("consistent");

  await step(test, "a label is one name, and a hint stands beside an opaque one", async () => {
    await code.waitForDistinctColours(code.line("berth(X) :-"), ["berth", "'sailing boat'", "DL"]);
    await code.line("MAR_0000002").getByText("motor boat").waitFor();
  });

  await step(test, "the hover has labels", async () => {
    const hover = await code.hover(code.line("berth(X) :-"), "DL", "'yawl'('Sea Gull')");
    await code.codeBlocks(hover).getByText("'yawl'").waitFor();
    await code.screenshot("labels-hover");
  });

  await step(test, "completion finds a label by a synonym, within an open quote", async () => {
    await code.line("berth(X) :-").click();
    await code.press("Control+End");
    await code.type("#abox { ");
    await code.press("Escape");
    await code.typeKeys("'");
    await code.suggestion("'motor boat'").waitFor();
    await code.typeKeys("power b");
    await code.suggestionDetail("also called power boat").waitFor();
    await code.screenshot("labels-completion");
    await code.press("Enter");
    await code.typeKeys("('");
    await code.suggestion("'Sea Gull'").waitFor();
    await code.press("Enter");
    await code.typeKeys("). }");
    await code.line("#abox { 'motor boat'('Sea Gull'). }").waitFor();
  });

  await step(test, "the conflict and its fixes have labels", async () => {
    await code.waitForStatus("1 conflict");
    const fix = code.tree.row("Delete 'yawl'('Sea Gull') from marina.ttl");
    await until(fix, () => code.codeLens("Repair").click(TRY));
    await code.screenshot("labels-conflict");
  });

  await step(test, "a setting picks the language", async () => {
    sandbox.configure({ "dlp.labelLanguage": "de" });
    await code.tree.row("Delete 'Motorboot'('Sea Gull') from berths.dlp").waitFor();
    await code.line("MAR_0000002").getByText("Motorboot").waitFor();
  });

  await step(test, "the ontology's file has hints too", async () => {
    await code.runCommand("View: Toggle Panel Visibility");
    await code.openFile(sandbox.path("marina.ttl"));
    await eventually(async () => {
      assert.match(await code.line("rdfs:subClassOf").first().innerText(), /Segelboot/);
    });
    await code.screenshot("labels-ontology");
  });
});
