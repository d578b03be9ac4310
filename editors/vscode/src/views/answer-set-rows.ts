/** An answer set as rows: its atoms, by predicate. */

import { branch, icon, type Row } from "./tree";
import { counted, listing } from "./words";

const ATOMS_IN_A_LINE = 20;

export interface AnswerSetRow extends Row {
  readonly atoms: readonly string[];
}

export function answerSetRow(atoms: readonly string[], number: number): AnswerSetRow {
  return {
    atoms,
    label: `Answer set ${number}`,
    description: `{${listing(atoms, ATOMS_IN_A_LINE)}}`,
    tooltip: counted(atoms.length, "atom"),
    iconPath: icon("symbol-namespace"),
    contextValue: "answerSet",
    ...(atoms.length > 0 && branch("folded", () => predicateRows(atoms))),
  };
}

function predicateRows(atoms: readonly string[]): Row[] {
  const groups = new Map<string, string[]>();
  for (const atom of atoms) {
    const predicate = atom.replace(/(?<=.)\(.*/s, "");
    const group = groups.get(predicate) ?? [];
    groups.set(predicate, group);
    group.push(atom);
  }
  if (groups.size === 1) {
    return atoms.map(atomRow);
  }
  return [...groups].map(([label, group]) =>
    group.length === 1
      ? atomRow(group.join())
      : {
          label,
          description: counted(group.length, "atom"),
          iconPath: icon("symbol-array"),
          ...branch("folded", () => group.map(atomRow)),
        },
  );
}

function atomRow(label: string): Row {
  return { label, iconPath: icon("symbol-field") };
}
