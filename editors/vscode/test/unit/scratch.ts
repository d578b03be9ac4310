import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { TestContext } from "node:test";

/** A folder that lasts as long as a test. */
export class Scratch {
  private readonly root = mkdtempSync(path.join(tmpdir(), "dlp-unit-"));

  constructor(test: TestContext) {
    test.after(() => {
      rmSync(this.root, { recursive: true });
    });
  }

  path(name: string): string {
    return path.join(this.root, name);
  }

  write(name: string, text: string): string {
    mkdirSync(path.dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), text, { mode: 0o755 });
    return this.path(name);
  }

  script(name: string, commands: string): string {
    return this.write(name, `#!/bin/sh\n${commands}\n`);
  }
}
