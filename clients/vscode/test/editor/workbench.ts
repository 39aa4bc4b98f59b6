// What a writer does and sees in the window.

import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import path from "node:path";
import { chromium, type FrameLocator, type Locator, type Page } from "playwright-core";
import { afterAll, afterEach, expect } from "vitest";
import { type CodeServer, DIST } from "./codeServer";

const PATIENCE_MILLISECONDS = 90_000;
const ATTEMPTS = 3;
const ATTEMPT_MILLISECONDS = 20_000;
// Without a graphics card, a spinner takes the processor from the work that it is waiting for.
const STILL = { content: "* { animation: none !important; }" };
const WINDOW = { width: 1200, height: 680 };
const NARROW_WINDOW = { width: 730, height: 680 }; // Each of two editors is then 340 pixels wide.

/** Records the window of each test that fails, and closes everything after the last one. */
export function cleanUpAfter(code: CodeServer, workbench: () => Workbench): void {
  afterEach(async ({ task }) => {
    if (task.result?.state === "fail") await workbench().recordFailure(task.id, code);
  });
  afterAll(async () => {
    try {
      await workbench().close();
    } finally {
      await code.stop();
    }
  });
}

export class Workbench {
  private constructor(readonly page: Page) {}

  static async open(address: string): Promise<Workbench> {
    const browser = await chromium.launch({
      executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
      args: ["--disable-gpu", "--disable-quic"],
    });
    const page = await browser.newPage({ viewport: WINDOW });
    page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    await page.goto(address);
    await page.addStyleTag(STILL);
    await page.getByRole("treeitem", { name: ".md" }).first().waitFor();
    return new Workbench(page);
  }

  async close(): Promise<void> {
    await this.page.context().browser()?.close();
  }

  get editor(): Locator {
    return this.page.locator(".editor-instance .monaco-editor:visible").first();
  }

  get status(): Locator {
    return this.page.locator('[id="concordant.concordant.status"]');
  }

  get activeTab(): Locator {
    return this.page.locator(".editor-group-container.active .tab.active");
  }

  get notifications(): Locator {
    return this.page.locator(".notifications-toasts .notification-list-item");
  }

  get webview(): FrameLocator {
    return this.page.frameLocator("iframe.webview.ready:visible").frameLocator("#active-frame");
  }

  /** Waits for a notification, and presses one of its buttons. */
  async answer(message: string, button: string): Promise<void> {
    await this.notifications.filter({ hasText: message }).getByRole("button", { name: button, exact: true }).click();
  }

  async command(title: string): Promise<void> {
    await this.pick(`>${title}`, title);
  }

  async confirmSaving(): Promise<void> {
    await this.page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
  }

  async reload(): Promise<void> {
    await Promise.all([this.page.waitForEvent("load"), this.command("Developer: Reload Window")]);
    await this.page.addStyleTag(STILL);
  }

  async narrowed(look: () => Promise<void>): Promise<void> {
    await this.page.setViewportSize(NARROW_WINDOW);
    await look();
    await this.page.setViewportSize(WINDOW);
  }

  /** Whether Concordant's count in the status bar is that of the Problems panel. */
  async countsAgree(): Promise<boolean> {
    const problems = (await this.page.locator('[id="status.problems"]').innerText()).match(/\d+/g) ?? [];
    const total = problems.reduce((sum, count) => sum + Number(count), 0);
    return (await this.status.innerText()).includes(`: ${total} finding`);
  }

  async openFile(name: string): Promise<void> {
    // The list can change under the mouse when the search ends.
    await this.until(this.activeTab.filter({ hasText: name }), () => this.pick(name, name));
    await this.editor.locator(".view-line").first().waitFor();
  }

  async text(): Promise<string> {
    return (await this.editor.locator(".view-lines").innerText()).replaceAll("\u00a0", " ");
  }

  async clickOn(words: string): Promise<void> {
    const { x, y } = await this.placeOf(words);
    await this.page.mouse.click(x, y);
    await this.page.waitForTimeout(400); // The editor cancels any request for fixes a moment after the cursor moves.
  }

  async isUnderlined(words: string): Promise<boolean> {
    const { x, y } = await this.placeOf(words);
    const boxes = await this.editor
      .locator(".squiggly-warning, .squiggly-info")
      .evaluateAll((lines) => lines.map((line) => line.getBoundingClientRect().toJSON() as DOMRect));
    return boxes.some((box) => box.left <= x && x <= box.right && box.top <= y && y <= box.bottom);
  }

  async hover(words: string, saying?: string): Promise<Locator> {
    const hover = this.editor.locator(".monaco-hover:visible");
    await this.until(hover.filter({ hasText: saying }).locator(".rendered-markdown"), async () => {
      const { x, y } = await this.placeOf(words);
      await this.page.mouse.move(0, 0);
      await this.page.mouse.move(x, y, { steps: 2 });
    });
    return hover;
  }

  async quickFix(words: string, title: string | RegExp): Promise<void> {
    const row = this.page.locator(".action-widget .monaco-list-row.action").filter({ hasText: title }).first();
    await this.until(row, async () => {
      await this.page.keyboard.press("Escape");
      await this.clickOn(words);
      await this.page.keyboard.press("Control+.");
    });
    // The menu ignores the mouse until it has moved.
    await this.page.mouse.move(0, 0);
    await row.click();
  }

  /** Saves the window in the light and the dark theme, into dist/screenshots. */
  async photograph(name: string): Promise<void> {
    // Changing the theme is slow, so start with the one that is showing.
    const isDark = (await this.page.locator(".monaco-workbench.vs-dark").count()) > 0;
    for (const colorScheme of isDark ? (["dark", "light"] as const) : (["light", "dark"] as const)) {
      await this.page.emulateMedia({ colorScheme });
      await this.page.locator(`.monaco-workbench.${colorScheme === "dark" ? "vs-dark" : "vs"}`).waitFor();
      await this.page.waitForTimeout(400); // Webviews get the theme a moment later.
      await this.page.screenshot({ path: path.join(DIST, "screenshots", `${name}-${colorScheme}.png`) });
    }
  }

  async recordFailure(name: string, code: CodeServer): Promise<void> {
    await this.page.screenshot({ path: path.join(DIST, "screenshots", `failure-${name}.png`) });
    cpSync(path.join(code.data, "logs"), path.join(DIST, "screenshots", "logs"), { recursive: true });
  }

  private async pick(query: string, label: string): Promise<void> {
    const widget = this.page.locator(".quick-input-widget");
    const row = widget.locator(".monaco-list-row").filter({ has: this.page.getByText(label, { exact: true }) });
    await this.until(row, async () => {
      await this.page.keyboard.press("Escape");
      await this.page.locator(".command-center-center").first().click();
      await widget.locator("input[type=text]").fill(query);
    });
    await row.first().click();
    await this.page.mouse.move(0, 0); // Or it would rest on something and raise a tooltip.
  }

  /** Repeats a gesture that the editor missed while it was busy. One that it answered with "no fixes" is a fault. */
  private async until(shown: Locator, gesture: () => Promise<void>): Promise<void> {
    const refusal = this.page.getByText(/^No (quick fixes|code actions) available/).filter({ visible: true });
    for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
      await gesture();
      try {
        await shown.or(refusal).first().waitFor({ timeout: ATTEMPT_MILLISECONDS });
      } catch (error) {
        if (attempt < ATTEMPTS) continue;
        throw error;
      }
      expect(await refusal.allInnerTexts()).toEqual([]);
      return;
    }
  }

  /** The middle of the second letter of these words, on the screen. */
  private async placeOf(words: string): Promise<{ x: number; y: number }> {
    const line = this.editor.locator(".view-line").filter({ hasText: words }).first();
    return line.evaluate((element, words) => {
      let offset = element.textContent.replaceAll("\u00a0", " ").indexOf(words) + 1;
      const nodes = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
      while (nodes.nextNode() && offset >= (nodes.currentNode as Text).length) {
        offset -= (nodes.currentNode as Text).length;
      }
      const range = document.createRange();
      range.setStart(nodes.currentNode, offset);
      range.setEnd(nodes.currentNode, offset + 1);
      const box = range.getBoundingClientRect();
      return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    }, words);
  }
}
