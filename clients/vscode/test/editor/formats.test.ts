// A Word file, a notebook and an API's description, in a manual that says "barcode".

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { CodeServer, contentOf, READY_SERVER, writeJson } from "./codeServer";
import { cleanUpAfter, Workbench } from "./workbench";

const FAULT = "Wipe the bar code with a dry cloth.";
const STARTING = { timeout: 300_000 };

const code = new CodeServer();
const inManual = (name: string) => path.join(code.manual, name);
let vscode: Workbench;

beforeAll(async () => {
  code.configure({ "concordant.serverPath": READY_SERVER, "files.simpleDialog.enable": true });
  execFileSync("pandoc", ["-o", inManual("draft.docx")], { input: FAULT });
  writeFileSync(inManual("broken.docx"), "PK, and no more");
  writeFileSync(inManual("api.yaml"), `openapi: 3.1.0\ninfo:\n  description: ${FAULT}\n`);
  const cell = { cell_type: "markdown", id: "a", metadata: {}, source: [FAULT] };
  writeJson(inManual("flow.ipynb"), { cells: [cell], metadata: {}, nbformat: 4, nbformat_minor: 5 });
  vscode = await Workbench.open(await code.start());
});

cleanUpAfter(code, () => vscode);

async function review(name: string): Promise<void> {
  const { page } = vscode;
  await page.getByRole("treeitem", { name }).first().click({ button: "right" });
  await page.getByRole("menuitem", { name: "Review Word File…" }).click({ delay: 300 });
  const place = page.locator(".quick-input-widget input[type=text]");
  await expect.poll(() => place.inputValue()).toContain("-reviewed.docx");
  await vscode.confirmSaving();
}

test("an OpenAPI file has findings", async () => {
  await vscode.openFile("api.yaml");
  await expect.poll(() => vscode.isUnderlined("bar code")).toBe(true);
});

test("a Word file is reviewed from the Explorer's menu", STARTING, async () => {
  const original = readFileSync(inManual("draft.docx"));
  await review("draft.docx");
  await vscode.notifications.filter({ hasText: /draft-reviewed.docx has \d+ comment/ }).waitFor(STARTING);
  await vscode.photograph("word");
  const accepted = execFileSync("pandoc", [inManual("draft-reviewed.docx"), "-t", "plain"], { encoding: "utf8" });
  expect(accepted).toContain("Wipe the barcode");
  expect(readFileSync(inManual("draft.docx"))).toEqual(original);
});

test("a damaged Word file gets its cause", async () => {
  await review("broken.docx");
  await vscode.notifications.filter({ hasText: "broken.docx was not reviewed: the file is damaged" }).waitFor();
  expect(existsSync(inManual("broken-reviewed.docx"))).toBe(false);
});

test("a notebook's cell has findings, a hover and a fix", STARTING, async () => {
  const { page } = vscode;
  await vscode.command("View: Close All Editors");
  await page.getByRole("treeitem", { name: "flow.ipynb" }).click();
  await page.locator(".notebookOverlay .markdown-cell-row").waitFor({ state: "attached" });
  // A cell shows its source, and so its underlines, when the writer goes to a finding.
  await page.locator('[id="status.problems"]').click();
  await page.locator(".part.panel .viewpane-filter input:visible").fill("flow.ipynb");
  await page.locator(".markers-panel .monaco-list-row").filter({ hasText: 'spells this "barcode"' }).dblclick();
  const cell = page.locator(".notebookOverlay .monaco-editor:visible").first();
  const underline = cell.locator(".squiggly-info, .squiggly-warning").first();
  const hover = page.locator(".monaco-hover:visible").filter({ hasText: /\.md\(\d+/ });
  const point = async () => {
    if (await hover.locator(".rendered-markdown").first().isVisible()) return true;
    await page.mouse.move(0, 0);
    await underline.hover({ force: true });
    return false;
  };
  await expect.poll(point, { interval: 3000 }).toBe(true);
  await vscode.photograph("notebook");
  await underline.click({ force: true });
  const fix = page.locator(".action-widget .monaco-list-row.action").filter({ hasText: "barcode" }).first();
  const offer = async () => {
    if (await fix.isVisible()) return true;
    await page.keyboard.press("Control+.");
    return false;
  };
  await expect.poll(offer, { interval: 3000 }).toBe(true);
  await page.keyboard.press("Enter");
  await cell.locator(".view-line").filter({ hasText: "barcode" }).waitFor();
  await page.keyboard.press("Control+s");
  await expect.poll(() => contentOf(inManual("flow.ipynb"))).toContain("Wipe the barcode");
});
