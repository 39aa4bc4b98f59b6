// The command that adds Japanese or Chinese.

import { commands, window } from "vscode";
import { settings } from "../settings";
import { type Language, LANGUAGES } from "../setup/languages";
import { Problem } from "../setup/problems";
import type { Launcher } from "./launcher";

export async function addLanguage(launcher: Launcher, code?: Language): Promise<void> {
  const choices = (["ja", "zh"] as const).map((code) => ({ label: LANGUAGES[code].name, code }));
  const placeHolder = "The language of your translations. Other languages need nothing added.";
  const chosen = choices.find((one) => one.code === code) ?? (await window.showQuickPick(choices, { placeHolder }));
  if (!chosen) return;
  if (settings.serverPath()) {
    const advice = `Concordant runs your own server. Add ${chosen.label} there, with its "${chosen.code}" extra.`;
    void window.showInformationMessage(advice);
    return;
  }
  try {
    await launcher.addLanguage(chosen.code);
  } catch (error) {
    if (error instanceof Problem && error.kind === "cancelled") return;
    const isOffline = error instanceof Problem && error.kind === "network";
    const cause = isOffline ? "Check your connection or your company's proxy." : "The log says why.";
    const buttons = ["Try Again", ...(isOffline ? ["Set Proxy"] : []), "Show Log"];
    const answer = await window.showErrorMessage(`Concordant could not add ${chosen.label}. ${cause}`, ...buttons);
    if (answer === "Try Again") await addLanguage(launcher, chosen.code);
    if (answer === "Set Proxy") await commands.executeCommand("workbench.action.openSettings", "@id:http.proxy");
    if (answer === "Show Log") await commands.executeCommand("concordant.showLog");
    return;
  }
  await commands.executeCommand("concordant.restart");
  void window.showInformationMessage(`Concordant now reads ${chosen.label} translations.`);
}
