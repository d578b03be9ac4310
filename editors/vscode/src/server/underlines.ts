/**
 * Keeps the answer of a DL-atom at the top of its hover, also in an underlined rule.
 *
 * VS Code shows 250 pixels of a hover, and always begins with the diagnostics at that place and all
 * of their related lines. So its diagnostic ends before the rule's first DL-atom. The rest of the
 * underline is drawn here, and a hover there gets the conflict from here, after the answer.
 */

import * as vscode from "vscode";
import { vsdiag, type Middleware, type Position } from "vscode-languageclient/node";

import { commands } from "../commands";
import { nameOf } from "../views/places";

/** What ends the answer in the server's hover. */
const RULE = "\n\n---\n\n";
const QUICK_FIX = "dlp.quickFixAt";
const SHOW_PROBLEM = "dlp.showProblemAt";

/** For each diagnostic that was shortened, the rest of its range. */
const rests = new WeakMap<vscode.Diagnostic, vscode.Range>();

export const UNDERLINES: Middleware = {
  handleDiagnostics(uri, diagnostics, next) {
    diagnostics.forEach(shorten);
    next(uri, diagnostics);
  },

  async provideDiagnostics(document, previous, token, next) {
    const report = await next(document, previous, token);
    if (report?.kind === vsdiag.DocumentDiagnosticReportKind.full) {
      report.items.forEach(shorten);
    }
    return report;
  },

  async provideHover(document, position, token, next) {
    const hover = await next(document, position, token);
    const [first, ...others] = vscode.languages
      .getDiagnostics(document.uri)
      .filter((found) => rests.get(found)?.contains(position) && position.isAfter(found.range.end));
    if (!first) {
      return hover;
    }
    const [own] = hover?.contents ?? [];
    const text = own instanceof vscode.MarkdownString ? own.value : "";
    const [before = "", ...after] = text.split(RULE);
    const conflict = [message(first, others.length > 0), actions(first.range.start)];
    const parts =
      after.length > 0
        ? [markdown(before + RULE), ...conflict, markdown(RULE + after.join(RULE)), related(first)]
        : [...conflict, related(first), markdown(before)];
    const shown = parts.filter(({ value }) => value);
    return new vscode.Hover(shown, hover?.range);
  },
};

/** Draws the rest of each shortened underline, and serves the links in its hover. */
export function underlines(): vscode.Disposable {
  const wavy = vscode.window.createTextEditorDecorationType({
    textDecoration:
      "underline wavy var(--vscode-editorError-foreground) 1px; text-decoration-skip-ink: none",
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
  const draw = () => {
    for (const editor of vscode.window.visibleTextEditors) {
      const found = vscode.languages.getDiagnostics(editor.document.uri);
      const ranges = found.flatMap((one) => rests.get(one) ?? []);
      editor.setDecorations(wavy, ranges);
    }
  };
  return vscode.Disposable.from(
    wavy,
    vscode.languages.onDidChangeDiagnostics(draw),
    vscode.window.onDidChangeVisibleTextEditors(draw),
    commands({
      [QUICK_FIX]: (at: Position) => runAt(at, "editor.action.quickFix"),
      [SHOW_PROBLEM]: (at: Position) => runAt(at, "editor.action.marker.next"),
    }),
  );
}

function shorten(diagnostic: vscode.Diagnostic): void {
  const end = (diagnostic as { data?: { beforeDlAtoms?: Position } }).data?.beforeDlAtoms;
  if (end && !rests.has(diagnostic)) {
    const cut = new vscode.Position(end.line, end.character);
    rests.set(diagnostic, diagnostic.range.with({ start: cut }));
    diagnostic.range = diagnostic.range.with({ end: cut });
  }
}

async function runAt({ line, character }: Position, command: string): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (editor) {
    editor.selection = new vscode.Selection(line, character, line, character);
    await vscode.commands.executeCommand(command);
  }
}

function message(conflict: vscode.Diagnostic, hasMore: boolean): vscode.MarkdownString {
  const more = hasMore ? " The Problems panel has more for this rule." : "";
  return markdown(`**Conflict:** ${escaped(conflict.message)}${more}`);
}

/** The only part that may run commands. It holds no text from the user's files. */
function actions({ line, character }: vscode.Position): vscode.MarkdownString {
  const at = encodeURIComponent(JSON.stringify([{ line, character }]));
  const links = markdown(
    `[View Problem](command:${SHOW_PROBLEM}?${at}) · [Quick Fix…](command:${QUICK_FIX}?${at})`,
  );
  links.isTrusted = { enabledCommands: [SHOW_PROBLEM, QUICK_FIX] };
  return links;
}

function related({ relatedInformation = [] }: vscode.Diagnostic): vscode.MarkdownString {
  const lines = relatedInformation.map(({ location: { uri, range }, message }) => {
    const line = range.start.line + 1;
    const target = uri.with({ fragment: `L${line}` }).toString();
    return `- [${escaped(nameOf(uri))}:${line}](<${target}>) ${escaped(message)}`;
  });
  return markdown(
    lines.length > 0 ? `**The reasons for the conflict**\n\n${lines.join("\n")}` : "",
  );
}

function markdown(text: string): vscode.MarkdownString {
  return new vscode.MarkdownString(text);
}

/** Text on one line, in which Markdown finds no markup, and no address to make a link of. */
function escaped(text: string): string {
  return text.replaceAll(/\s+/g, " ").replaceAll(/[!-/:-@[-`{-~]/g, "\\$&");
}
