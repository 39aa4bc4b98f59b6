// Shows the pre-translation report in a tab, which also works in a remote window, and saves it to hand over.

import { homedir } from "node:os";
import { type Disposable, env, Uri, ViewColumn, type WebviewPanel, window, workspace } from "vscode";

export class ReportView implements Disposable {
  private panel?: WebviewPanel;
  private page: Uint8Array = new Uint8Array();

  async show(file: Uri): Promise<void> {
    this.page = await workspace.fs.readFile(file);
    if (!this.panel) {
      // The page is self-contained, and brings its own content security policy.
      const limits = { enableScripts: true, enableFindWidget: true, retainContextWhenHidden: true };
      this.panel = window.createWebviewPanel("concordant.report", "Concordant Report", ViewColumn.Active, {
        ...limits,
        localResourceRoots: [],
      });
      this.panel.onDidDispose(() => {
        this.panel = undefined;
      });
    }
    this.panel.webview.html = new TextDecoder().decode(this.page);
    this.panel.reveal();
  }

  async save(): Promise<void> {
    if (!this.panel) return;
    // Not the workspace: there the report would become a page of the manual.
    const defaultUri = Uri.joinPath(Uri.file(homedir()), "concordant-report.html");
    const target = await window.showSaveDialog({ defaultUri, filters: { "Web page": ["html"] } });
    if (!target) return;
    await workspace.fs.writeFile(target, this.page);
    const buttons = env.remoteName ? [] : ["Open in Browser"];
    if (await window.showInformationMessage("The report is saved.", ...buttons)) await env.openExternal(target);
  }

  dispose(): void {
    this.panel?.dispose();
  }
}
