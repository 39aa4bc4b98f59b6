// The page of "Show How This Sentence Reads". It has no script, and loads nothing but its style sheet.

import type { Arc, Example, SentenceParse } from "../protocol";
import { boldRanges, escapeHtml } from "../text";
import { type ArcKind, drawArcs, type DrawnArc } from "./arcs";
import { draftSection } from "./drafts";

export const OPEN_SENTENCE = "concordant.openSentence";

const LEGEND: Record<ArcKind, string> = {
  plain: "belongs to",
  joined: "supplied by the manual",
  guessed: "a guess, without evidence",
  competing: "competing reading",
};

export interface Style {
  href: string;
  source: string;
}

export function readingPage(parse: SentenceParse | undefined, style: Style): string {
  const body = parse ? reading(parse) : "<p>Put the cursor in a sentence of the manual to see how it reads.</p>";
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${style.source}; base-uri 'none'; form-action 'none'">
<link rel="stylesheet" href="${escapeHtml(style.href)}">
<title>How This Sentence Reads</title>
</head>
<body><main>${body}</main></body>
</html>`;
}

function reading(parse: SentenceParse): string {
  const joins = parse.joins.map((join) => escapeHtml(join.message) + list(join.examples.map(example), "examples"));
  const others = parse.alternatives.map((other) => escapeHtml(other.message));
  return [
    `<h1>${escapeHtml(parse.sentence)}</h1>`,
    `<p class="summary">${escapeHtml(parse.summary)}</p>`,
    picture(parse),
    section("What joins the pieces", list(joins)),
    section("Another way to read it", list(others)),
    ...(parse.drafts ?? []).map((draft) => draftSection(parse.sentence, draft)),
    `<details><summary>The picture in words</summary>`,
    `<div id="in-words">${list(parse.description.map(escapeHtml))}</div></details>`,
  ].join("\n");
}

function picture(parse: SentenceParse): string {
  const arcs = arcsOf(parse);
  const words = parse.tokens.at(-1)?.pos === "PUNCT" ? parse.tokens.slice(0, -1) : parse.tokens;
  const rows = words.map((_, index) => row(parse, arcs, index));
  const kinds = new Set(arcs.map((arc) => arc.kind));
  const legend = [...kinds].map((kind) => `<span class="key ${kind}">${LEGEND[kind]}</span>`);
  if (parse.pieces.length > 0) legend.push(`<span class="key pieces">pieces that hold together</span>`);
  return `<figure>
<div class="picture" role="img" tabindex="0" aria-label="The words of the sentence, and what each belongs to" aria-describedby="in-words">
${drawArcs(arcs, rows.length)}<table>${rows.join("")}</table>
</div>
<figcaption>${legend.join("")}</figcaption>
</figure>`;
}

/** In drawing order, so that the marked arcs lie on top. */
function arcsOf({ tokens, arcs, joins, alternatives }: SentenceParse): DrawnArc[] {
  const isJoin = (arc: Arc) => joins.some((join) => join.modifier === arc.modifier && join.modifiee === arc.modifiee);
  const all = [
    ...arcs.filter((arc) => !isJoin(arc)).map((arc): DrawnArc => ({ ...arc, kind: "plain" })),
    ...joins.map((arc): DrawnArc => ({ ...arc, kind: arc.fromManual ? "joined" : "guessed" })),
    ...alternatives.map((arc): DrawnArc => ({ ...arc, kind: "competing" })),
  ];
  return all.filter(
    (arc) => arc.modifiee >= 0 && arc.modifiee !== arc.modifier && tokens[arc.modifier]?.pos !== "PUNCT",
  );
}

function row({ tokens, pieces, root }: SentenceParse, arcs: DrawnArc[], index: number): string {
  const token = tokens[index];
  if (!token) return "";
  const roles = arcs
    .filter((arc) => arc.modifier === index)
    .map((arc) => {
      const role = `${arc.kind === "competing" ? "or" : arc.label} → ${tokens[arc.modifiee]?.text ?? ""}`;
      return `<span class="${arc.kind}">${escapeHtml(role)}</span>`;
    });
  if (index === root) roles.unshift("<span>main word</span>");
  const piece = pieces.findIndex(({ first, last }) => first <= index && index <= last);
  const classes = [index === root && "root", token.isName && "name", piece >= 0 && `piece piece-${piece % 2}`];
  const cells = {
    word: escapeHtml(token.text),
    pos: token.pos === "PUNCT" ? "" : escapeHtml(token.label),
    role: roles.join(" "),
  };
  const html = Object.entries(cells).map(([name, content]) => `<td class="${name}">${content}</td>`);
  return `<tr class="${classes.filter(Boolean).join(" ")}">${html.join("")}</tr>`;
}

function example(evidence: Example): string {
  let html = "";
  let done = 0;
  for (const [start, end] of boldRanges(evidence)) {
    html += `${escapeHtml(evidence.sentence.slice(done, start))}<b>${escapeHtml(evidence.sentence.slice(start, end))}</b>`;
    done = end;
  }
  // The editor decodes a command's arguments twice, which would undo the escapes of the file's own URI.
  const query = encodeURIComponent(JSON.stringify([evidence.location]).replaceAll("%", "\\u0025"));
  const link = `<a href="${escapeHtml(`command:${OPEN_SENTENCE}?${query}`)}">${escapeHtml(evidence.label)}</a>`;
  return `${html}${escapeHtml(evidence.sentence.slice(done))} ${link}`;
}

function section(title: string, content: string): string {
  return content && `<h2>${title}</h2>${content}`;
}

function list(items: string[], kind = "lines"): string {
  return items.length > 0 ? `<ul class="${kind}">${items.map((item) => `<li>${item}</li>`).join("")}</ul>` : "";
}
