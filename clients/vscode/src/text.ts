// The manual's text stays text wherever it is shown.

import type { Example, Place } from "./protocol";

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A notification turns `[label](target)` into a link, which can run a command. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "] (");
}

/** A list turns `$(name)` into an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll("$(", "\\$(");
}

export function placeOf({ location, sentence }: Example): Place {
  return { uri: location.uri, line: location.range.start.line, sentence };
}

/** The example's bold words in UTF-16 offsets, in order and without overlaps. */
export function boldRanges({ sentence, words }: Pick<Example, "sentence" | "words">): [number, number][] {
  const points = Array.from(sentence);
  const offset = (index: number): number => points.slice(0, index).join("").length;
  const ranges: [number, number][] = [];
  for (const [start, end] of [...words].sort((a, b) => a[0] - b[0])) {
    const last = ranges.at(-1);
    if (last && offset(start) <= last[1]) last[1] = Math.max(last[1], offset(end));
    else ranges.push([offset(start), offset(end)]);
  }
  return ranges;
}

const LEAD_CHARACTERS = 14; // What fits before the bold word in a narrow side bar.

/** The example from just before its first bold word, so that the word is in view. */
export function excerpt(example: Example): { label: string; highlights: [number, number][] } {
  const ranges = boldRanges(example);
  const first = ranges[0]?.[0] ?? 0;
  const space = first > LEAD_CHARACTERS ? example.sentence.indexOf(" ", first - LEAD_CHARACTERS) : -1;
  if (space < 0 || space >= first) return { label: example.sentence, highlights: ranges };
  return {
    label: `…${example.sentence.slice(space + 1)}`,
    highlights: ranges.map(([start, end]) => [start - space, end - space]),
  };
}
