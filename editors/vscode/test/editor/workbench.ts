/** What a user does and sees in VS Code. All knowledge of its HTML is here and in `panels`. */

import assert from "node:assert/strict";
import path from "node:path";

import type { FrameLocator, Locator, Page } from "playwright-core";

import { eventually, TRY } from "./eventually";
import { Picture, TreeView } from "./panels";
import { SCREENSHOTS } from "./paths";

export class Workbench {
  readonly tree: TreeView;
  readonly picture: Picture;
  private readonly editor: Locator;

  constructor(private readonly page: Page) {
    this.editor = page.locator(".editor-instance .monaco-editor");
    this.tree = new TreeView(page);
    this.picture = new Picture(page);
  }

  tab(name: string): Locator {
    return this.page.locator(`.tab[data-resource-name="${name}"]`);
  }

  activeTab(name: string, state: "saved" | "unsaved"): Locator {
    const selector = state === "saved" ? ".active:not(.dirty)" : ".active.dirty";
    return this.tab(name).and(this.page.locator(selector));
  }

  get unsavedTabs(): Locator {
    return this.page.locator(".tab.dirty");
  }

  /** The extension's item in the status bar, while it says `summary`. */
  status(summary: string): Locator {
    const item = this.page.locator('[id="dlp-language-server.dlp.status"]');
    return item.filter({ hasText: `DLP: ${summary}` });
  }

  /** What the active diff marks as removed. */
  get removedLines(): Locator {
    return this.page.locator(".monaco-diff-editor .line-delete:visible");
  }

  /** What the active diff marks as added. */
  get addedLines(): Locator {
    return this.page.locator(".monaco-diff-editor .line-insert:visible");
  }

  codeLens(text: string): Locator {
    return this.editor.locator(".codelens-decoration a", { hasText: text });
  }

  /** A button at the right of the editor's tabs. */
  editorButton(title: string): Locator {
    return this.page.locator(".editor-actions").getByRole("button", { name: title });
  }

  walkthroughButton(title: string): Locator {
    return this.page.locator(".gettingStartedContainer .monaco-button", { hasText: title });
  }

  /** The explanation beside the walkthrough's steps. */
  get walkthroughPage(): FrameLocator {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  /** The underlines of errors in the active editor. */
  get underline(): Locator {
    return this.editor.locator(".squiggly-error");
  }

  get notifications(): Locator {
    return this.page.locator(".notification-toast");
  }

  /** The visible text of the Output panel. */
  get output(): Locator {
    return this.page.locator(".output-view .view-lines");
  }

  /** The row of a setting in the settings editor. */
  setting(key: string): Locator {
    return this.page.locator(`.settings-editor [data-key="${key}"]`);
  }

  /** The line in the active editor that contains `text`. */
  line(text: string): Locator {
    return this.editor.locator(".view-line", { hasText: text });
  }

  /** Waits for a number of errors in all files together. */
  async waitForErrorCount(count: number): Promise<void> {
    const status = this.page.locator('[id="status.problems"]');
    await eventually(async () => {
      const [errors] = (await status.innerText()).trim().split(/\s+/);
      assert.equal(errors, String(count), "errors in the status bar");
    });
  }

  async waitForErrors(count: number): Promise<void> {
    await this.waitForErrorCount(count);
    await this.underline.first().waitFor({ state: count === 0 ? "detached" : "visible" });
  }

  async waitForStatus(summary: string): Promise<void> {
    await this.status(summary).waitFor();
  }

  /** Presses a button of the notification that contains `message`. */
  async answer(message: string, button: string): Promise<void> {
    const notification = this.notifications.filter({ hasText: message });
    await notification.getByRole("button", { name: button, exact: true }).click();
    await notification.waitFor({ state: "detached" });
  }

  async dismissDialog(message: string): Promise<void> {
    const dialog = this.page.locator(".monaco-dialog-box", { hasText: message });
    await dialog.getByRole("button", { name: "Cancel" }).click();
  }

  async waitUntilActive(name: string, state: "saved" | "unsaved"): Promise<void> {
    await this.activeTab(name, state).waitFor();
  }

  async cursorLine(): Promise<number> {
    const status = await this.page.locator('[id="status.editor.selection"]').innerText();
    return Number(/Ln (\d+)/.exec(status)?.[1]);
  }

  async press(keys: string): Promise<void> {
    await this.page.keyboard.press(keys);
  }

  async type(text: string): Promise<void> {
    await this.page.keyboard.insertText(text);
  }

  /** Types key by key, so that quotes are closed and suggestions pop up as they do for a user. */
  async typeKeys(text: string): Promise<void> {
    await this.page.keyboard.type(text, { delay: 50 });
  }

  /** The selected entry of the open list of suggestions, if it is `label`. */
  suggestion(label: string): Locator {
    return this.page.locator(".suggest-widget.visible .focused .label-name", { hasText: label });
  }

  /** What the open list of suggestions says beside its selected entry, if it contains `text`. */
  suggestionDetail(text: string): Locator {
    return this.page.locator(".suggest-widget.visible .focused .details-label", { hasText: text });
  }

  async runCommand(title: string): Promise<void> {
    await eventually(async () => {
      await this.press("F1");
      // The list is made anew only when the text changes, and an extension may have loaded since.
      await this.page.locator(".quick-input-box input").fill(">", TRY);
      await this.page.locator(".quick-input-box input").fill(`>${title}`, TRY);
      await this.page
        .locator(".quick-input-list .label-name", { hasText: new RegExp(`^${title}$`) })
        .click(TRY);
    });
  }

  /** Opens a file by its absolute path, in a tab that stays. */
  async openFile(file: string): Promise<void> {
    await eventually(async () => {
      await this.closePopups();
      await this.press("Control+p");
      await this.page.locator(".quick-input-box input").fill(file, TRY);
      const name = { hasText: path.basename(file) };
      await this.page.locator(".quick-input-list .label-name", name).first().click(TRY);
      await this.document(file).waitFor(TRY);
    });
    await this.runCommand("View: Keep Editor");
  }

  /** The active editor, if the path of its document ends like this. */
  document(ending: string): Locator {
    return this.editor.and(this.page.locator(`[data-uri$="${ending}"]`));
  }

  /**
   * Opens the document link that reads `text`. Control+click would also ask for a definition, whose
   * underline splits the link's element in two, and stays if it arrives after the key is released.
   */
  async openLink(text: string): Promise<void> {
    await this.editor.locator(".detected-link", { hasText: text }).click();
    await this.runCommand("Open Link");
  }

  async saveAll(): Promise<void> {
    await this.runCommand("File: Save All Files");
    await this.unsavedTabs.waitFor({ state: "detached" });
  }

  async openWalkthrough(title: string): Promise<void> {
    await this.runCommand("Welcome: Open Walkthrough...");
    await this.page.locator(".quick-input-list .label-name", { hasText: title }).click();
  }

  /** Asks for completions at the cursor, and accepts `label`. */
  async complete(label: string): Promise<void> {
    const labels = this.page.locator(".suggest-widget.visible .label-name");
    await eventually(async () => {
      await this.closePopups();
      await this.press("Control+Space");
      await labels.filter({ hasText: new RegExp(`^${label}$`) }).click(TRY);
    });
  }

  /** Repeats the command, because VS Code ignores it until it has listed a new log channel. */
  async showLogs(): Promise<void> {
    await eventually(async () => {
      await this.runCommand("DL-programs: Show Logs");
      await this.output.waitFor(TRY);
    });
  }

  async trustWorkspace(): Promise<void> {
    await this.page.locator(".part.banner").getByText("Manage").click();
    const editor = this.page.locator(".workspace-trust-editor");
    await editor
      .getByRole("button", { name: /^Trust\b/ })
      .first()
      .click();
    await editor.getByText("You trust this folder").waitFor();
    await this.runCommand("View: Close Editor");
  }

  /** Rests the mouse on `word` in `line` until a hover that contains `expected` shows. */
  async hover(line: Locator, word: string, expected: string): Promise<Locator> {
    const hover = this.editor.locator(".monaco-hover:visible", { hasText: expected });
    await eventually(async () => {
      await this.closePopups();
      await line.getByText(word).first().hover(TRY);
      await hover.waitFor(TRY);
    });
    return hover;
  }

  /** Moves the mouse onto `word` in a line without colours, where a word has no element. */
  async pointAt(line: Locator, word: string): Promise<void> {
    const text = await line.innerText();
    const box = await line.locator("> span").boundingBox(TRY);
    assert.ok(box && text.includes(word), text);
    const middle = (text.indexOf(word) + word.length / 2) / text.length;
    await this.page.mouse.move(box.x + box.width * middle, box.y + box.height / 2);
  }

  /** Does what `hover` does, in a line without colours. */
  async hoverAt(line: Locator, word: string, expected: string): Promise<void> {
    await eventually(async () => {
      await this.closePopups();
      await this.pointAt(line, word);
      await this.editor.locator(".monaco-hover:visible", { hasText: expected }).waitFor(TRY);
    });
  }

  async clickAt(line: Locator, word: string): Promise<void> {
    await this.closePopups();
    await this.pointAt(line, word);
    await this.page.mouse.down();
    await this.page.mouse.up();
  }

  /** The language of the active editor, as the status bar names it. */
  async language(): Promise<string> {
    return (await this.page.locator('[id="status.editor.mode"]').innerText()).trim();
  }

  /** Opens the menu of quick fixes at `word` in `line`, and returns its entries. */
  async quickFixes(line: Locator, word: string): Promise<Locator> {
    const entries = this.quickFixEntries;
    await eventually(async () => {
      await this.closePopups();
      await line.getByText(word).first().click(TRY);
      await this.page.mouse.move(0, 0);
      await this.press("Control+.");
      await entries.first().waitFor(TRY);
    });
    return entries;
  }

  async chooseInContextMenu(target: Locator, title: string): Promise<void> {
    const entry = this.page.getByRole("menuitem", { name: title });
    await this.closePopups();
    await target.click({ button: "right", ...TRY });
    await entry.hover(TRY);
    await this.press("Enter");
  }

  /** Clicks an entry of a menu, which VS Code shields until the mouse has moved over it. */
  async choose(entry: Locator): Promise<void> {
    await entry.hover({ force: true, ...TRY });
    await entry.click(TRY);
  }

  /** The message of the diagnostic in a hover, without its related locations. */
  diagnosticMessage(hover: Locator): Promise<string> {
    return hover.locator(".marker > span").first().innerText();
  }

  /** Waits until `part` of a hover can be seen whole, without scrolling. */
  async waitUntilInSight(hover: Locator, part: Locator): Promise<void> {
    await eventually(async () => {
      const [outer, inner] = [await hover.boundingBox(TRY), await part.boundingBox(TRY)];
      assert.ok(outer && inner, "the hover is being drawn");
      assert.ok(inner.y >= outer.y && inner.y + inner.height <= outer.y + outer.height);
    });
  }

  /** The parts of the active editor that the extension itself underlines. */
  async ownUnderline(): Promise<string> {
    const texts = await this.editor
      .locator(".view-line > span > span")
      .evaluateAll((parts) =>
        parts
          .filter((part) => getComputedStyle(part).textDecorationStyle === "wavy")
          .map((part) => part.textContent),
      );
    return texts.join("").replaceAll(/\s+/g, " ").trim();
  }

  /** The entries of the open menu of quick fixes. */
  get quickFixEntries(): Locator {
    return this.page.locator(".action-widget .monaco-list-row.action .title");
  }

  /** The problem that is shown between the lines of the editor. */
  get peekedProblem(): Locator {
    return this.editor.locator(".marker-widget");
  }

  /** The code blocks of a hover. */
  codeBlocks(hover: Locator): Locator {
    return hover.locator(".monaco-tokenized-source");
  }

  /** Waits until each of `words` within `code` has a colour that the others lack. */
  async waitForDistinctColours(code: Locator, words: readonly string[]): Promise<void> {
    const colourOf = (word: string) =>
      code
        .getByText(word, { exact: true })
        .first()
        .evaluate((token) => getComputedStyle(token).color);
    await eventually(async () => {
      const colours = await Promise.all(words.map(colourOf));
      assert.equal(new Set(colours).size, words.length, `colours: ${colours.join(", ")}`);
    });
  }

  /** Saves a picture of the window, or of its editor part alone. */
  async screenshot(name: string, part: "editor" | "window" = "window"): Promise<void> {
    const subject = part === "editor" ? this.page.locator(".part.editor") : this.page;
    await subject.screenshot({ path: path.join(SCREENSHOTS, `${name}.png`) });
  }

  private async closePopups(): Promise<void> {
    await this.page.mouse.move(0, 0);
    await this.press("Escape");
  }
}
