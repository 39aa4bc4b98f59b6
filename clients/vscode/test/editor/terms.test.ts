// Settling names: the Terms view and F2.

import { writeFileSync } from "node:fs";
import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { CodeServer, contentOf, READY_SERVER } from "./codeServer";
import { cleanUpAfter, Workbench } from "./workbench";

const code = new CodeServer();
const inManual = (name: string) => path.join(code.manual, name);
let vscode: Workbench;

beforeAll(async () => {
  code.configure({ "concordant.serverPath": READY_SERVER });
  const pages = {
    "scanning.md": [
      "Set the sample rate before you scan.",
      "A high sample rate needs more memory.",
      "The display shows the sample rate.",
      "Keep each image in the config folder.",
      "The config folder is on the card.",
    ],
    "quality.md": [
      "## Sampling rates",
      "Set the sampling rate for each scan.",
      "Keep each profile in the configuration folder.",
      "See [the list](#sampling-rates).",
    ],
  };
  for (const [name, lines] of Object.entries(pages)) writeFileSync(inManual(name), `${lines.join("\n\n")}\n`);
  vscode = await Workbench.open(await code.start());
});

cleanUpAfter(code, () => vscode);

test("a writer settles one group, tells another apart, and renames a term", async () => {
  const { page } = vscode;
  const row = (label: string) =>
    page.locator(".sidebar .monaco-list-row").filter({ has: page.getByText(label, { exact: true }) });
  const press = async (label: string, button: string) => {
    await row(label).hover();
    await row(label).getByRole("button", { name: button }).click();
  };
  await vscode.openFile("quality.md");
  await vscode.command("Concordant: Show Terms to Settle");
  await row("sample rate / sampling rate").waitFor({ timeout: 300_000 });
  await row("sampling rate").click();
  await row("sample rate").hover();
  await vscode.photograph("terms");

  await press("sample rate", "Use This One Everywhere");
  const preview = page.locator(".bulk-edit-panel");
  await preview.locator("input.edit-checkbox").first().check();
  await vscode.photograph("terms-preview");
  expect(contentOf(inManual("concordant.decisions"))).toBe("");
  await preview.getByRole("button", { name: "Apply" }).click();
  await expect.poll(() => vscode.text()).toContain("## Sample rates");
  expect(await vscode.text()).toContain("(#sample-rates)");
  await expect.poll(() => contentOf(inManual("concordant.decisions"))).toContain("name | sample rate | sampling rate");

  await press("config folder / configuration folder", "These Are Different Things");
  await page.getByText("There is nothing to settle.").waitFor();

  await vscode.clickOn("sample rate for");
  await page.keyboard.press("F2");
  await page.locator(".rename-box input").fill("input frequency");
  await page.keyboard.press("Enter");
  await expect.poll(() => vscode.text()).toContain("## Input frequencies");
  await vscode.command("File: Save All Files");
  await expect.poll(() => contentOf(inManual("scanning.md"))).toContain("A high input frequency needs");
});
