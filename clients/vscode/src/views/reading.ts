// The panel of "Show How This Sentence Reads". It follows the cursor while it is in view.

import { Disposable, Uri, ViewColumn, type WebviewPanel, window } from "vscode";
import type { SentenceParse } from "../protocol";
import type { Cursor } from "./cursor";
import { OPEN_SENTENCE, readingPage } from "./readingPage";

export class ReadingView implements Disposable {
  private readonly listener: Disposable;
  private panel?: WebviewPanel;
  private asked = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly media: Uri,
  ) {
    this.listener = cursor.onDidRest(() => this.panel?.visible && this.refresh());
  }

  async show(): Promise<void> {
    this.cursor.resume();
    if (this.panel) this.panel.reveal(undefined, true);
    else this.create();
    await this.refresh();
  }

  dispose(): void {
    this.listener.dispose();
    this.panel?.dispose();
  }

  private create(): void {
    const place = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    const limits = { enableScripts: false, enableCommandUris: [OPEN_SENTENCE], localResourceRoots: [this.media] };
    this.panel = window.createWebviewPanel("concordant.reading", "How This Sentence Reads", place, limits);
    this.panel.onDidDispose(() => {
      this.panel = undefined;
    });
  }

  private async refresh(): Promise<void> {
    const turn = ++this.asked;
    const parse = await this.cursor.ask<SentenceParse>("concordant/parse");
    const webview = this.panel?.webview;
    // Between two sentences the panel keeps the last one.
    if (turn !== this.asked || !webview || (!parse && webview.html)) return;
    const href = webview.asWebviewUri(Uri.joinPath(this.media, "reading.css")).toString();
    webview.html = readingPage(parse ?? undefined, { href, source: webview.cspSource });
  }
}
