// Wires the parts together. Every judgement about the text is the server's.

import { commands, type ExtensionContext, Uri, window, workspace } from "vscode";
import { hasProse, isChecked, isReasonToStart } from "./documents";
import { exampleFolder, openExample } from "./example";
import { checkManual, openReport, toggleStrict } from "./manual";
import type { Place } from "./protocol";
import { addLanguage } from "./server/languages";
import { Launcher } from "./server/launcher";
import { showProblem } from "./server/remedies";
import { Server } from "./server/server";
import { settings } from "./settings";
import type { Language } from "./setup/languages";
import { TerminalCommand } from "./terminal";
import { Cursor } from "./views/cursor";
import { ReadingView } from "./views/reading";
import { ReportView } from "./views/report";
import { reviewPage } from "./views/review";
import { statusItem } from "./views/status";
import { TermsView } from "./views/terms";
import { UsageView } from "./views/usage";
import { reviewWordFile } from "./word";

let running: Server | undefined;

export function activate(context: ExtensionContext): void {
  const log = window.createOutputChannel("Concordant", { log: true });
  const terminal = new TerminalCommand(context);
  const launcher = new Launcher(context, log, terminal);
  const server = (running = new Server(launcher, log));
  const cursor = new Cursor(server);
  const usage = new UsageView(cursor);
  const reading = new ReadingView(cursor, Uri.joinPath(context.extensionUri, "media"));
  const report = new ReportView(cursor, context.workspaceState);
  // The manual that a command is about: that of the report in front, or else of the page.
  const within = () => report.activeManual ?? (cursor.page?.isUntitled ? undefined : cursor.page?.uri);

  const handlers: Record<string, (...args: never[]) => unknown> = {
    checkWholeManual: () => checkManual(server, within()),
    openReport: () => openReport(server, within(), report),
    saveReport: () => report.save(),
    showUsage: async () => (await server.started()) && usage.show(),
    showReading: async () => (await server.started()) && reading.show(),
    showMoreUsage: (examples: number) => usage.showMore(examples),
    reviewPage: () => reviewPage(server),
    openSentence: (place: Place) => cursor.open(place),
    toggleStrict: () => toggleStrict(server, cursor.page, exampleFolder(context)),
    reviewWordFile: (file?: Uri) => reviewWordFile(server, launcher, file),
    turnOff: () => settings.set("enable", false),
    turnOn: () => settings.set("enable", true),
    restart: () => server.restart(),
    addLanguage: (language?: Language) => addLanguage(launcher, language),
    addToTerminal: async () => (await server.started()) && terminal.add(),
    removeFromTerminal: () => terminal.remove(),
    showLog: () => {
      log.show();
    },
    openExample: () => openExample(context),
    openWalkthrough: () => commands.executeCommand("workbench.action.openWalkthrough", `${context.extension.id}#start`),
  };

  // Other extensions open documents unseen, so only one that the writer looks at starts the server.
  const follow = (): void => {
    const active = window.activeTextEditor?.document;
    void commands.executeCommand("setContext", "concordant.isPage", active !== undefined && isChecked(active));
    if (window.visibleTextEditors.some(({ document }) => isReasonToStart(document))) server.start();
    if (window.visibleNotebookEditors.some(({ notebook }) => hasProse(notebook))) server.start();
  };

  context.subscriptions.push(
    log,
    cursor,
    usage,
    reading,
    report,
    statusItem(server),
    new TermsView(server),
    ...Object.entries(handlers).map(([name, handler]) => commands.registerCommand(`concordant.${name}`, handler)),
    server.onDidChange((state) => state.kind === "failed" && showProblem(state.problem, server)),
    window.onDidChangeActiveTextEditor(follow),
    window.onDidChangeVisibleNotebookEditors(follow),
    workspace.onDidOpenTextDocument(follow), // Also a change of language.
    workspace.onDidChangeConfiguration(async (change) => {
      if (!["enable", "serverPath"].some((name) => change.affectsConfiguration(`concordant.${name}`))) return;
      // The Settings tab hides the writer's page, so a server that was wanted starts again without one.
      if (server.state.kind === "stopped") follow();
      else await server.restart();
    }),
  );
  follow();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
