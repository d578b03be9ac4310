/** A folder that is opened through a symbolic link, with data that looks like markup. */

import assert from "node:assert/strict";
import { it } from "node:test";

import { TRY, until } from "./eventually";
import { Sandbox } from "./sandbox";
import { step } from "./step";

const VALUE = "x](https://example.org) ![i](https://example.org/i.png) ` $(zap) y";
const DATA = `@prefix : <http://example.org/o#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
:Banned a owl:Class .
:says a owl:DatatypeProperty .
:cat :says "${VALUE}" .
:ann a :Banned .
`;
const PROGRAM = `#ontology "data.ttl".
said(X,Y) :- DL[; says](X,Y).
:- DL[; Banned](ann).
`;

it("keeps to the documents of a linked folder", async (test) => {
  const sandbox = new Sandbox(test);
  sandbox.write("policy.dlp", PROGRAM);
  sandbox.write("data.ttl", DATA);
  const code = await sandbox.open({ throughLink: true });
  await code.waitForStatus("1 conflict");

  await step(test, "shows a literal in a hover as it is", async () => {
    const hover = await code.hover(code.line("said("), "DL", "Holds now");
    assert.deepEqual(await hover.locator("li a").allInnerTexts(), [`says(cat,"${VALUE}")`]);
    assert.equal(await hover.locator('img, .codicon-zap, [data-href^="http"]').count(), 0);
    await code.screenshot("literal-in-hover", "editor");
  });

  await step(test, "goes to a definition under the link", () =>
    until(code.document("/link/data.ttl"), async () => {
      await code.line("Banned](").getByText("Banned").click(TRY);
      await code.press("F12");
    }),
  );

  await step(test, "deletes the right line while the real file has another text", async () => {
    await code.openFile(sandbox.path("data.ttl"));
    await code.line("@prefix owl").click();
    await code.press("Control+Home");
    await code.type("# One more line\n");
    await code.waitUntilActive("data.ttl", "unsaved");

    // Until now the status is that of the ontology by itself, which is consistent.
    await code.tab("policy.dlp").click();
    await code.waitForStatus("1 conflict");
    await until(code.status("consistent"), async () => {
      const fixes = await code.quickFixes(code.line("Banned]("), "Banned");
      await code.choose(fixes.filter({ hasText: "Delete Banned(ann)" }));
    });
    await code.openFile(sandbox.path("../link/data.ttl"));
    await code.press("Control+s");
    await code.waitUntilActive("data.ttl", "saved");
    assert.equal(sandbox.read("data.ttl"), DATA.replace(":ann a :Banned .\n", ""));
  });
});
