// Which documents go to the server. It decides which of them belong to a manual.

import { languages, type NotebookDocument, type TextDocument } from "vscode";

const LANGUAGES = ["markdown", "mdx", "restructuredtext", "asciidoc", "html", "xml", "dita", "plaintext"];
// Other extensions claim some of these files under languages of their own.
const FILES =
  "**/*.{md,markdown,mdown,mkd,qmd,Rmd,rmd,Rmarkdown,mdx,rst,rest,adoc,asciidoc,html,htm,xhtml,flsnp,xml,dita,ditamap,dbk,docbook,txt}";
const ON_REQUEST = "**/*.{tex,ltx,mdoc,topic,yaml,yml,json}"; // To open one is to ask for it.
const DATA = /\.(ya?ml|json)$/i;
const OPENAPI = /(^["']?|")(openapi|swagger)["']?\s*:\s*["']?[23]\.\d/m;

export const SELECTOR = [
  ...LANGUAGES.flatMap((language) => ["file", "untitled"].map((scheme) => ({ scheme, language }))),
  { scheme: "file", pattern: FILES },
  { scheme: "file", pattern: ON_REQUEST },
  { scheme: "vscode-notebook-cell", language: "markdown", pattern: "**/*.ipynb" },
];

export function isChecked(document: TextDocument): boolean {
  return languages.match(SELECTOR, document) > 0 && (!DATA.test(document.uri.path) || OPENAPI.test(document.getText()));
}

/** Every file of an unknown type is "plain text", as is a new empty tab, and neither is a reason to start. */
export function isReasonToStart(document: TextDocument): boolean {
  return (
    isChecked(document) &&
    (document.languageId !== "plaintext" || /\.(txt|qmd|rmd|rmarkdown|flsnp|mdoc|ltx)$/i.test(document.uri.path))
  );
}

/** A cell that shows its rendered text has no editor. */
export function hasProse(notebook: NotebookDocument): boolean {
  return notebook.getCells().some(({ document }) => isChecked(document));
}
