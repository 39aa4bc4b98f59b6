// The Terms view: what the manual writes in more than one way, and the answers that settle it.

import { commands, Disposable, EventEmitter, TreeItem, window, workspace } from "vscode";
import { ExecuteCommandRequest } from "vscode-languageclient";
import { isChecked } from "../documents";
import type { Server } from "../server/server";
import { withoutLinks } from "../text";
import { type TermNode, type Terms, treeOf } from "./termsTree";

const VIEW = "concordant.terms";
const QUIET_MILLISECONDS = 1500; // After typing. The answer is about the whole manual, so it can wait.

export class TermsView implements Disposable {
  private readonly changes = new EventEmitter<void>();
  private readonly view = window.createTreeView<TermNode>(VIEW, {
    showCollapseAll: true,
    treeDataProvider: {
      onDidChangeTreeData: this.changes.event,
      getTreeItem: (node) => Object.assign(new TreeItem(""), node),
      getChildren: (node) => (node ? node.children : this.terms && treeOf(this.terms)),
    },
  });
  private readonly listeners: Disposable;
  private terms?: Terms;
  private asked = 0;
  private timer?: NodeJS.Timeout;

  constructor(private readonly server: Server) {
    const soon = (): void => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.refresh(), QUIET_MILLISECONDS);
    };
    const handlers: Record<string, (node: TermNode) => unknown> = {
      showTerms: () => this.show(),
      useThisTerm: (node) => this.settle("concordant.useEverywhere", node),
      separateTerms: (node) => this.settle("concordant.tellApart", node),
      leaveTerms: (node) => this.settle("concordant.tellApart", node),
      separateThisTerm: (node) => this.settle("concordant.tellApart", node),
    };
    const decisions = workspace.createFileSystemWatcher("**/concordant.decisions");
    this.listeners = Disposable.from(
      this.view,
      decisions,
      ...[decisions.onDidCreate, decisions.onDidChange, decisions.onDidDelete].map((event) => event(soon)),
      ...Object.entries(handlers).map(([name, handler]) => commands.registerCommand(`concordant.${name}`, handler)),
      this.view.onDidChangeVisibility(() => this.refresh()),
      server.onDidChange(soon),
      window.onDidChangeActiveTextEditor(soon),
      workspace.onDidChangeTextDocument(({ document }) => {
        if (isChecked(document)) soon();
      }),
    );
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
  }

  private async show(): Promise<void> {
    await commands.executeCommand(`${VIEW}.focus`);
    if (await this.server.started()) await this.refresh();
  }

  private async refresh(): Promise<void> {
    const { client } = this.server;
    if (!this.view.visible || !client) return;
    const turn = ++this.asked;
    const page = window.activeTextEditor?.document;
    const isPage = page && isChecked(page) && !page.isUntitled;
    const uri = isPage ? client.code2ProtocolConverter.asUri(page.uri) : this.terms?.root;
    if (!this.terms) this.view.message = "Reading the manual…";
    const terms = await client.sendRequest<Terms>("concordant/terms", { textDocument: { uri } }).catch(messageOf);
    if (turn !== this.asked) return;
    this.view.message = withoutLinks(typeof terms === "string" ? terms : terms.summary);
    if (typeof terms === "string" || JSON.stringify(terms) === JSON.stringify(this.terms)) return;
    this.terms = terms;
    this.changes.fire();
  }

  private async settle(command: string, { group, form }: TermNode): Promise<void> {
    const client = await this.server.started();
    if (!client || !this.terms) return;
    const forms = group.forms.map(({ text }) => text);
    const params = { command, arguments: [this.terms.root, group.rule, forms, ...(form ? [form.text] : [])] };
    try {
      const result = (await client.sendRequest(ExecuteCommandRequest.type, params)) as Settled;
      if (result.applied) void window.showInformationMessage(withoutLinks(result.message));
    } catch (error) {
      void window.showErrorMessage(withoutLinks(messageOf(error)));
    }
    await this.refresh();
  }
}

interface Settled {
  applied: boolean;
  message: string;
}

function messageOf(error: unknown): string {
  return (error as Error).message;
}
