/** The view of answer sets: first, next, all, stop. */

import * as vscode from "vscode";

import { ANSWER_SETS, type Status } from "../protocol";
import type { Server } from "../server/server";
import { answerSetLimit } from "../settings";
import { answerSetRow } from "./answer-set-rows";
import { nameOf } from "./places";
import { ProgramView } from "./program-view";
import type { Programs } from "./programs";
import type { Row } from "./tree";
import { counted } from "./words";

const SMALLEST_BATCH = 16;

/** The toolbar's buttons depend on this, as the context key `dlp.search`. */
type Search = "none" | "running" | "paused" | "exhausted";

export class AnswerSetView extends ProgramView {
  private program: vscode.Uri | undefined;
  private rows: Row[] = [];
  private isExact = true;

  constructor(
    private readonly server: Server,
    programs: Programs,
  ) {
    super("dlp.answerSets", "consistent", programs);
  }

  first(): Promise<void> {
    this.rows = [];
    return this.next();
  }

  next(): Promise<void> {
    return this.find(1);
  }

  all(): Promise<void> {
    return this.find(answerSetLimit());
  }

  stop(): void {
    this.cancel();
    this.show("paused", "The search was stopped.");
  }

  protected clear(): void {
    this.program = undefined;
    setSearch("none");
  }

  protected async fill(program: vscode.Uri, { isOntology }: Status): Promise<void> {
    if (isOntology) {
      this.tree.show(`${nameOf(program)} is an ontology, so there are no rules to solve.`);
      return;
    }
    this.program = program;
    await this.first();
  }

  private async find(wanted: number): Promise<void> {
    const uri = this.program?.toString();
    if (uri === undefined) {
      return;
    }
    const goal = this.rows.length + wanted;
    const search = async (token: vscode.CancellationToken) => {
      let exhausted = false;
      while (!exhausted && this.rows.length < goal) {
        this.show("running", "Searching…");
        // The server solves past all that it skips. Batches that double keep the total linear.
        const skip = this.rows.length;
        const count = Math.min(goal - skip, Math.max(skip, SMALLEST_BATCH));
        const batch = await this.server.request(ANSWER_SETS, { uri, skip, count }, token);
        const rows = batch.answerSets.map((atoms, index) => answerSetRow(atoms, skip + index + 1));
        this.rows = this.rows.concat(rows);
        this.isExact = batch.exact;
        exhausted = batch.exhausted;
      }
      this.show(exhausted ? "exhausted" : "paused", `There are ${exhausted ? "no " : ""}more.`);
    };
    await this.perform(search, (problem) => {
      this.show("paused", problem);
    });
  }

  private show(search: Search, remark: string): void {
    if (this.program) {
      const found = `${counted(this.rows.length, "answer set")} of ${nameOf(this.program)}.`;
      const caveat = this.isExact ? "" : " The result is inexact: the program's warnings say why.";
      this.tree.show(`${found} ${remark}${caveat}`, this.rows);
      setSearch(search);
    }
  }
}

function setSearch(search: Search): void {
  void vscode.commands.executeCommand("setContext", "dlp.search", search);
}
