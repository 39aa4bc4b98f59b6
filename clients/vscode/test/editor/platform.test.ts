// The linux-x64 package on a computer with no Python on PATH, no registry, and Python settings that would break one.

import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { CodeServer, contentOf, DIST } from "./codeServer";
import { cleanUpAfter, Workbench } from "./workbench";

const CHINESE = String.raw`msgid ""
msgstr "Language: zh_CN\nContent-Type: text/plain; charset=UTF-8\n"

msgid "Open the valve."
msgstr "打开阀门。"

msgid "Close the valve."
msgstr "关闭阀门。"
`;
const JAPANESE = String.raw`msgid ""
msgstr "Language: ja\nContent-Type: text/plain; charset=UTF-8\n"

msgid "Save the image."
msgstr "画像を保存します。"

msgid "Delete the image."
msgstr "画像を削除します。"
`;

const code = new CodeServer(path.join(DIST, "..", "examples"));
let vscode: Workbench;

beforeAll(async () => {
  const programs = path.join(code.root, "bin");
  const userSite = path.join(code.root, ".local", "lib", "python3.12", "site-packages");
  for (const folder of [programs, userSite]) mkdirSync(folder, { recursive: true });
  symlinkSync("/bin/sh", path.join(programs, "sh"));
  for (const name of ["numpy.py", "broken.pth"]) writeFileSync(path.join(userSite, name), "import os; os._exit(9)\n");
  await code.goOffline();
  const env = { PATH: programs, SHELL: "/bin/sh", PYTHONPATH: userSite, PYTHONHOME: userSite };
  vscode = await Workbench.open(await code.start("linux-x64", env));
});

cleanUpAfter(code, () => vscode);

/** Types a command into the terminal, and returns what it printed. */
async function inTerminal(command: string, output: string): Promise<string> {
  const file = path.join(code.root, output);
  const terminal = vscode.page.locator(".terminal-wrapper.active .xterm");
  await terminal.locator(".xterm-rows").filter({ hasText: /[$#]/ }).waitFor();
  await terminal.click({ position: { x: 40, y: 10 } }); // Clear of the notifications.
  await vscode.page.keyboard.press("Enter"); // Ends a line that a stray Escape has begun.
  await vscode.page.keyboard.type(`${command} >~/${output} 2>&1; echo "status $?" >>~/${output}\n`);
  await expect.poll(() => contentOf(file)).toMatch(/^status \d+$/m);
  return contentOf(file);
}

test("underlines a fault in the example manual, with nothing to set up", async () => {
  const start = performance.now();
  await vscode.openFile("getting-started.md");
  await vscode.editor.locator(".squiggly-warning, .squiggly-info").first().waitFor();
  console.log(`The first underline came ${((performance.now() - start) / 1000).toFixed(1)} s after opening the page.`);
  await expect.poll(() => vscode.isUnderlined("dash board")).toBe(true);
  expect(readdirSync(code.storage)).toEqual([]);
  expect(code.refusedConnections).toBe(0);
});

test("one command puts concordant on the terminal's PATH", async () => {
  await vscode.command("Concordant: Add Command to Terminal");
  const printed = await inTerminal("concordant check 'getting-started.md'", "check.txt");
  expect(printed).toContain("inconsistent-term");
  expect(printed).toContain("status 1");
});

test("a Chinese memory brings the offer of Chinese, which says so when there is no network", async () => {
  writeFileSync(path.join(code.manual, "zh.po"), CHINESE);
  writeFileSync(path.join(code.manual, "concordant.toml"), 'version = 1\nmemories = ["zh.po"]\n');
  await vscode.answer("Chinese translations are not aligned", "Add Chinese");
  await vscode.notifications.filter({ hasText: "could not add Chinese. Check your connection" }).waitFor();
  expect(readdirSync(path.join(code.storage, "languages"), { recursive: true })).toHaveLength(1);
});

test("with a network, Chinese is added, and the terminal has it too", async () => {
  code.goOnline();
  await vscode.answer("could not add Chinese", "Try Again");
  await vscode.notifications.filter({ hasText: "now reads Chinese" }).waitFor();
  await vscode.command("Notifications: Clear All Notifications");
  expect(await inTerminal("concordant align", "align.txt")).toContain("阀门");
});

// Two sentences are too few to count on, so the link comes from the dictionary, which pip has to build.
test("the command adds Japanese beside Chinese", async () => {
  await vscode.command("Concordant: Add Japanese or Chinese…");
  await vscode.page.locator(".quick-input-widget").getByText("Japanese", { exact: true }).click();
  const outcome = vscode.notifications.filter({ hasText: /(now reads|could not add) Japanese/ });
  await outcome.waitFor({ timeout: 500_000 });
  expect(await outcome.innerText()).toContain("now reads");
  await vscode.command("Notifications: Clear All Notifications");
  writeFileSync(path.join(code.manual, "ja.po"), JAPANESE);
  writeFileSync(path.join(code.manual, "concordant.toml"), 'version = 1\nmemories = ["ja.po", "zh.po"]\n');
  const printed = await inTerminal("concordant align", "both.txt");
  expect(printed).toContain("画像");
  expect(printed).toContain("阀门");
});
