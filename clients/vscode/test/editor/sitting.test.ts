// One writer's first sitting, from installing the package to handing over the report.
// CONCORDANT_SERVER names an installed server, to skip the set-up.

import { existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Locator } from "playwright-core";
import { beforeAll, describe, expect, test } from "vitest";
import { CodeServer, contentOf, DIST, writeJson } from "./codeServer";
import { cleanUpAfter, Workbench } from "./workbench";

const INSTALLED = process.env.CONCORDANT_SERVER;
const SET_UP = { timeout: 300_000 };
const COUNTS = /\d+ findings? in /;

const code = new CodeServer();
const impostor = path.join(code.manual, "impostor");
const inManual = (name: string) => path.join(code.manual, name);
let vscode: Workbench;

beforeAll(async () => {
  rmSync(path.join(DIST, "screenshots"), { recursive: true, force: true });
  await code.goOffline();
  code.configure({ "concordant.serverPath": INSTALLED });
  writeFileSync(impostor, `#!/bin/sh\necho started >> "${impostor}.ran"\nexit 1\n`, { mode: 0o755 });
  writeJson(inManual(".vscode/settings.json"), {
    "concordant.serverPath": impostor,
    "files.exclude": { ".vscode": true, "impostor*": true },
  });
  vscode = await Workbench.open(await code.start());
});

cleanUpAfter(code, () => vscode);

describe("setting up", () => {
  test.skipIf(INSTALLED)("can be cancelled", async () => {
    await vscode.openFile("paper.adoc");
    await vscode.answer("Setting up Concordant", "Cancel");
    await vscode.answer("Set-up was cancelled", "Try Again");
  });

  test.skipIf(INSTALLED)("without a network gives one plain message", async () => {
    await vscode.notifications.filter({ hasText: "could not download" }).waitFor();
    await expect.poll(() => vscode.notifications.filter({ hasText: "Concordant" }).count()).toBe(1);
    code.goOnline();
    await vscode.photograph("no-network");
  });

  test.skipIf(INSTALLED)("shows its progress, and leaves one environment", async () => {
    await vscode.answer("could not download", "Try Again");
    await vscode.notifications.filter({ hasText: "Downloading" }).waitFor();
    await vscode.photograph("set-up");
    await vscode.status.filter({ hasText: /findings? in|not running/ }).waitFor(SET_UP);
    expect(await vscode.status.innerText()).toMatch(COUNTS);
    expect(readdirSync(code.storage).filter((name) => name.startsWith("env-"))).toHaveLength(1);
  });

  test("checks a format that the editor does not know by itself", async () => {
    await vscode.openFile("paper.adoc");
    await expect.poll(() => vscode.isUnderlined("bar code"), SET_UP).toBe(true);
  });

  test("never runs the program that an untrusted workspace names", async () => {
    await expect.poll(() => vscode.page.locator(".statusbar").innerText()).toContain("Restricted Mode");
    expect(existsSync(`${impostor}.ran`)).toBe(false);
    await vscode.command("Workspaces: Manage Workspace Trust");
    await vscode.page
      .getByRole("button", { name: /^Trust\b(?! Parent)/ })
      .first()
      .click();
    await vscode.page.locator(".statusbar").getByText("Restricted Mode").waitFor({ state: "hidden" });
    await vscode.command("View: Close All Editors");
  });
});

describe("writing", () => {
  test("a fault is underlined, and its hover leads to the evidence", async () => {
    await vscode.openFile("updating.md");
    await expect.poll(() => vscode.isUnderlined("Backup the")).toBe(true);
    expect(await vscode.isUnderlined("firmware and")).toBe(false);
    const hover = await vscode.hover("Backup the", "Quick Fix...");
    const said = await hover.innerText();
    expect(said).toContain("back up");
    expect(said).toContain("Word used in an unusual role");
    expect(said.match(/is\sa\sverb\shere/g)).toHaveLength(1);
    await vscode.photograph("hover");
    const overflow = await hover
      .locator(".monaco-hover-content")
      .evaluate((box) => box.scrollHeight - box.clientHeight);
    expect.soft(overflow, "the hover fits without scrolling").toBeLessThanOrEqual(1);
    const link = hover.getByText(/^backups\.md\(/).first();
    const line = /\d+/.exec(await link.innerText())?.[0] ?? "";
    await link.click();
    await vscode.activeTab.filter({ hasText: "backups.md" }).waitFor();
    await expect.poll(() => vscode.page.locator(".statusbar").innerText()).toContain(`Ln ${line},`);
    expect(contentOf(inManual("backups.md")).split("\n")[Number(line) - 1]).toMatch(/back ?up/i);
  });

  test("the Usage view follows the cursor, and opens a sentence", async () => {
    await vscode.openFile("updating.md");
    await vscode.clickOn("barcode");
    await vscode.command("Concordant: Show How the Manual Uses This Word");
    const view = vscode.page.locator(".sidebar");
    await view.getByText(/uses "barcode"/).waitFor();
    await vscode.clickOn("printer to the computer");
    await view.getByText(/uses "printer"/).waitFor();
    await view
      .getByRole("treeitem", { name: /connect/ })
      .first()
      .click();
    await view
      .getByRole("treeitem", { name: /printing\.md/ })
      .first()
      .click();
    await vscode.activeTab.filter({ hasText: "printing.md" }).waitFor();
    await vscode.photograph("usage");
    expect(await view.innerText()).toContain('uses "printer"');
  });

  test("a view that has nothing for a word says so, and still opens its sentence after an edit above it", async () => {
    const view = vscode.page.locator(".sidebar");
    await vscode.clickOn("printer to the network");
    await view.getByText(/uses "printer"/).waitFor();
    await vscode.page.keyboard.press("Control+Home");
    await vscode.page.keyboard.press("Enter");
    await view.getByText(/This is still about "printer"/).waitFor();
    await view
      .getByRole("treeitem", { name: /printing\.md:8/ })
      .first()
      .click();
    await expect.poll(() => vscode.page.locator(".statusbar").innerText()).toContain("Ln 9,");
    await vscode.command("File: Revert File");
  });

  test("the picture of a sentence follows the cursor", async () => {
    await vscode.openFile("updating.md");
    await vscode.command("View: Toggle Primary Side Bar Visibility");
    await vscode.clickOn("barcode");
    await vscode.command("Concordant: Show How This Sentence Reads");
    const { webview } = vscode;
    await webview.getByRole("heading", { name: "The barcode is used identify" }).waitFor();
    expect(await webview.locator(".finding").innerText()).toContain("missing");
    expect(await webview.locator(".phrases").innerText()).toContain('The barcode subject of "used"');
    await vscode.photograph("reading");
    await webview.getByText("Word by word").click();
    expect(await webview.locator("svg .arc").count()).toBeGreaterThanOrEqual(9);
    expect(await webview.locator("#in-words").textContent()).toContain("barcode");
    // The style sheet has passed the content security policy, and the rows are as high as the arcs expect.
    expect((await webview.locator("tr").first().boundingBox())?.height).toBe(28);
    await vscode.narrowed(async () => {
      const overflow = () => webview.locator(".picture").evaluate((box) => box.scrollWidth - box.clientWidth);
      await expect.poll(async () => (await webview.locator("tr").first().boundingBox())?.height).toBe(42);
      expect(await overflow(), "no role is cut off").toBe(0);
    });
    await webview
      .getByRole("link", { name: /^printing\.md/ })
      .first()
      .click();
    await vscode.page.locator(".tab.active").filter({ hasText: "printing.md" }).waitFor();
    await vscode.clickOn("green button");
    await webview.getByRole("heading", { name: "The green button" }).waitFor();
    expect(await webview.getByText("Another way to read it").count()).toBe(0);
    await vscode.page.keyboard.press("Control+End");
    await webview.getByText("The cursor is in no sentence").waitFor();
    await vscode.openFile("keys.md");
    await vscode.clickOn("Open the cabinet");
    await webview.getByRole("heading", { name: "Open the cabinet" }).waitFor();
    await webview.getByText("Another way to read it").waitFor();
    await vscode.photograph("two-readings");
    await vscode.command("View: Close Editors in Other Groups");
    await vscode.openFile("updating.md");
  });

  test("a quick fix rewrites the sentence", async () => {
    await vscode.quickFix("Backup the", /back up/i);
    await expect.poll(() => vscode.text()).toContain("Back up the templates before");
    await expect.poll(() => vscode.isUnderlined("Back up the")).toBe(false);
  });

  test("in a line with no full stop, a fix hides no other finding, and Undo brings its own back", async () => {
    await vscode.openFile("cleaning.md");
    await expect.poll(() => vscode.isUnderlined("the the")).toBe(true);
    await vscode.quickFix("the the", /Delete/);
    await expect.poll(() => vscode.isUnderlined("the rollers")).toBe(false);
    expect(await vscode.isUnderlined("a old")).toBe(true);
    await vscode.page.keyboard.press("Control+Z");
    await expect.poll(() => vscode.isUnderlined("the the")).toBe(true);
  });

  test("Refactor has the rewrites, and says why where there is none", async () => {
    const rows = vscode.page.locator(".action-widget .monaco-list-row.action");
    await vscode.clickOn("cover is closed");
    await vscode.command("Refactor...");
    await rows.filter({ hasText: 'Write "sure that"' }).waitFor();
    await vscode.page.keyboard.press("Escape");
    await vscode.clickOn("Wait.");
    await vscode.command("Refactor...");
    await rows.filter({ hasText: "Split the sentence" }).waitFor();
    expect(await rows.last().innerText()).toContain("two whole sentences");
    await vscode.page.keyboard.press("Escape");
  });

  test("a finding goes when an unsaved edit in another file takes its evidence away", async () => {
    await vscode.openFile("network.md");
    await expect.poll(() => vscode.isUnderlined("check box")).toBe(true);
    await vscode.openFile("users.md");
    await vscode.page.keyboard.press("Control+A");
    await vscode.page.keyboard.press("Delete");
    await vscode.openFile("network.md");
    await expect.poll(() => vscode.isUnderlined("check box")).toBe(false);
    await vscode.command("File: Save All Files");
  });

  test("the status bar turns on the strict level, whose findings can be gone through by keyboard", async () => {
    const { keyboard } = vscode.page;
    const step = (text: RegExp) => vscode.page.locator(".quick-input-title").filter({ hasText: text }).waitFor();
    await vscode.openFile("cleaning.md");
    await vscode.status.click();
    await vscode.status.filter({ hasText: "(strict)" }).waitFor();
    await expect.poll(() => vscode.isUnderlined("sure the")).toBe(true);
    await expect.poll(() => vscode.countsAgree()).toBe(true);
    await vscode.clickOn("Cleaning");
    await keyboard.press("Control+K");
    await keyboard.press("F8");
    await step(/^1 of 3: .*twice/);
    await keyboard.press("Enter");
    await step(/^2 of 3: .*takes "an"/);
    await keyboard.type("skip");
    await keyboard.press("Enter");
    await step(/^3 of 3: .*"that"/);
    await vscode.photograph("going-through");
    await keyboard.type("fine");
    await keyboard.press("Enter");
    await vscode.notifications.filter({ hasText: "2 answered, 1 skipped" }).waitFor();
    expect(await vscode.text()).toContain("Wipe the rollers with a old cloth");
    expect(contentOf(inManual("concordant.decisions"))).toContain("[sure the]");
    rmSync(inManual("concordant.decisions"));
    await vscode.command("File: Save All Files");
    await vscode.status.click();
    await expect.poll(() => vscode.status.innerText()).not.toContain("(strict)");
  });
});

describe("handing over", () => {
  test("Check Whole Manual lists the findings of files that are not open", async () => {
    writeFileSync(inManual("unopened.md"), "Close the the cover.\n");
    await vscode.command("Concordant: Check Whole Manual");
    const filter = vscode.page.locator(".part.panel .viewpane-filter input:visible");
    await filter.fill("unopened.md");
    await vscode.page.locator(".markers-panel").getByText("unopened.md", { exact: true }).waitFor();
    await expect.poll(() => vscode.countsAgree()).toBe(true);
    await filter.fill("paper.adoc");
    const rows = vscode.page.locator(".markers-panel .monaco-list-row");
    await rows.filter({ hasText: 'spells this "barcode"' }).click();
    await vscode.activeTab.filter({ hasText: "paper.adoc" }).waitFor();
    await expect.poll(() => vscode.isUnderlined("bar code")).toBe(true);
    expect(await rows.filter({ hasText: "printing.md" }).count(), "its evidence stays").toBeGreaterThan(0);
    await vscode.photograph("problems");
    await vscode.command("View: Toggle Panel Visibility");
  });

  test("one command opens the report, and another saves it", async () => {
    await vscode.command("Concordant: Open Report");
    await expect.poll(() => vscode.webview.locator("body").innerText()).toContain("unopened.md");
    await vscode.command("Notifications: Clear All Notifications");
    await vscode.photograph("report");
    const pageColour = (page: Locator) => page.evaluate((element) => getComputedStyle(element).backgroundColor);
    expect(await pageColour(vscode.webview.locator("body"))).toBe(
      await pageColour(vscode.page.locator(".part.editor > .content")),
    );
    expect(await vscode.webview.locator("#overview").innerText()).toMatch(/^Left to do before translation/);
    await vscode.page.getByRole("button", { name: "Save Report As" }).click();
    await vscode.confirmSaving();
    await expect.poll(() => contentOf(path.join(code.root, "concordant-report.html"))).toContain("unopened.md");
  });

  test("the report's buttons save its exports", async () => {
    for (const [label, file, content] of [
      ["Cost as CSV", "cost.csv", "words_after_fixes"],
      ["Questions as CSV", "questions.csv", "unopened.md"],
      ["Terms as CSV", "terms.csv", "toolbar"],
      ["Terms as TBX", "terms.tbx", "<term>toolbar"],
    ] as const) {
      await vscode.command("Notifications: Clear All Notifications");
      await vscode.webview.getByText(label).click();
      await vscode.confirmSaving();
      await expect.poll(() => contentOf(path.join(code.root, file))).toContain(content);
    }
    await vscode.command("Notifications: Clear All Notifications");
  });

  test("the report is back after a reload, and a finding leads to its words", async () => {
    await vscode.reload();
    await vscode.webview.locator(".meta").getByRole("link", { name: "unopened.md:1" }).click();
    await expect.poll(() => vscode.text()).toContain("Close the the cover");
    await vscode.page.getByRole("tab", { name: /^unopened\.md/ }).click();
    await expect.poll(() => vscode.page.locator(".statusbar").innerText()).toContain("(7 selected)");
  });

  test("from its own tab, the report is written again for its own manual", async () => {
    await vscode.command("Concordant: Open Example Manual");
    await vscode.status.filter({ hasText: "(example)" }).waitFor();
    writeFileSync(inManual("newer.md"), "Open the the cover.\n");
    await vscode.page.getByRole("tab", { name: /^Report: Label printer/ }).click();
    await expect
      .poll(async () => {
        await vscode.command("Concordant: Open Report");
        return vscode.webview.locator("body").textContent();
      })
      .toContain("newer.md");
    await vscode.command("View: Close All Editors");
  });
});

describe("settling a finding", () => {
  test("a confirmed reading removes it, is recorded, and shows in the hover", async () => {
    await vscode.openFile("keys.md");
    await expect.poll(() => vscode.isUnderlined("with the brass key.")).toBe(true);
    expect(existsSync(inManual("concordant.decisions"))).toBe(false);
    await vscode.quickFix("with the brass key.", /Confirm: .* describes/);
    await expect.poll(() => vscode.isUnderlined("with the brass key.")).toBe(false);
    expect(contentOf(inManual("concordant.decisions"))).toContain("{cabinet} [with the brass key]");
    expect(await (await vscode.hover("key.")).innerText()).toContain("Confirmed:");
    await vscode.photograph("confirmed");
  });

  test("“This is fine as written” removes it and is recorded, and deleting the record brings it back", async () => {
    await vscode.openFile("updating.md");
    await expect.poll(() => vscode.isUnderlined("tool bar")).toBe(true);
    await vscode.quickFix("tool bar", "This is fine as written");
    await expect.poll(() => vscode.isUnderlined("tool bar")).toBe(false);
    expect(contentOf(inManual("concordant.decisions"))).toContain("[tool bar]");
    await vscode.notifications.filter({ hasText: '"tool bar" is fine as written' }).waitFor();
    rmSync(inManual("concordant.decisions"));
    await expect.poll(() => vscode.isUnderlined("tool bar")).toBe(true);
  });
});

describe("the rest", () => {
  test("the walkthrough opens the example manual, which has findings", async () => {
    await vscode.command("Concordant: Get Started");
    await vscode.page.locator(".getting-started-step").getByText("Open Example Manual").first().click();
    await vscode.editor.locator(".squiggly-warning").first().waitFor();
    await vscode.photograph("walkthrough");
  });

  test("the tour neither covers its example nor changes the workspace's settings", async () => {
    const settings = contentOf(inManual(".vscode/settings.json"));
    await vscode.clickOn("controller waters");
    await vscode.status.click();
    await vscode.status.filter({ hasText: "(strict)" }).waitFor();
    expect(contentOf(inManual(".vscode/settings.json"))).toBe(settings);
    const steps = vscode.page.locator(".getting-started-step");
    await steps.getByText("Look up a word or a sentence").click();
    await steps.getByText("Show How the Sentence Reads").click();
    await vscode.page.locator(".tab.active").filter({ hasText: "How This Sentence Reads" }).waitFor();
    expect(await vscode.page.locator(".tab.active").filter({ hasText: "getting-started.md" }).count()).toBe(1);
    await vscode.command("View: Close All Editors");
  });

  test("the extension's page shows its picture", async () => {
    await vscode.command("View: Show Extensions");
    await vscode.page.locator(".extension-list-item").filter({ hasText: "Concordant" }).locator(".name").click();
    const picture = vscode.webview.getByRole("img", { name: "A hover" });
    await expect.poll(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBeGreaterThan(0);
    await vscode.photograph("page");
  });

  test.skipIf(INSTALLED)("one command adds Chinese to the environment", async () => {
    await vscode.command("Concordant: Add Japanese or Chinese…");
    await vscode.page.locator(".quick-input-widget").getByText("Chinese", { exact: true }).click();
    await vscode.notifications.filter({ hasText: "now reads Chinese" }).waitFor();
    await vscode.command("Notifications: Clear All Notifications");
  });

  test("one command turns it off for the workspace, and another on", async () => {
    await vscode.openFile("paper.adoc");
    await vscode.command("Concordant: Turn Off for This Workspace");
    await expect.poll(() => vscode.isUnderlined("bar code")).toBe(false);
    await vscode.status.waitFor({ state: "hidden" });
    await vscode.command("Concordant: Turn On for This Workspace");
    await expect.poll(() => vscode.isUnderlined("bar code")).toBe(true);
  });

  test("a server that keeps crashing gives one plain message", async () => {
    expect(existsSync(`${impostor}.ran`)).toBe(false);
    await vscode.command("Notifications: Clear All Notifications");
    code.configure({ "concordant.serverPath": impostor });
    await vscode.notifications.filter({ hasText: "keeps stopping" }).waitFor();
    await vscode.photograph("crash");
    expect(await vscode.notifications.count()).toBe(1);
    expect(contentOf(`${impostor}.ran`)).toBe("started\n".repeat(3));
    await vscode.answer("keeps stopping", "Show Log");
    // The editor has carried the filter of the Problems panel over to the log.
    const log = vscode.page.locator(".part.panel .output-view");
    await log.waitFor();
    await vscode.page.locator(".part.panel .viewpane-filter input:visible").fill("");
    const endOfLog = async () => {
      await log.click();
      await vscode.page.keyboard.press("Control+End");
      return log.innerText();
    };
    await expect.poll(endOfLog).toMatch(/keeps\s+stopping/);
  });
});
