import { cp } from "node:fs/promises";
import path from "node:path";
import { type ExtensionContext, Uri, ViewColumn, window } from "vscode";

const FIRST_PAGE = "getting-started.md";

export function exampleFolder(context: ExtensionContext): Uri {
  return Uri.file(path.join(context.globalStorageUri.fsPath, "example"));
}

/** Opens the writer's own copy of the example manual. Pages that are there already keep their edits. */
export async function openExample(context: ExtensionContext): Promise<void> {
  const copy = exampleFolder(context).fsPath;
  await cp(context.asAbsolutePath(path.join("dist", "example")), copy, { recursive: true, force: false });
  await window.showTextDocument(Uri.file(path.join(copy, FIRST_PAGE)), {
    preview: false,
    viewColumn: ViewColumn.Beside,
  });
}
