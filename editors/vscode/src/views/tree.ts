/** A tree view of rows that know their own children. */

import * as vscode from "vscode";

export interface Row extends Readonly<vscode.TreeItem> {
  /** Called when the row is unfolded. */
  children?: () => Row[];
}

export class Tree implements vscode.TreeDataProvider<Row>, vscode.Disposable {
  private readonly changes = new vscode.EventEmitter<Row | undefined>();
  readonly onDidChangeTreeData = this.changes.event;
  readonly view: vscode.TreeView<Row>;
  private rows: Row[] = [];

  constructor(id: string) {
    this.view = vscode.window.createTreeView(id, { treeDataProvider: this });
  }

  show(message: string | undefined, rows: Row[] = []): void {
    this.view.message = message;
    this.rows = rows;
    this.changes.fire(undefined);
  }

  update(row: Row, changes: Row): void {
    this.changes.fire(Object.assign(row, changes));
  }

  getTreeItem(row: Row): Row {
    return row;
  }

  getChildren(row?: Row): Row[] {
    return row ? (row.children?.() ?? []) : this.rows;
  }

  dispose(): void {
    this.view.dispose();
  }
}

/** The part of a row that gives it children. */
export function branch(state: "folded" | "unfolded", children: () => Row[]): Row {
  const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
  return { collapsibleState: state === "folded" ? Collapsed : Expanded, children };
}

export function icon(name: string, colour?: string): vscode.ThemeIcon {
  return new vscode.ThemeIcon(name, colour ? new vscode.ThemeColor(colour) : undefined);
}
