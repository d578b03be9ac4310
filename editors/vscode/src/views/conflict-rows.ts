/** Conflicts and their fixes, as rows. */

import type { Conflict, Conflicts, Fix, Remark } from "../protocol";
import { fileAndLine } from "./places";
import { branch, icon, type Row } from "./tree";

/** Costs take reasoning, and are found only for the conflicts that are unfolded. */
const UNFOLDED_CONFLICTS = 3;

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
