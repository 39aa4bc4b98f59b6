// Shows the pre-translation report in a tab, which also works in a remote window, and saves it to hand over.

import { homedir } from "node:os";
import path from "node:path";
import {
  commands,
  type Disposable,
  env,
  type Memento,
  Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from "vscode";
import type { Place } from "../protocol";
import { withoutLinks } from "../text";
import type { Cursor } from "./cursor";

const VIEW = "concordant.report";
// The page is self-contained, and brings its own content security policy.
const LIMITS = { enableScripts: true, localResourceRoots: [] };
const NO_TEXT_FILE = /\.(docx|docm|ipynb)$/i; // Their lines are not those of any editor.

interface Report {
  uri: string;
  /** The manual's folder. An older server sends none. */
  root?: string;
}

/** What the page's script asks for. */
type Message = { kind: "save"; name: string; base64: string } | ({ kind: "open"; path: string } & Omit<Place, "uri">);

export class ReportView implements Disposable {
  private readonly restorer = window.registerWebviewPanelSerializer(VIEW, {
    deserializeWebviewPanel: (panel) => this.restore(panel),
  });
  private panel?: WebviewPanel;
  private page: Uint8Array = new Uint8Array();
  private root?: Uri;

  constructor(
    private readonly cursor: Cursor,
    private readonly memory: Memento,
  ) {}

  /** The report's manual, while its tab is in front. */
  get activeManual(): Uri | undefined {
    return this.panel?.active ? this.root : undefined;
  }

  async show(report: Report): Promise<void> {
    const page = await workspace.fs.readFile(Uri.parse(report.uri));
    const options = { ...LIMITS, enableFindWidget: true, retainContextWhenHidden: true };
    const panel = this.panel ?? this.adopt(window.createWebviewPanel(VIEW, "Report", ViewColumn.Active, options));
    this.fill(panel, report, page);
    panel.reveal();
    await this.memory.update(VIEW, report);
  }

  async save(): Promise<void> {
    const target = this.panel && (await saveAs("concordant-report.html", this.page));
    if (!target) return;
    const buttons = env.remoteName ? [] : ["Open in Browser"];
    if (await window.showInformationMessage("The report is saved.", ...buttons)) await env.openExternal(target);
  }

  /** The tab stays, so that it comes back with the window. */
  dispose(): void {
    this.restorer.dispose();
  }

  private async restore(panel: WebviewPanel): Promise<void> {
    const report = this.memory.get<Report>(VIEW);
    const page = report && (await workspace.fs.readFile(Uri.parse(report.uri)).then(undefined, () => undefined));
    if (!report || !page || this.panel) {
      panel.dispose(); // The cache was cleared, or a newer report is open.
      return;
    }
    panel.webview.options = LIMITS;
    this.fill(this.adopt(panel), report, page);
  }

  private adopt(panel: WebviewPanel): WebviewPanel {
    panel.onDidDispose(() => {
      this.panel = undefined;
    });
    panel.webview.onDidReceiveMessage((message: Message) =>
      this.answer(message).catch((error: unknown) => window.showErrorMessage(withoutLinks((error as Error).message))),
    );
    return (this.panel = panel);
  }

  private fill(panel: WebviewPanel, { root }: Report, page: Uint8Array): void {
    this.page = page;
    this.root = root === undefined ? undefined : Uri.parse(root);
    panel.title = this.root ? `Report: ${path.posix.basename(this.root.path)}` : "Report";
    panel.webview.html = new TextDecoder().decode(page);
  }

  private async answer(message: Message): Promise<void> {
    if (message.kind === "save") {
      const target = await saveAs(path.basename(message.name), Buffer.from(message.base64, "base64"));
      if (target) void window.showInformationMessage(withoutLinks(`Saved ${target.fsPath}.`));
    } else if (this.root && NO_TEXT_FILE.test(message.path)) {
      await commands.executeCommand("vscode.open", Uri.joinPath(this.root, message.path));
    } else if (this.root) {
      const { line, sentence, words } = message;
      const uri = Uri.joinPath(this.root, message.path).toString();
      // Beside the report, which stays in view for the next finding.
      const column = this.panel?.viewColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One;
      await this.cursor.open({ uri, line: line - 1, sentence, words }, column);
    }
  }
}

async function saveAs(name: string, content: Uint8Array): Promise<Uri | undefined> {
  const extension = path.extname(name).slice(1);
  // Not the workspace: there the report would become a page of the manual.
  const defaultUri = Uri.joinPath(Uri.file(homedir()), name);
  const target = await window.showSaveDialog({ defaultUri, filters: { [extension.toUpperCase()]: [extension] } });
  if (target) await workspace.fs.writeFile(target, content);
  return target;
}
