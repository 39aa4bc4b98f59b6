// The panel of "Show How This Sentence Reads". It follows the cursor while it is in view.

import { Disposable, Uri, type WebviewPanel, window } from "vscode";
import type { SentenceParse } from "../protocol";
import type { Cursor } from "./cursor";
import { OPEN_SENTENCE, readingPage } from "./readingPage";

const VIEW = "concordant.reading";

export class ReadingView implements Disposable {
  private readonly listeners: Disposable;
  private panel?: WebviewPanel;
  private last?: SentenceParse;
  private asked = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly media: Uri,
  ) {
    this.listeners = Disposable.from(
      cursor.onDidRest(() => this.panel?.visible && this.refresh()),
      window.registerWebviewPanelSerializer(VIEW, { deserializeWebviewPanel: (panel) => this.adopt(panel) }),
    );
  }

  async show(): Promise<void> {
    this.cursor.resume();
    const viewColumn = this.cursor.besidePage;
    if (!this.panel) {
      return this.adopt(
        window.createWebviewPanel(VIEW, "How This Sentence Reads", { viewColumn, preserveFocus: true }),
      );
    }
    this.panel.reveal(this.panel.visible ? undefined : viewColumn, true);
    await this.refresh();
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private async adopt(panel: WebviewPanel): Promise<void> {
    this.panel?.dispose();
    this.panel = panel;
    panel.webview.options = {
      enableScripts: false,
      enableCommandUris: [OPEN_SENTENCE],
      localResourceRoots: [this.media],
    };
    panel.onDidChangeViewState(() => panel.visible && !panel.active && this.refresh());
    panel.onDidDispose(() => {
      this.panel = this.last = undefined;
    });
    await this.refresh();
  }

  private async refresh(): Promise<void> {
    const turn = ++this.asked;
    const parse = await this.cursor.ask<SentenceParse>("concordant/parse");
    const webview = this.panel?.webview;
    if (turn !== this.asked || !webview) return;
    // Between two sentences the panel keeps the last one, and says so.
    this.last = parse ?? this.last;
    const href = webview.asWebviewUri(Uri.joinPath(this.media, "reading.css")).toString();
    webview.html = readingPage(this.last, { href, source: webview.cspSource }, !parse);
  }
}
