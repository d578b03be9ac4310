/** What a fix's row says of its cost: a summary in the line, and the lists beneath. */

import type { Cost } from "../protocol";
import { branch, icon, type Row } from "./tree";
import { counted, listing } from "./words";

const ATOMS_IN_A_SUMMARY = 3;
const WITHOUT_CASES = "Those that follow only by reasoning over alternatives are not counted.";
const INEXACT = "Part of the ontology was left out, so this may be wrong. The warnings say which.";

export function costOf(cost: Cost): Row {
  const { lost, lostCount, byHornAxioms } = cost;
  const least = byHornAxioms ? "at least " : "";
  const none = byHornAxioms ? "no lost entailment was found" : "loses no entailment";
  const losses = lostCount > 0 ? `loses ${least}${counted(lostCount, "entailment")}` : none;
  const details = [
    ...answerSetRows(cost),
    ...listRow("No longer entailed", "circle-slash", lost, lostCount),
    ...(byHornAxioms ? [note(`More entailments may be lost. ${WITHOUT_CASES}`)] : []),
    ...listRow("Still entailed", "pass", cost.kept, cost.keptCount),
    ...(cost.exact === false ? [note(INEXACT)] : []),
  ];
  return {
    description: [...outcome(cost), losses].join(" · "),
    ...(details.length > 0 && branch("folded", () => details)),
  };
}

/** What the program or the ontology would be like after the fix. */
function outcome({ consistent, hasRules, exact, answerSet, answerSetCount }: Cost): string[] {
  const doubt = exact === false ? " (not certain)" : "";
  if (answerSet) {
    const atoms = listing(answerSet, ATOMS_IN_A_SUMMARY, answerSetCount);
    return [`gives ${atoms ? `the answer set {${atoms}}` : "an empty answer set"}${doubt}`];
  }
  if (consistent === false) {
    return [`other conflicts remain${hasRules ? ", so still no answer set" : ""}${doubt}`];
  }
  return consistent ? [`no conflict remains${doubt}`] : [];
}

/** The answer set, and how it differs from what the rules derive now. */
function answerSetRows(cost: Cost): Row[] {
  const { answerSet, answerSetCount, gained, gainedCount, dropped, droppedCount } = cost;
  if (!answerSet) {
    return [];
  }
  const isAllNew = gainedCount === answerSetCount;
  return [
    ...listRow("First answer set", "list-unordered", answerSet, answerSetCount),
    ...(isAllNew ? [] : listRow("Becomes true", "diff-added", gained, gainedCount)),
    ...listRow("Becomes false", "diff-removed", dropped, droppedCount),
  ];
}

function listRow(label: string, symbol: string, atoms: readonly string[] = [], total = 0): Row[] {
  const description = listing(atoms, Infinity, total);
  return total > 0 ? [{ label, description, tooltip: description, iconPath: icon(symbol) }] : [];
}

function note(label: string): Row {
  return { label, iconPath: icon("info") };
}
