// The Usage view: how the manual uses the word under the cursor.

import { commands, Disposable, EventEmitter, ThemeIcon, TreeItem, TreeItemCollapsibleState, window } from "vscode";
import type { Example, Usage, UsageRow } from "../protocol";
import { excerpt, placeOf, withoutLinks } from "../text";
import type { Cursor } from "./cursor";

const VIEW = "concordant.usage";
const METHOD = "concordant/usage";
const MORE = 10; // A click on "more" lists this many times as many sentences.
const ICONS: Record<string, string> = { partsOfSpeech: "tag", modifiers: "arrow-left", modifiees: "arrow-right" };

type Node = Partial<TreeItem> & { children?: Node[] };

export class UsageView implements Disposable {
  private readonly changes = new EventEmitter<void>();
  private readonly view = window.createTreeView<Node>(VIEW, {
    showCollapseAll: true,
    treeDataProvider: {
      onDidChangeTreeData: this.changes.event,
      getTreeItem: (node) => Object.assign(new TreeItem(""), node),
      getChildren: (node) => (node ? node.children : this.usage && treeOf(this.usage)),
    },
  });
  private readonly listeners: Disposable;
  private usage?: Usage;
  private asked = 0;

  constructor(private readonly cursor: Cursor) {
    const refresh = () => this.refresh();
    this.listeners = Disposable.from(this.view, cursor.onDidRest(refresh), this.view.onDidChangeVisibility(refresh));
  }

  async show(): Promise<void> {
    this.cursor.resume();
    await commands.executeCommand(`${VIEW}.focus`);
    await this.refresh();
  }

  /** Lists up to this many sentences in each row. */
  async showMore(examples: number): Promise<void> {
    const usage = await this.cursor.ask<Usage>(METHOD, { word: this.usage?.word, examples });
    if (usage) this.display(usage);
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private async refresh(): Promise<void> {
    if (!this.view.visible) return;
    const turn = ++this.asked;
    const usage = await this.cursor.ask<Usage>(METHOD);
    if (turn !== this.asked) return;
    if (usage) this.display(usage);
    // Between two words the view keeps the last one, instead of blinking.
    else if (this.usage) this.say(`Nothing for the word at the cursor. This is still about "${this.usage.word}".`);
  }

  private display(usage: Usage): void {
    this.say(`${usage.summary} ${usage.note ?? ""}`);
    if (JSON.stringify(usage) === JSON.stringify(this.usage)) return;
    this.usage = usage;
    this.view.description = usage.word;
    this.changes.fire();
  }

  private say(message: string): void {
    this.view.message = withoutLinks(message);
  }
}

function treeOf(usage: Usage): Node[] {
  return usage.sections.map(({ kind, title, rows }) => ({
    id: JSON.stringify([usage.word, kind]),
    label: title,
    iconPath: new ThemeIcon(ICONS[kind] ?? "list-flat"),
    collapsibleState: TreeItemCollapsibleState.Expanded,
    children: rows.map((row, index) => ({ ...rowNode(row), id: JSON.stringify([usage.word, kind, index, row.label]) })),
  }));
}

function rowNode({ label, detail, count, examples }: UsageRow): Node {
  const times = ["once", "twice"][count - 1] ?? `${count} times`;
  const more = {
    label: `${count - examples.length} more…`,
    command: { command: "concordant.showMoreUsage", title: "Show More", arguments: [examples.length * MORE] },
  };
  return {
    label,
    description: [times, detail].filter(Boolean).join(" · "),
    collapsibleState: examples.length > 0 ? TreeItemCollapsibleState.Collapsed : TreeItemCollapsibleState.None,
    children: [...examples.map(exampleNode), ...(count > examples.length ? [more] : [])],
  };
}

export function exampleNode(example: Example): Node {
  return {
    label: excerpt(example),
    description: example.label,
    tooltip: `${example.sentence}\n${example.label}`,
    command: { command: "concordant.openSentence", title: "Open", arguments: [placeOf(example)] },
  };
}
