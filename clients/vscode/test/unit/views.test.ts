import { expect, test } from "vitest";
import type { Draft, Example, SentenceParse, Span } from "../../src/protocol";
import { excerpt, withoutLinks } from "../../src/text";
import { levelsOf } from "../../src/views/arcs";
import { readingPage } from "../../src/views/readingPage";

const STYLE = { href: "https://own.invalid/reading.css", source: "https://own.invalid" };
const start = { line: 0, character: 0 };
const location = { uri: "file:///c%3A/100%25%20done/%22a%22.md", range: { start, end: start } };
const example = (sentence: string, ...words: Span[]): Example => ({ sentence, words, location, label: sentence });

function draftOf(text: string): Draft {
  const changes: Span[] = [[0, 1]];
  const entry = { source: text, target: text, file: text };
  const version = { text, changes, gaps: [], notes: [text] };
  return {
    language: "ja",
    name: text,
    match: 75,
    changes,
    entry: { ...entry, sourceChanges: changes, targetChanges: changes },
    versions: [null, text].map((reading) => ({ ...version, reading })),
    others: [entry],
    terms: [{ term: text, translations: [text] }],
  };
}

/** A sentence with every part of the picture, in which every text is `text`. */
function parseOf(text: string): SentenceParse {
  const token = { text, pos: "NOUN", label: text, isName: false };
  const arc = (modifier: number, modifiee: number) => ({ modifier, modifiee, label: text, message: text });
  return {
    sentence: text,
    location,
    summary: text,
    description: [text],
    findings: [
      {
        title: text,
        message: text,
        words: [0, 1],
        rewrites: [`${text}s`],
        examples: [example(text, [1, 3])],
        note: text,
      },
    ],
    phrases: [{ first: 0, last: 3, text, role: text, depth: 0 }],
    tokens: [token, token, token, token],
    root: 0,
    arcs: [arc(1, 0), arc(2, 0), arc(3, 2)],
    pieces: [{ first: 0, last: 1 }],
    joins: [{ ...arc(2, 0), examples: [example(text, [1, 3])] }],
    alternatives: [arc(3, 0)],
    drafts: [draftOf(text)],
  };
}

test("markup in the manual stays text in the picture", () => {
  const tags = (text: string) =>
    readingPage(parseOf(text), STYLE)
      .replace(/(?<=command:)[^"<>]*/g, "")
      .match(/<[^>]*>/g);
  expect(tags(`<script>"'&</td>`)).toEqual(tags("plain"));
});

test("the page may load only its own style sheet", () => {
  const page = readingPage(parseOf("word"), STYLE);
  expect(page).toContain("default-src 'none'; style-src https://own.invalid;");
  expect(page).not.toMatch(/<script|<style| style=/);
});

test("the explanation comes first, then the phrases, then the words", () => {
  expect(readingPage(parseOf("word"), STYLE)).toMatch(/class="finding"[^]*class="phrases"[^]*<details>[^]*<svg/);
});

test("each arc is drawn once, as its kind", () => {
  const kinds = readingPage(parseOf("word"), STYLE).match(/(?<=<g class="arc )\w+/g);
  expect(kinds).toEqual(["plain", "plain", "joined", "competing"]);
});

test("an evidence link keeps the escapes of its file's URI", () => {
  const query = /command:[\w.]+\?([^"]+)/.exec(readingPage(parseOf("word"), STYLE))?.[1] ?? "";
  expect(JSON.parse(decodeURIComponent(decodeURIComponent(query)))).toEqual([
    { uri: location.uri, line: 0, sentence: "word" },
  ]);
});

test("arcs that share a stretch never share a level", () => {
  const ends = [0, 1, 2, 3, 4, 5];
  const arcs = ends.flatMap((modifier) => ends.map((modifiee) => ({ modifier, modifiee, label: "" })));
  const taken = [...levelsOf(arcs)].flatMap(([{ modifier, modifiee }, level]) =>
    ends.slice(Math.min(modifier, modifiee), Math.max(modifier, modifiee)).map((gap) => `${gap} ${level}`),
  );
  expect(taken).toEqual([...new Set(taken)]);
});

test.each([
  [example("Open the door.", [9, 13]), "Open the door."],
  [example("😀 Before you begin to work, open the door.", [37, 41]), "…open the door."],
  [example("Averyveryverylongword/door", [22, 26]), "Averyveryverylongword/door"],
])("an excerpt keeps its word bold: %#", (given, expected) => {
  const { label, highlights } = excerpt(given);
  expect(label).toBe(expected);
  expect(highlights.map((range) => label.slice(...range))).toEqual(["door"]);
});

test("a link in the manual stays text in a notification", () => {
  expect(withoutLinks("See [this](command:example).")).toBe("See [this] (command:example).");
});

const drafted = (...drafts: Draft[]) => readingPage({ ...parseOf("word"), drafts }, STYLE);

test("a draft's marks count code points, and a gap outranks a change", () => {
  const version = { reading: null, text: "𠮷を⟦x⟧へ", notes: [] };
  const changes: Span[] = [
    [0, 1],
    [2, 5],
  ];
  const page = drafted({ ...draftOf("word"), versions: [{ ...version, changes, gaps: [[2, 5]] }] });
  expect(page).toContain("<ins>𠮷</ins>を<mark>⟦x⟧</mark>へ");
  expect(page).toContain("<del>w</del>ord");
  expect(page).not.toContain("As it most likely reads");
});

test("two readings show both drafts", () => {
  const page = drafted(draftOf("word"));
  expect(page.match(/(?<=class="version )\w+/g)).toEqual(["plain", "competing"]);
  expect(page).toContain("Read the other way: word");
});

test("a sentence with no match shows its terms", () => {
  const page = drafted({ ...draftOf("word"), entry: null, versions: [], others: [] });
  expect(page).toContain("No translated sentence is near enough");
  expect(page).toContain("<dt>Terms</dt>");
  expect(page).not.toContain("% match");
});
