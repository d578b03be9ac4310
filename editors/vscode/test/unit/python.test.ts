import assert from "node:assert/strict";
import { describe, it } from "node:test";

import { findPython } from "../../src/install/python";
import { Scratch } from "./scratch";

describe("finding Python", () => {
  it("passes over those that are old or broken", async (test) => {
    const scratch = new Scratch(test);
    scratch.script("bin/python3", "echo Python 3.9.2");
    scratch.script("bin/python", "exit 1");
    const recent = scratch.script("bin/python3.12", "echo Python 3.12.0");
    assert.equal(await findPython("", scratch.path("bin")), recent);
  });

  it("names the one that is too old", async (test) => {
    const scratch = new Scratch(test);
    scratch.script("bin/python", "echo Python 2.7.18 >&2");
    await assert.rejects(findPython("", scratch.path("bin")), /bin\/python is Python 2\.7\./);
  });

  it("says so if there is none", async () => {
    await assert.rejects(findPython("", ""), /3\.11 or later, but none was found on PATH/);
  });

  it("takes a name from the setting, and does not fall back from a wrong one", async (test) => {
    const scratch = new Scratch(test);
    scratch.script("bin/python3", "echo Python 3.12.0");
    const own = scratch.script("bin/own", "echo Python 3.11.0");
    assert.equal(await findPython("own", scratch.path("bin")), own);
    await assert.rejects(findPython("other", scratch.path("bin")), /Correct dlp\.server\.python/);
  });
});
