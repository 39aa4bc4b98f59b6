// The part of "How This Sentence Reads" that shows the sentence drafted in one language.

import type { Draft, DraftVersion, MemoryEntry, Span } from "../protocol";
import { escapeHtml } from "../text";

type Marks = Partial<Record<"ins" | "del" | "mark", Span[]>>;

export function draftSection(sentence: string, draft: Draft): string {
  const { entry, versions, others, terms } = draft;
  const lang = ` lang="${escapeHtml(draft.language)}" dir="auto"`;
  const rows: [string, string][] = [];
  if (entry) {
    if (draft.changes.length > 0) rows.push(["Sentence", `<dd>${marked(sentence, { ins: draft.changes })}</dd>`]);
    const source = `<dd>${marked(entry.source, { del: entry.sourceChanges })} ${file(entry)}</dd>`;
    rows.push(["Entry", `${source}<dd${lang}>${marked(entry.target, { del: entry.targetChanges })}</dd>`]);
  }
  const pair = (other: MemoryEntry) =>
    `<dd>${escapeHtml(other.source)} → <bdi${lang}>${escapeHtml(other.target)}</bdi> ${file(other)}</dd>`;
  if (others.length > 0) rows.push(["Words from", others.map(pair).join("")]);
  if (terms.length > 0 && (versions.length === 0 || versions.some((version) => version.notes.length > 0))) {
    const lines = terms.map(
      ({ term, translations }) =>
        `<dd>${escapeHtml(term)} → <bdi${lang}>${escapeHtml(translations.join(", "))}</bdi></dd>`,
    );
    rows.push(["Terms", lines.join("")]);
  }
  const lack = entry
    ? "It is translated as part of a paragraph."
    : "No translated sentence is near enough for a draft.";
  return `<section class="draft">
<h2>${escapeHtml(draft.name)}${entry ? ` <small>${String(draft.match)}% match</small>` : ""}</h2>
${versions.map((each) => version(each, lang, versions.length > 1)).join("") || `<p class="reading">${lack}</p>`}
<dl>${rows.map(([label, content]) => `<dt>${label}</dt>${content}`).join("")}</dl>
</section>`;
}

function version({ reading, text, changes, gaps, notes }: DraftVersion, lang: string, hasRivals: boolean): string {
  const label = reading === null ? "As it most likely reads:" : `Read the other way: ${reading}`;
  return [
    hasRivals ? `<p class="reading">${escapeHtml(label)}</p>` : "",
    `<p class="version ${reading === null ? "plain" : "competing"}"${lang}>${marked(text, { ins: changes, mark: gaps })}</p>`,
    notes.length > 0 ? `<ul class="notes">${notes.map((note) => `<li>${escapeHtml(note)}</li>`).join("")}</ul>` : "",
  ].join("");
}

function file(entry: MemoryEntry): string {
  return `<small>${escapeHtml(entry.file)}</small>`;
}

/** Spans count code points. Where two marks meet, the later one wins. */
function marked(text: string, marks: Marks): string {
  const runs: { tag?: string; text: string }[] = [];
  Array.from(text).forEach((letter, at) => {
    const tag = Object.entries(marks)
      .filter(([, spans]) => spans.some(([start, end]) => start <= at && at < end))
      .at(-1)?.[0];
    const last = runs.at(-1);
    if (last && last.tag === tag) last.text += letter;
    else runs.push({ tag, text: letter });
  });
  return runs.map(({ tag, text }) => (tag ? `<${tag}>${escapeHtml(text)}</${tag}>` : escapeHtml(text))).join("");
}
