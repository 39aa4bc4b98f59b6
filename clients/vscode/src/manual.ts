// The commands that work on a whole manual.

import { commands, ProgressLocation, Uri, window } from "vscode";
import { ExecuteCommandRequest } from "vscode-languageclient";
import { isChecked } from "./documents";
import type { CommandResults } from "./protocol";
import type { Server } from "./server/server";
import { withoutLinks } from "./text";
import type { ReportView } from "./views/report";

export async function checkManual(server: Server): Promise<void> {
  const result = await execute(server, "concordant.checkManual", "Checking the whole manual…");
  if (!result) return;
  if (result.findings > 0) await commands.executeCommand("workbench.panel.markers.view.focus");
  void window.showInformationMessage(withoutLinks(result.message));
}

export async function openReport(server: Server, view: ReportView): Promise<void> {
  const result = await execute(server, "concordant.writeReport", "Writing the report…");
  if (result) await view.show(Uri.parse(result.uri));
}

async function execute<Command extends keyof CommandResults>(
  server: Server,
  command: Command,
  title: string,
): Promise<CommandResults[Command] | undefined> {
  const document = window.activeTextEditor?.document;
  const client = await server.started();
  if (!client) return undefined;
  const isPage = document && isChecked(document) && !document.isUntitled;
  const params = { command, arguments: isPage ? [client.code2ProtocolConverter.asUri(document.uri)] : [] };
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
