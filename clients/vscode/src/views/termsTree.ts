// The rows of the Terms view: each group, its forms, and their sentences.

import { type TreeItem, TreeItemCollapsibleState } from "vscode";
import type { Example } from "../protocol";
import { exampleNode } from "./usage";

interface Form {
  text: string;
  /** Of different sentences. 0 if it is not known. */
  count: number;
  canBeKept: boolean;
  examples: Example[];
}

interface Group {
  rule: string;
  title: string;
  message: string;
  areThings: boolean;
  places: number;
  forms: Form[];
}

export interface Terms {
  root: string;
  summary: string;
  groups: Group[];
}

export type TermNode = Partial<TreeItem> & { group: Group; form?: Form; children?: TermNode[] };

const { Collapsed, Expanded, None } = TreeItemCollapsibleState;

export function treeOf({ groups }: Terms): TermNode[] {
  return groups.map((group, rank) => {
    const texts = group.forms.map(({ text }) => text);
    return {
      group,
      id: JSON.stringify([group.rule, texts]),
      label: texts.join(" / "),
      description: `${group.places} ${group.places === 1 ? "place" : "places"} · ${group.title}`,
      tooltip: `${group.title}\n${group.message}`,
      contextValue: group.areThings ? "things" : "ways",
      collapsibleState: rank === 0 ? Expanded : Collapsed,
      children: group.forms.map((form) => formNode(group, form)),
    };
  });
}

function formNode(group: Group, form: Form): TermNode {
  const canLeave = group.rule === "inconsistent-name" && group.forms.length > 2;
  const unlisted = form.count - form.examples.length;
  return {
    group,
    form,
    label: form.text,
    description: ["", "once", "twice"][form.count] ?? `${form.count} times`,
    contextValue: ["form", form.canBeKept && "keep", canLeave && "leave"].filter(Boolean).join(" "),
    collapsibleState: form.examples.length > 0 ? Collapsed : None,
    children: [
      ...form.examples.map((example) => ({ ...exampleNode(example), group, children: undefined })),
      ...(unlisted > 0 ? [{ group, label: `and ${unlisted} more` }] : []),
    ],
  };
}
