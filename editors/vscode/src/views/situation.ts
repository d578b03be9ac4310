/** How each state of the server and of the current program is put to the user. */

import { nameOf } from "./places";
import type { Programs } from "./programs";

export interface Situation {
  readonly icon: string;
  /** A word or two, for the status bar. */
  readonly summary: string;
  /** What a view says while it has nothing to list. */
  readonly sentence: string;
  /** The natural next step. */
  readonly command: string;
}

function of(icon: string, summary: string, sentence: string, command = "dlp.showLogs"): Situation {
  return { icon, summary, sentence, command };
}

const WITHOUT_SERVER = {
  restricted: of(
    "shield",
    "restricted",
    "Programs and ontologies are checked once you trust this workspace.",
    "workbench.trust.manage",
  ),
  missing: of(
    "cloud-download",
    "install the server",
    "The language server is not installed.",
    "dlp.installServer",
  ),
  installing: of("sync~spin", "installing", "Installing the language server…"),
  failed: of("error", "no server", "The language server is not running."),
};

export function situationOf({ phase, current, status }: Programs): Situation {
  if (phase !== "started") {
    return WITHOUT_SERVER[phase];
  }
  if (current === undefined) {
    return of("file", "no program", "Open a DL-program or an ontology.");
  }
  const name = nameOf(current);
  const problems = "workbench.actions.view.problems";
  const ifConsistent = status?.isOntology ? "dlp.showConflicts" : "dlp.showAnswerSets";
  const fault = status?.isOntology ? "is inconsistent" : "has no answer set";
  switch (status?.state) {
    case undefined:
    case "checking":
      return of("sync~spin", "checking", `Checking ${name}…`);
    case "consistent":
      return of("pass", status.summary, `${name} is consistent.`, ifConsistent);
    case "inconsistent":
      return of("error", status.summary, `${name} ${fault}.`, "dlp.showConflicts");
    case "errors":
      return of("warning", status.summary, `${name} has errors. Correct them first.`, problems);
    case "stopped":
      return of("debug-stop", status.summary, `Checking ${name} was stopped.`, problems);
  }
}
