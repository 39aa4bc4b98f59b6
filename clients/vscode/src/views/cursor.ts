// Where the writer is, for the views that follow the cursor.

import { Disposable, EventEmitter, type Position, Range, type TextEditor, Uri, ViewColumn, window } from "vscode";
import type { Location } from "vscode-languageclient";
import { isChecked } from "../documents";
import type { Server } from "../server/server";

const REST_MILLISECONDS = 250; // Longer than the gap between two keys.

export class Cursor implements Disposable {
  private readonly rests = new EventEmitter<void>();
  /** The cursor has come to rest, or the manual under it has changed. */
  readonly onDidRest = this.rests.event;
  private readonly listeners: Disposable;
  private timer?: NodeJS.Timeout;
  private editor?: TextEditor;
  private visit?: { uri: string; position: Position };

  constructor(private readonly server: Server) {
    const moved = (): void => {
      this.moved();
    };
    this.listeners = Disposable.from(
      window.onDidChangeActiveTextEditor(moved),
      window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor === window.activeTextEditor) moved();
      }),
      server.onDidChange(moved),
    );
    moved();
  }

  /** The server's answer about the place of the cursor: null if it has none, undefined if it cannot be asked. */
  async ask<T>(method: string): Promise<T | null | undefined> {
    const { client } = this.server;
    if (!client || !this.editor || this.editor.document.isClosed) return undefined;
    const { document, selection } = this.editor;
    const params = client.code2ProtocolConverter.asTextDocumentPositionParams(document, selection.start);
    return client.sendRequest<T | null>(method, params).catch((error: unknown) => {
      client.warn(`${method} failed.`, error, false);
      return undefined;
    });
  }

  /** Opens a sentence from a view. The views keep what they show, so that the writer can open the next one. */
  async open({ uri, range: { start, end } }: Location): Promise<void> {
    const selection = new Range(start.line, start.character, end.line, end.character);
    const target = Uri.parse(uri);
    this.visit = { uri: target.toString(), position: selection.start };
    const viewColumn = this.editor?.viewColumn ?? ViewColumn.One;
    await window.showTextDocument(target, { selection, viewColumn, preserveFocus: true });
  }

  /** Makes the views follow again after `open`. */
  resume(): void {
    this.visit = undefined;
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
  }

  private moved(): void {
    const active = window.activeTextEditor;
    if (active && isChecked(active.document)) this.editor = active;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      if (!this.isVisiting()) this.rests.fire();
    }, REST_MILLISECONDS);
  }

  private isVisiting(): boolean {
    const visited = window.visibleTextEditors.find((editor) => editor.document.uri.toString() === this.visit?.uri);
    const isElsewhere = window.activeTextEditor !== undefined && window.activeTextEditor !== visited;
    if (isElsewhere || !this.visit || !visited?.selection.start.isEqual(this.visit.position)) this.resume();
    return this.visit !== undefined;
  }
}
