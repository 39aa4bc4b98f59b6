// VS Code drops a request for quick fixes if any provider registers while it is under way, and the hover then says
// "No quick fixes available". Its own Markdown extension registers one a moment after the first Markdown page opens.

import { setTimeout as delay } from "node:timers/promises";
import { extensions, type Uri, workspace } from "vscode";
import type { Middleware } from "vscode-languageclient";

const PATIENCE_MILLISECONDS = 10_000; // An extension that hangs must not keep the findings back.

/** Holds a Markdown page's first findings until that extension has started, so that their fixes can be offered. */
export function afterMarkdownStarts(): Middleware["handleDiagnostics"] {
  let started: Promise<unknown> | undefined;
  return (uri, diagnostics, next) => {
    if (!started && isMarkdown(uri)) {
      const markdown = extensions.getExtension("vscode.markdown-language-features");
      started = Promise.race([markdown?.activate(), delay(PATIENCE_MILLISECONDS)]).catch(() => undefined);
    }
    // From then on all go through the one promise, which keeps them in order.
    void (started ?? Promise.resolve()).then(() => {
      next(uri, diagnostics);
    });
  };
}

function isMarkdown(uri: Uri): boolean {
  return workspace.textDocuments.some(
    (each) => each.languageId === "markdown" && each.uri.toString() === uri.toString(),
  );
}
