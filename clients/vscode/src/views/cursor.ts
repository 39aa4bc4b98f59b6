// Where the writer is, for the views that follow the cursor.

import {
  Disposable,
  EventEmitter,
  Position,
  Range,
  type TextDocument,
  type TextEditor,
  Uri,
  ViewColumn,
  window,
  workspace,
} from "vscode";
import type { Range as WireRange } from "vscode-languageclient";
import { isChecked } from "../documents";
import type { Place } from "../protocol";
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

  /** The page that the writer is in, or was in before a view took the focus. */
  get page(): TextDocument | undefined {
    return this.editor?.document.isClosed ? undefined : this.editor?.document;
  }

  /** Where a view can open without covering that page. */
  get besidePage(): ViewColumn {
    const column = window.visibleTextEditors.find(({ document }) => document === this.page)?.viewColumn;
    // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- The editor numbers its columns in order.
    return column ? column + 1 : ViewColumn.Beside;
  }

  /** The server's answer about the place of the cursor: null if it has none, undefined if it cannot be asked. */
  async ask<T>(method: string, more: object = {}): Promise<T | null | undefined> {
    const { client } = this.server;
    if (!client || !this.editor || !this.page) return undefined;
    const params = client.code2ProtocolConverter.asTextDocumentPositionParams(this.page, this.editor.selection.start);
    return this.server.ask<T>(method, { ...params, ...more });
  }

  /** Opens a sentence from a view. The views keep what they show, so that the writer can open the next one. */
  async open(place: Place, viewColumn = this.editor?.viewColumn ?? ViewColumn.One): Promise<void> {
    const document = await workspace.openTextDocument(Uri.parse(place.uri));
    const found = await this.locate(document, place);
    const selection = found ?? new Range(place.line, 0, place.line, 0);
    const visit = (this.visit = { uri: document.uri.toString(), position: selection.start });
    await window.showTextDocument(document, { selection, viewColumn, preserveFocus: true });
    this.visit = visit; // Again: a rest before the page was shown has ended the visit.
    this.moved();
    if (found === null) void window.showInformationMessage("That sentence has changed. This is where it was.");
  }

  /** Makes the views follow again after `open`. */
  resume(): void {
    this.visit = undefined;
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
  }

  /** Where the sentence is now: null if it is gone, undefined if that is not known. */
  private async locate(document: TextDocument, { line, sentence, words }: Place): Promise<Range | null | undefined> {
    const client = sentence ? await this.server.started() : undefined;
    if (!client) return undefined;
    const params = client.code2ProtocolConverter.asTextDocumentPositionParams(document, new Position(line, 0));
    const range = await this.server.ask<WireRange>("concordant/locate", { ...params, sentence, words });
    return range && client.protocol2CodeConverter.asRange(range);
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
