import assert from "node:assert/strict";
import { it } from "node:test";

import { inert } from "../../src/inert";

it("breaks up links and icons, with characters that do not show", () => {
  for (const text of [
    "[a](command:workbench.action.quit)",
    'x [a](HTTPS://example.org "title") [b](file:///c)',
    "$(zap) \\$(sync~spin) $$(debug-stop)",
  ]) {
    assert.doesNotMatch(inert(text), /[\]$]\(/);
    assert.equal(inert(text).replaceAll("\u2060", ""), text);
  }
});

it("leaves other text as it is, so that it can be copied", () => {
  const text = 'p(X) :- DL[; file](X), price("$(1 + 2)"), link("https://example.org").';
  assert.equal(inert(text), text);
});
