import assert from "node:assert/strict";
import { describe, it } from "node:test";

import { lines } from "../../src/webview/lines";

describe("the lines of a label", () => {
  it("leave a short label whole", () => {
    assert.deepEqual(lines("Blacklisted subClassOf Staff"), ["Blacklisted subClassOf Staff"]);
  });

  it("break an axiom between its parts", () => {
    const parts = ["(hasAction some Action)", "and (hasTarget some Project)", "subClassOf Request"];
    assert.deepEqual(lines(parts.join(" ")), parts);
  });

  it("cut a name that is too long, and lose none of it", () => {
    const name = `<https://example.org/${"long/".repeat(20)}Concept>(a)`;
    assert.equal(lines(name).join(""), name);
    assert.ok(lines(name).every((line) => line.length <= 40));
  });
});
