/** The extension's own parts of the window: its tree views and its picture. */

import assert from "node:assert/strict";

import type { FrameLocator, Locator, Page } from "playwright-core";

import { eventually, TRY } from "./eventually";

/** Whichever tree view the bottom panel shows. */
export class TreeView {
  private readonly panel: Locator;

  constructor(page: Page) {
    this.panel = page.locator(".part.panel");
  }

  row(text: string | RegExp): Locator {
    return this.panel.locator(".monaco-list-row:visible", { hasText: text });
  }

  /** Waits until the rows that match `pattern` are labelled with exactly these, in any order. */
  async waitForLabels(pattern: RegExp, labels: readonly string[]): Promise<void> {
    await eventually(async () => {
      const found = await this.row(pattern).locator(".label-name").allInnerTexts();
      assert.deepEqual(found.sort(), labels.toSorted());
    });
  }

  message(text: string): Locator {
    return this.panel.locator(".message:visible", { hasText: text });
  }

  /** Presses a button of the toolbar, once it is enabled. */
  async press(title: string): Promise<void> {
    const enabled = `.action-label[aria-label="${title}"]:not(.disabled):visible`;
    await this.panel.locator(enabled).click(TRY);
  }

  /** Presses one of the buttons that a row shows under the mouse. */
  async pressIn(row: Locator, title: string): Promise<void> {
    await row.hover(TRY);
    await row.getByRole("button", { name: title }).click(TRY);
  }

  async unfold(row: Locator): Promise<void> {
    await row.locator(".monaco-tl-twistie.collapsed").click(TRY);
  }
}

export class Picture {
  readonly tab: Locator;
  private readonly frame: FrameLocator;

  constructor(page: Page) {
    this.tab = page.locator(".tab", { hasText: "Derivations" });
    this.frame = page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  nodes(kind: string): Locator {
    return this.frame.locator(`.node.${kind}`);
  }

  get edges(): Locator {
    return this.frame.locator(".edge");
  }

  get notes(): Locator {
    return this.frame.locator(".notes");
  }

  async waitForText(shade: "light" | "dark"): Promise<void> {
    await eventually(async () => {
      const query = this.nodes("query").first();
      const colour = await query.evaluate((node) => getComputedStyle(node).color);
      const red = Number(/\d+/.exec(colour)?.[0]);
      assert.equal(red > 127 ? "light" : "dark", shade, colour);
    });
  }
}
