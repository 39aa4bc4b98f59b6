// Goes through the findings of a page by keyboard: Enter takes the answer that is chosen, and moves to the next.

import {
  type CodeAction,
  commands,
  type QuickPick,
  type QuickPickItem,
  type Range,
  Selection,
  type TextDocument,
  type TextEditor,
  TextEditorRevealType,
  ThemeColor,
  window,
  workspace,
} from "vscode";
import { type CodeAction as WireAction, CodeActionRequest, type Diagnostic } from "vscode-languageclient";
import type { LanguageClient } from "vscode-languageclient/node";
import { isChecked } from "../documents";
import type { Server } from "../server/server";
import { withoutIcons, withoutLinks } from "../text";

type Answer = QuickPickItem & { action?: CodeAction };

const CONTEXT_CHARACTERS = 30;
const SKIP: Answer = { label: "$(arrow-right) Skip" };
const BACK: Answer = { label: "$(arrow-left) Back to the last one skipped" };

export async function reviewPage(server: Server): Promise<void> {
  const editor = window.activeTextEditor;
  const client = editor && isChecked(editor.document) ? await server.started() : undefined;
  if (!editor || !client) return;
  const review = new Review(client, editor);
  try {
    await review.run();
  } catch (error) {
    void window.showErrorMessage(withoutLinks((error as Error).message));
  } finally {
    review.end();
  }
}

class Review {
  private readonly list: QuickPick<Answer> = window.createQuickPick();
  private readonly highlight = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor("editor.findMatchBackground"),
  });
  private readonly closed = new Promise<undefined>((resolve) =>
    this.list.onDidHide(() => {
      resolve(undefined);
    }),
  );
  private readonly skipped: string[] = [];
  private answered = 0;

  constructor(
    private readonly client: LanguageClient,
    private readonly editor: TextEditor,
  ) {}

  async run(): Promise<void> {
    // The list closes when the writer clicks into the page, so its edits are never for an older text.
    this.list.show();
    for (;;) {
      // Asked anew each time, as one answer can move or settle other findings.
      Object.assign(this.list, { items: [], value: "", busy: true });
      const findings = await Promise.race([this.findings(), this.closed]);
      if (!findings) return;
      const [finding] = findings;
      if (!finding) break;
      const answer = await Promise.race([this.ask(finding, findings.length), this.closed]);
      if (!answer) return;
      if (answer.action) await this.apply(answer.action);
      else if (answer === BACK) this.skipped.pop();
      else this.skipped.push(keyOf(finding));
    }
    const counts = `${this.answered} answered, ${this.skipped.length} skipped`;
    const isEmpty = this.answered + this.skipped.length === 0;
    void window.showInformationMessage(isEmpty ? "This page has no findings." : `That was the last one: ${counts}.`);
  }

  end(): void {
    this.list.dispose();
    this.highlight.dispose();
  }

  private get textDocument() {
    return this.client.code2ProtocolConverter.asTextDocumentIdentifier(this.editor.document);
  }

  private async findings(): Promise<Diagnostic[]> {
    const all = await this.client.sendRequest<Diagnostic[] | null>("concordant/findings", {
      textDocument: this.textDocument,
    });
    return (all ?? []).filter((finding) => !this.skipped.includes(keyOf(finding)));
  }

  private async ask(finding: Diagnostic, left: number): Promise<Answer | undefined> {
    const answers = await this.answers(finding);
    const range = this.client.protocol2CodeConverter.asRange(finding.range);
    this.editor.selection = new Selection(range.start, range.start);
    this.editor.setDecorations(this.highlight, [range]);
    this.editor.revealRange(range, TextEditorRevealType.InCenter);
    const done = this.answered + this.skipped.length;
    const back = this.skipped.length > 0 ? [BACK] : [];
    // Enter alone never dismisses a finding: with no rewrite, it skips.
    Object.assign(this.list, {
      title: `${done + 1} of ${done + left}: ${textOf(finding)}`,
      placeholder: inContext(this.editor.document, range), // The list hides the first lines of a page.
      items: [...answers.filter(isRewrite), SKIP, ...answers.filter((each) => !isRewrite(each)), ...back],
      busy: false,
    });
    return new Promise((resolve) => {
      const listener = this.list.onDidAccept(() => {
        const [chosen] = this.list.activeItems;
        if (!chosen) return;
        listener.dispose();
        resolve(chosen);
      });
    });
  }

  private async answers(finding: Diagnostic): Promise<Answer[]> {
    const context = { diagnostics: [finding], only: ["quickfix"] };
    const params = { textDocument: this.textDocument, range: finding.range, context };
    const all = ((await this.client.sendRequest(CodeActionRequest.type, params)) ?? []) as WireAction[];
    const own = all.filter((action) => action.diagnostics?.some((each) => keyOf(each) === keyOf(finding)));
    const actions = await Promise.all(own.map((action) => this.client.protocol2CodeConverter.asCodeAction(action)));
    return actions.map((action) => ({ label: withoutIcons(action.title), action }));
  }

  private async apply({ edit, command }: CodeAction): Promise<void> {
    if (edit && !(await workspace.applyEdit(edit))) throw new Error("The editor did not apply the change.");
    if (command) await commands.executeCommand(command.command, ...((command.arguments ?? []) as unknown[]));
    this.answered++;
  }
}

function inContext(document: TextDocument, range: Range): string {
  const before = document.lineAt(range.start).text.slice(0, range.start.character).slice(-CONTEXT_CHARACTERS);
  const after = document.lineAt(range.end).text.slice(range.end.character);
  return `${before.trimStart()}[${document.getText(range)}]${after}`.replace(/\s+/g, " ");
}

function isRewrite({ action }: Answer): boolean {
  return action?.edit !== undefined && !action.title.startsWith("Ignore ");
}

function textOf({ message }: Diagnostic): string {
  return typeof message === "string" ? message : message.value;
}

function keyOf(finding: Diagnostic): string {
  return JSON.stringify([finding.code, finding.range.start.line, finding.range.start.character]);
}
