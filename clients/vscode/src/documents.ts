// Which documents go to the server. It decides which of them belong to a manual.

import { languages, type TextDocument } from "vscode";

const LANGUAGES = ["markdown", "mdx", "restructuredtext", "asciidoc", "html", "xml", "dita", "plaintext"];
// Other extensions claim some of these files under languages of their own.
const FILES =
  "**/*.{md,markdown,mdown,mkd,qmd,Rmd,rmd,Rmarkdown,mdx,rst,rest,adoc,asciidoc,html,htm,xhtml,flsnp,xml,dita,ditamap,dbk,docbook,txt}";

export const SELECTOR = [
  ...LANGUAGES.flatMap((language) => ["file", "untitled"].map((scheme) => ({ scheme, language }))),
  { scheme: "file", pattern: FILES },
];

export function isChecked(document: TextDocument): boolean {
  return languages.match(SELECTOR, document) > 0;
}

/** Every file of an unknown type is "plain text", as is a new empty tab, and neither is a reason to start. */
export function isReasonToStart(document: TextDocument): boolean {
  return (
    isChecked(document) &&
    (document.languageId !== "plaintext" || /\.(txt|qmd|rmd|rmarkdown|flsnp)$/i.test(document.uri.path))
  );
}
