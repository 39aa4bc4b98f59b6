// Review Word File…: runs the command that writes a copy with comments and tracked changes.

import { homedir } from "node:os";
import path from "node:path";
import { commands, env, ProgressLocation, Uri, window, workspace } from "vscode";
import type { Launcher } from "./server/launcher";
import type { Server } from "./server/server";
import { settings } from "./settings";
import { withoutLinks } from "./text";

const filters = { "Word document": ["docx"] };

/** The Explorer's menu gives the file. The palette gives none. */
export async function reviewWordFile(server: Server, launcher: Launcher, given?: Uri): Promise<void> {
  const original = given ?? (await chooseOriginal());
  if (!original) return;
  const { dir, name, base } = path.parse(original.fsPath);
  const defaultUri = Uri.file(path.join(dir, `${name}-reviewed.docx`));
  const copy = await window.showSaveDialog({ defaultUri, filters, title: "Save the Reviewed Copy" });
  // Starting the server sets Concordant up, and tells the writer if that fails.
  if (!copy || !(await server.started())) return;
  const strict = settings.strict();
  // The dialog has asked before it replaces a file. Even with --force, the original is refused.
  const args = ["check", original.fsPath, "--format", "docx", "--output", copy.fsPath, "--force", "--fail-on", "never"];
  if (typeof strict === "boolean") args.push(strict ? "--strict" : "--no-strict");
  const options = { location: ProgressLocation.Notification, title: withoutLinks(`Reviewing ${base}…`) };
  const outcome = await window.withProgress({ ...options, cancellable: true }, async (_, token) => {
    const button = new AbortController();
    token.onCancellationRequested(() => {
      button.abort();
    });
    const result = await launcher.run(args, button.signal);
    return button.signal.aborted ? undefined : result;
  });
  if (!outcome) return;
  const made = /^Wrote (.*? tracked changes?) to /m.exec(outcome.output)?.[1];
  if (made === undefined) {
    const cause = /^error: (?:.*?\.docx: )?(.*)/im.exec(outcome.output)?.[1] ?? "the log says why";
    void window.showErrorMessage(withoutLinks(`${base} was not reviewed: ${cause.replace(/^is /, "the copy is ")}`));
    return;
  }
  const button = env.remoteName ? "Show in Explorer" : "Open";
  const answer = await window.showInformationMessage(
    withoutLinks(`${path.basename(copy.fsPath)} has ${made}.`),
    button,
  );
  if (answer === "Open") await env.openExternal(copy);
  else if (answer) await commands.executeCommand("revealInExplorer", copy);
}

async function chooseOriginal(): Promise<Uri | undefined> {
  const defaultUri = workspace.workspaceFolders?.[0]?.uri ?? Uri.file(homedir());
  return (await window.showOpenDialog({ defaultUri, filters, title: "Review Word File", openLabel: "Review" }))?.[0];
}
