import assert from "node:assert/strict";
import { it } from "node:test";

import { splice } from "../../src/fixes/splices";

it("applies splices in any order, and reverses them", () => {
  const before = "A(a); B(a); C(a); D(a).";
  const [after, inverse] = splice(before, [
    { start: 16, end: 23, text: "." },
    { start: 0, end: 6, text: "" },
    { start: 6, end: 12, text: "" },
  ]);
  assert.equal(after, "C(a).");
  assert.equal(splice(after, inverse)[0], before);
});
