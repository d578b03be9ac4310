import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { describe, it, type TestContext } from "node:test";

import { PrivateEnvironment } from "../../src/install/environment";
import { Scratch } from "./scratch";

const RECORD_REQUIREMENT = 'echo "$7" > "${0%/*}/dlp"';

/** An environment, and a way to install it with a Python whose pip runs the given commands. */
function setUp(test: TestContext) {
  const scratch = new Scratch(test);
  const carry = (content: string) => scratch.write("wheel/dlp.whl", content);
  carry("first");
  const environment = new PrivateEnvironment(scratch.path("storage"), scratch.path("wheel"));
  function install(pip = 'touch "${0%/*}/dlp"') {
    const venv = 'mkdir "$4/bin"; cp "$0" "$4/bin/python"';
    const python = scratch.script("python", `if [ "$3" = venv ]; then ${venv}; else ${pip}; fi`);
    const cancellation = new AbortController();
    return environment.install(python, {
      signal: cancellation.signal,
      onStep: () => undefined,
      onOutput: (line) => {
        if (line === "cancel now") {
          cancellation.abort();
        }
      },
    });
  }
  return { environment, carry, install, folders: () => readdirSync(scratch.path("storage")) };
}

describe("the private environment", () => {
  it("is replaced when the carried wheel changes", async (test) => {
    const { environment, carry, install, folders } = setUp(test);
    await install();
    assert.equal(environment.find()?.isCurrent, true);
    carry("second");
    assert.equal(environment.find()?.isCurrent, false);
    await install();
    assert.equal(environment.find()?.isCurrent, true);
    assert.equal(folders().length, 1);
  });

  it("has the Java runtime where pip can install it", async (test) => {
    const { environment, install } = setUp(test);
    await install(RECORD_REQUIREMENT);
    assert.match(readFileSync(environment.find()?.executable ?? "", "utf8"), /whl\[owl-dl]\n$/);
  });

  it("does without the Java runtime elsewhere", async (test) => {
    const { environment, install } = setUp(test);
    await install(`case "$7" in *owl-dl]) exit 1;; esac; ${RECORD_REQUIREMENT}`);
    assert.match(readFileSync(environment.find()?.executable ?? "", "utf8"), /whl\n$/);
  });

  it("keeps the old server if an update fails", async (test) => {
    const { environment, carry, install, folders } = setUp(test);
    await install();
    carry("second");
    await assert.rejects(install("exit 1"), /pip could not install/);
    assert.ok(existsSync(environment.find()?.executable ?? ""));
    assert.equal(folders().length, 1);
  });

  it("leaves nothing behind if it is cancelled", async (test) => {
    const { install, folders } = setUp(test);
    await assert.rejects(install("echo cancel now; exec sleep 60"), { name: "AbortError" });
    assert.deepEqual(folders(), []);
  });

  it("counts as missing once its Python is gone", async (test) => {
    const { environment, install } = setUp(test);
    await install();
    rmSync(path.join(environment.find()?.executable ?? "", "../python"));
    assert.equal(environment.find(), undefined);
  });
});
