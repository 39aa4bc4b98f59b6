// The commands that work on a whole manual.

import { commands, ProgressLocation, type TextDocument, type Uri, window, workspace } from "vscode";
import { ExecuteCommandRequest } from "vscode-languageclient";
import type { CommandResults } from "./protocol";
import type { Server } from "./server/server";
import { settings } from "./settings";
import { withoutLinks } from "./text";
import type { ReportView } from "./views/report";

export async function checkManual(server: Server, within: Uri | undefined): Promise<void> {
  const result = await execute(server, "concordant.checkManual", within, "Checking the whole manual…");
  if (!result) return;
  if (result.findings > 0) await commands.executeCommand("workbench.panel.markers.view.focus");
  void window.showInformationMessage(withoutLinks(result.message));
}

export async function openReport(server: Server, within: Uri | undefined, view: ReportView): Promise<void> {
  const result = await execute(server, "concordant.writeReport", within, "Writing the report…");
  if (result) await view.show(result);
}

/** A manual outside the workspace, such as the example, has its own level until it is closed, and no setting changes. */
export async function toggleStrict(server: Server, page: TextDocument | undefined, example: Uri): Promise<void> {
  const { state, client } = server;
  const isStrict = (state.kind === "running" ? state.status?.strict : settings.strict()) === true;
  const isOutside =
    page?.uri.scheme === "file" &&
    !workspace.getWorkspaceFolder(page.uri) &&
    (workspace.workspaceFolders !== undefined || page.uri.fsPath.startsWith(example.fsPath));
  if (!client || !isOutside) return settings.set("strict", !isStrict);
  const uri = client.code2ProtocolConverter.asUri(page.uri);
  await client.sendRequest(ExecuteCommandRequest.type, {
    command: "concordant.setStrict",
    arguments: [uri, !isStrict],
  });
}

async function execute<Command extends keyof CommandResults>(
  server: Server,
  command: Command,
  within: Uri | undefined,
  title: string,
): Promise<CommandResults[Command] | undefined> {
  const client = await server.started();
  if (!client) return undefined;
  const params = { command, arguments: within ? [client.code2ProtocolConverter.asUri(within)] : [] };
  return window.withProgress(
    { location: ProgressLocation.Notification, title, cancellable: true },
    async (_, token) => {
      try {
        return (await client.sendRequest(ExecuteCommandRequest.type, params, token)) as CommandResults[Command];
      } catch (error) {
        if (!token.isCancellationRequested) void window.showErrorMessage(withoutLinks((error as Error).message));
        return undefined;
      }
    },
  );
}
