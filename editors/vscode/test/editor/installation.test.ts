/** A new user, who has the extension and nothing else. pip really fetches the dependencies. */

import { it } from "node:test";

import { Sandbox } from "./sandbox";
import { step } from "./step";

const INSTALLATION = { timeout: 600_000 };

it("installs its own server", async (test) => {
  const sandbox = new Sandbox(test);
  sandbox.writeScript("python", "echo Python 3.9.2");
  const machineSettings = { "dlp.server.python": sandbox.path("python") };
  const code = await sandbox.open({ machineSettings, withoutServer: true });

  await step(test, "offers to, and explains that Python is too old", async () => {
    await code.waitForStatus("install the server");
    await code.screenshot("installation-offer");
    await code.answer("needs its language server", "Install");
    await code.notifications.getByText(/3\.11 or later, but .* is Python 3\.9/).waitFor();
  });

  await step(test, "installs the wheel that it carries, and runs it", async () => {
    sandbox.writeScript("python", 'exec python3 "$@"');
    await code.answer("is Python 3.9", "Try Again");
    await sandbox.waitForLog("Installing the language server, with");
    await code.status("installing").waitFor();
    await code.status("installing").waitFor({ state: "detached", ...INSTALLATION });
    await sandbox.waitForLog("from the private environment");
    await code.waitForErrors(1);
  });

  await step(test, "opens a fresh example from the walkthrough", async () => {
    await code.runCommand("View: Close All Editors");
    await code.runCommand("View: Toggle Primary Side Bar Visibility");
    await code.openWalkthrough("Get Started with DL-programs");
    await code.walkthroughPage.getByText("Rules that query an ontology").waitFor();
    await code.screenshot("walkthrough");
    await code.walkthroughButton("Open Example").click();
    await code.waitUntilActive("policy.dlp", "saved");
    await code.codeLens("1 conflict").waitFor();
  });
});
