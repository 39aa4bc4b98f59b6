// The server's own messages. docs/protocol.md describes them.

import type { Location } from "vscode-languageclient";

/** Code points of a sentence. The end is exclusive. */
export type Span = [start: number, end: number];

export interface Example {
  sentence: string;
  words: Span[];
  location: Location;
  label: string;
}

export interface Status {
  state: "indexing" | "ready";
  strict: boolean;
  text: string;
  message: string;
}

export interface UsageRow {
  label: string;
  detail: string;
  count: number;
  examples: Example[];
}

export interface Usage {
  word: string;
  summary: string;
  note?: string;
  sections: { kind: string; title: string; rows: UsageRow[] }[];
}

export interface Arc {
  modifier: number;
  modifiee: number;
  label: string;
}

export interface Finding {
  title: string;
  message: string;
  words: Span;
  rewrites: string[];
  examples: Example[];
  note: string;
}

export interface Phrase {
  first: number;
  last: number;
  text: string;
  role: string;
  depth: number;
}

/** A place that a view shows. With its sentence, it can be found again after an edit. */
export interface Place {
  uri: string;
  line: number;
  sentence?: string;
  words?: Span;
}

export interface SentenceParse {
  sentence: string;
  location: Location;
  summary: string;
  description: string[];
  tokens: { text: string; pos: string; label: string; isName: boolean }[];
  root: number;
  arcs: (Arc & { role?: string })[];
  pieces: { first: number; last: number }[];
  joins: (Arc & { message: string; examples: Example[] })[];
  alternatives: (Arc & { message: string })[];
  // An older server sends none of these.
  findings?: Finding[];
  phrases?: Phrase[];
  drafts?: Draft[];
}

export interface MemoryEntry {
  source: string;
  target: string;
  file: string;
}

export interface DraftVersion {
  reading: string | null;
  text: string;
  changes: Span[];
  gaps: Span[];
  notes: string[];
}

export interface Draft {
  language: string;
  name: string;
  match: number;
  changes: Span[];
  entry: (MemoryEntry & { sourceChanges: Span[]; targetChanges: Span[] }) | null;
  versions: DraftVersion[];
  others: MemoryEntry[];
  terms: { term: string; translations: string[] }[];
}

export interface CommandResults {
  "concordant.checkManual": { findings: number; message: string };
  "concordant.writeReport": { uri: string; root?: string; message: string };
}
