/** What the server does to a program's text: colours, layout, folds and links. */

import assert from "node:assert/strict";
import { it } from "node:test";

import { TRY, until } from "./eventually";
import { Sandbox } from "./sandbox";
import { step } from "./step";

const UNTIDY = `#ontology "policy.owl".
#abox {
  Staff(mary).
  Staff(ann).
}
asks(Who,What):-DL[;hasSubject](What,Who),DL[;Staff](Who),not away(Who).  % who asks
away(ann).
`;

it("colours, formats, folds and links a program", async (test) => {
  const sandbox = new Sandbox(test);
  sandbox.write("policy.dlp", UNTIDY);
  const code = await sandbox.open();
  await code.waitForStatus("consistent");

  await step(test, "tells individuals, roles and variables apart", async () => {
    await code.waitForDistinctColours(code.line("asks("), ["asks", "What", "hasSubject", "not"]);
    // The grammar leaves a constant in the colour of the full stop.
    await code.waitForDistinctColours(code.line("away(ann)"), ["away", "ann", "."]);
  });

  await step(test, "formats a rule, and keeps its comment", async () => {
    await until(code.unsavedTabs, async () => {
      await code.line("away(ann)").click(TRY);
      await code.runCommand("Format Document");
    });
    await code.saveAll();
    assert.match(
      sandbox.read("policy.dlp"),
      /^asks\(Who,What\) :- DL\[; hasSubject\].*% who asks$/m,
    );
    await code.screenshot("formatted", "editor");
  });

  await step(test, "folds a block", async () => {
    await code.line("Staff(mary)").click();
    await code.runCommand("Fold");
    await code.line("Staff(mary)").waitFor({ state: "detached" });
    await code.line("#abox").waitFor();
  });

  await step(test, "opens the ontology from its link", async () => {
    await code.openLink("policy.owl");
    await code.waitUntilActive("policy.owl", "saved");
  });
});
