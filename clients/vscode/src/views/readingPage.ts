// The page of "Show How This Sentence Reads". It has no script, and loads nothing but its style sheet.

import type { Arc, Example, Finding, SentenceParse, Span } from "../protocol";
import { boldRanges, escapeHtml, placeOf } from "../text";
import { type ArcKind, drawArcs, type DrawnArc } from "./arcs";
import { draftSection } from "./drafts";

export const OPEN_SENTENCE = "concordant.openSentence";

const CONTEXT_WORDS = 3;
const DEEPEST = 3; // Also in reading.css. A deeper indent would leave no room in a narrow panel.
const STALE = `<p class="stale" role="status">The cursor is in no sentence. This is the last one that it was in.</p>`;

const LEGEND: Record<ArcKind, string> = {
  plain: "belongs to",
  joined: "joined as the manual does",
  competing: "competing reading",
};

export interface Style {
  href: string;
  source: string;
}

export function readingPage(parse: SentenceParse | undefined, style: Style, isStale = false): string {
  const body = parse
    ? (isStale ? STALE : "") + reading(parse)
    : "<p>Put the cursor in a sentence of the manual to see how it reads.</p>";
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

/** The explanation comes first, then the phrases, and the words only on request. */
function reading(parse: SentenceParse): string {
  const findings = parse.findings ?? [];
  // A finding says the same in plainer words.
  const joins = findings.length > 0 ? [] : parse.joins.map((join) => escapeHtml(join.message) + cited(join.examples));
  const others = parse.alternatives.map((other) => escapeHtml(other.message));
  return [
    `<h1>${marked(
      parse.sentence,
      findings.map((each) => each.words),
      "mark",
    )}</h1>`,
    `<p class="summary">${escapeHtml(parse.summary)}</p>`,
    ...findings.map((each) => finding(parse.sentence, each)),
    section("Another way to read it", list(others)),
    section("What joins its pieces", list(joins)),
    ...(parse.drafts ?? []).map((draft) => draftSection(parse.sentence, draft)),
    section("Its phrases", outline(parse)),
    `<details><summary>Word by word</summary>${picture(parse)}</details>`,
    `<div id="in-words" hidden>${list(parse.description.map(escapeHtml))}</div>`,
  ].join("\n");
}

function finding(sentence: string, { title, message, rewrites, examples, note }: Finding): string {
  return `<section class="finding">
<h2>${escapeHtml(title)}</h2>
<p>${escapeHtml(`${message} ${note}`)}</p>
${rewrites.map((rewrite) => `<p class="rewrite">${changedPart(sentence, rewrite)}</p>`).join("")}${cited(examples)}
</section>`;
}

/** The words of a rewrite that are new, with a few on each side. */
function changedPart(sentence: string, rewrite: string): string {
  const [before, after] = [sentence.split(" "), rewrite.split(" ")];
  let start = 0;
  while (start < after.length && before[start] === after[start]) start++;
  let end = after.length;
  while (end > start && before[before.length - after.length + end - 1] === after[end - 1]) end--;
  const [from, to] = [Math.max(0, start - CONTEXT_WORDS), end + CONTEXT_WORDS];
  const words = (first: number, last: number) => escapeHtml(after.slice(first, last).join(" "));
  const added = end > start ? `<ins>${words(start, end)}</ins>` : "";
  return ["→", from > 0 && "…", words(from, start), added, words(end, to), to < after.length && "…"]
    .filter(Boolean)
    .join(" ");
}

function outline({ phrases = [], alternatives, tokens }: SentenceParse): string {
  const rows = phrases.map(({ first, last, text, role, depth }) => {
    const others = alternatives
      .filter(({ modifier }) => first <= modifier && modifier <= last)
      .map(({ modifiee }) => ` <span class="competing">or with "${escapeHtml(tokens[modifiee]?.text ?? "")}"</span>`);
    const roles = `<span class="role">${escapeHtml(role)}${others.join("")}</span>`;
    return `<li class="depth-${Math.min(depth, DEEPEST)}"><span class="words">${escapeHtml(text)}</span> ${roles}</li>`;
  });
  return rows.length > 0 ? `<ol class="phrases">${rows.join("")}</ol>` : "";
}

function picture(parse: SentenceParse): string {
  const arcs = arcsOf(parse);
  const words = parse.tokens.at(-1)?.pos === "PUNCT" ? parse.tokens.slice(0, -1) : parse.tokens;
  const rows = words.map((_, index) => row(parse, arcs, index));
  const kinds = new Set(arcs.map((arc) => arc.kind));
  const legend = [...kinds].map((kind) => `<span class="key ${kind}">${LEGEND[kind]}</span>`);
  if (parse.joins.length > 0 && parse.pieces.length > 0)
    legend.push(`<span class="key pieces">pieces that hold together</span>`);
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
    ...joins.map((arc): DrawnArc => ({ ...arc, kind: "joined" })),
    ...alternatives.map((arc): DrawnArc => ({ ...arc, kind: "competing" })),
  ];
  return all.filter(
    (arc) => arc.modifiee >= 0 && arc.modifiee !== arc.modifier && tokens[arc.modifier]?.pos !== "PUNCT",
  );
}

function row({ tokens, pieces, joins, root }: SentenceParse, arcs: DrawnArc[], index: number): string {
  const token = tokens[index];
  if (!token) return "";
  const roles = arcs
    .filter((arc) => arc.modifier === index)
    .map((arc) => {
      const other = `"${tokens[arc.modifiee]?.text ?? ""}"`;
      const role = arc.kind === "competing" ? `or with ${other}` : (arc.role ?? `goes with ${other}`);
      return `<span class="${arc.kind}">${escapeHtml(role)}</span>`;
    });
  if (index === root) roles.unshift("<span>main word</span>");
  const piece = joins.length > 0 ? pieces.findIndex(({ first, last }) => first <= index && index <= last) : -1;
  const classes = [index === root && "root", token.isName && "name", piece >= 0 && `piece piece-${piece % 2}`];
  const cells = {
    word: escapeHtml(token.text),
    pos: token.pos === "PUNCT" ? "" : escapeHtml(token.label),
    role: roles.join(" "),
  };
  const html = Object.entries(cells).map(([name, content]) => `<td class="${name}">${content}</td>`);
  return `<tr class="${classes.filter(Boolean).join(" ")}">${html.join("")}</tr>`;
}

function cited(examples: Example[]): string {
  const items = examples.map((example) => {
    // The editor decodes a command's arguments twice, which would undo the escapes of the file's own URI.
    const query = encodeURIComponent(JSON.stringify([placeOf(example)]).replaceAll("%", "\\u0025"));
    const link = `<a href="${escapeHtml(`command:${OPEN_SENTENCE}?${query}`)}">${escapeHtml(example.label)}</a>`;
    return `${marked(example.sentence, example.words, "b")} ${link}`;
  });
  return list(items, "examples");
}

function marked(sentence: string, words: Span[], tag: string): string {
  let html = "";
  let done = 0;
  for (const [start, end] of boldRanges({ sentence, words })) {
    html += `${escapeHtml(sentence.slice(done, start))}<${tag}>${escapeHtml(sentence.slice(start, end))}</${tag}>`;
    done = end;
  }
  return html + escapeHtml(sentence.slice(done));
}

function section(title: string, content: string): string {
  return content && `<h2>${title}</h2>${content}`;
}

function list(items: string[], kind = "lines"): string {
  return items.length > 0 ? `<ul class="${kind}">${items.map((item) => `<li>${item}</li>`).join("")}</ul>` : "";
}
