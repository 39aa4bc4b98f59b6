import { Disposable, StatusBarAlignment, ThemeColor, window } from "vscode";
import { isChecked } from "../documents";
import type { Server, State } from "../server/server";
import { withoutIcons } from "../text";

interface Look {
  text: string;
  tooltip: string;
  command: string;
}

/** The status bar item. It shows only beside a document that could be part of a manual. */
export function statusItem(server: Server): Disposable {
  const item = window.createStatusBarItem("status", StatusBarAlignment.Left);
  item.name = "Concordant";
  const update = (): void => {
    const { state } = server;
    const document = window.activeTextEditor?.document;
    if (state.kind === "stopped" || (document && !isChecked(document))) {
      item.hide();
      return;
    }
    Object.assign(item, lookOf(state));
    item.backgroundColor = state.kind === "failed" ? new ThemeColor("statusBarItem.warningBackground") : undefined;
    item.show();
  };
  return Disposable.from(item, server.onDidChange(update), window.onDidChangeActiveTextEditor(update));
}

function lookOf(state: State): Look {
  if (state.kind === "failed") {
    const tooltip = `${state.problem.message}\nClick to try again.`;
    return { text: "$(warning) Concordant is not running", tooltip, command: "concordant.restart" };
  }
  const status = state.kind === "running" ? state.status : undefined;
  if (!status) {
    return { text: "$(sync~spin) Concordant", tooltip: "Concordant is starting.", command: "concordant.showLog" };
  }
  const icon = status.state === "indexing" ? "$(sync~spin)" : "$(book)";
  const click = status.strict ? "off" : "on";
  return {
    text: `${icon} Concordant: ${withoutIcons(status.text)}${status.strict ? " (strict)" : ""}`,
    tooltip: `${status.message}\nClick to turn the strict level ${click}.`,
    command: "concordant.toggleStrict",
  };
}
