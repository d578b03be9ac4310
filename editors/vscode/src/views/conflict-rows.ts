/** Conflicts, their fixes and the fixes' costs, as rows. */

import type { Conflict, Conflicts, Cost, Fix, Remark } from "../protocol";
import { fileAndLine } from "./places";
import { branch, icon, type Row } from "./tree";
import { counted, listing } from "./words";

/** Costs take reasoning, and are found only for the conflicts that are unfolded. */
const UNFOLDED_CONFLICTS = 3;
const ATOMS_IN_A_SUMMARY = 2;

export interface FixRow extends Row {
  readonly fix: Fix;
}

export function conflictRows({ conflicts, repairAll }: Conflicts, rowOf: (fix: Fix) => Row): Row[] {
  const [only, ...others] = conflicts;
  const addsNothing = others.length === 0 && only !== undefined && only.fixes.length > 0;
  const everything = repairAll && !addsNothing ? [rowOf(repairAll)] : [];
  const each = conflicts.map((conflict, index): Row => {
    let children: Row[] | undefined;
    return {
      ...remarkRow(conflict),
      iconPath: icon("error", "problemsErrorIcon.foreground"),
      ...branch(
        index < UNFOLDED_CONFLICTS ? "unfolded" : "folded",
        () => (children ??= [...conflict.fixes.map(rowOf), ...notes(conflict)]),
      ),
    };
  });
  return [...everything, ...each];
}

export function fixRow(fix: Fix): FixRow {
  return {
    fix,
    label: fix.title,
    description: "…",
    iconPath: icon("lightbulb", "editorLightBulb.foreground"),
    contextValue: "fix",
    command: { title: "Preview", command: "dlp.previewFix", arguments: [{ fix }] },
  };
}

/** What a fix's row says of its cost: a summary in the line, and the lists beneath. */
export function costOf(cost: Cost): Row {
  const { lost, lostCount, gained, gainedCount, dropped, droppedCount } = cost;
  const brief = (verb: string, atoms: readonly string[], total: number) =>
    total > 0 ? [`${verb} ${listing(atoms, ATOMS_IN_A_SUMMARY, total)}`] : [];
  const changes = [
    ...brief("gains", gained, gainedCount),
    ...brief("drops", dropped, droppedCount),
  ];
  const answerSet = `answer set ${changes.join(", ") || "unchanged"}`;
  const scope = cost.byHornAxioms ? " by the Horn axioms" : "";
  const losses = (lostCount > 0 ? counted(lostCount, "entailment") : "no entailment") + scope;
  const details = [
    ...listRow(`No longer entailed${scope}`, "circle-slash", lost, lostCount),
    ...listRow("Still entailed", "pass", cost.kept ?? [], cost.keptCount ?? 0),
    ...listRow("The answer set gains", "diff-added", gained, gainedCount),
    ...listRow("The answer set drops", "diff-removed", dropped, droppedCount),
  ];
  return {
    description: `loses ${losses} · ${answerSet}`,
    ...(details.length > 0 && branch("folded", () => details)),
  };
}

function listRow(label: string, symbol: string, atoms: readonly string[], total: number): Row[] {
  const description = listing(atoms, Infinity, total);
  return total > 0 ? [{ label, description, tooltip: description, iconPath: icon(symbol) }] : [];
}

function notes({ fixes, moreFixes, related }: Conflict): Row[] {
  const rows: Row[] = [];
  if (fixes.length === 0) {
    rows.push({ label: "No fix was found for this conflict alone.", iconPath: icon("info") });
  } else if (moreFixes) {
    rows.push({ label: "There may be more fixes than these.", iconPath: icon("ellipsis") });
  }
  if (related.length > 0) {
    const reasons = branch("folded", () => related.map(remarkRow));
    rows.push({ label: "Why", iconPath: icon("question"), ...reasons });
  }
  return rows;
}

function remarkRow({ message, location }: Remark): Row {
  return {
    label: message.replaceAll(/\s+/g, " "),
    description: fileAndLine(location),
    tooltip: message,
    command: { title: "Go to Source", command: "dlp.reveal", arguments: [location] },
  };
}
