// Shows a problem as one message, and carries out the button that the writer chooses.

import { commands, env, Uri, window } from "vscode";
import type { Problem, Remedy } from "../setup/problems";
import { withoutLinks } from "../text";
import type { Server } from "./server";

// A release of BEST_MINOR that has installers. The site's own button offers the newest Python, which may lack wheels.
const PYTHON_DOWNLOAD = "https://www.python.org/downloads/release/python-31210/";
const RUNTIME_DOWNLOAD = "https://learn.microsoft.com/cpp/windows/latest-supported-vc-redist";

const TITLES: Record<Remedy, string> = {
  getPython: "Get Python",
  getRuntime: "Get It",
  retry: "Try Again",
  proxy: "Set Proxy",
  setting: "Open Setting",
  reinstall: "Reinstall",
  log: "Show Log",
  turnOff: "Turn Off for This Workspace",
};

export async function showProblem(problem: Problem, server: Server): Promise<void> {
  const buttons = problem.remedies.map((remedy) => ({ title: TITLES[remedy], remedy }));
  const show = problem.kind === "cancelled" ? window.showInformationMessage : window.showErrorMessage;
  const chosen = await show(withoutLinks(problem.message), ...buttons);
  if (!chosen) return;
  await apply(chosen.remedy, server);
  // Any button closes the message, but after these the writer still needs Try Again.
  const unsolved = server.state.kind === "failed" && server.state.problem === problem;
  if (unsolved && ["getPython", "getRuntime", "proxy"].includes(chosen.remedy)) await showProblem(problem, server);
}

function apply(remedy: Remedy, server: Server): Thenable<unknown> {
  switch (remedy) {
    case "getPython":
      return env.openExternal(Uri.parse(PYTHON_DOWNLOAD));
    case "getRuntime":
      return env.openExternal(Uri.parse(RUNTIME_DOWNLOAD));
    case "retry":
      return server.restart();
    case "proxy":
      return commands.executeCommand("workbench.action.openSettings", "@id:http.proxy");
    case "setting":
      return commands.executeCommand("workbench.action.openSettings", "@id:concordant.serverPath");
    case "reinstall":
      return server.reinstall();
    case "log":
      return commands.executeCommand("concordant.showLog");
    case "turnOff":
      return commands.executeCommand("concordant.turnOff");
  }
}
