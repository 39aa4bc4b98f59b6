"""Drafts as text for people, and as JSON."""

from collections.abc import Iterator, Sequence
from functools import cache

from ...analysis.translation.drafting.drafter import Entry
from ...manual.translation.drafted import Drafted
from ..json import Json, dumps
from ..plain import Styled, counted, harmless, marked, relative
from . import notes

LABEL_WIDTH = 8


def as_json(language: str, sentences: Sequence[Drafted]) -> bytes:
    name = cache(relative)

    def described(sentence: Drafted) -> Json:
        place, draft = sentence.place, sentence.draft
        return {
            "path": name(place.path),
            "start": place.start._asdict(),
            "end": place.end._asdict(),
            "source": sentence.source,
            "match": draft.match,
            "memory": draft.entry._asdict() if draft.entry else None,
            "draft": draft.text,
            "entries": [{**entry._asdict(), "path": name(path)} for entry, path in sentence.homes.items()],
            "gaps": [{"kind": gap.trouble, "span": gap.span, "message": notes.message(gap)} for gap in draft.gaps],
            "terms": [{"term": term.text, "translations": term.translations} for term in draft.terms],
        }

    return dumps(language=language, sentences=[*map(described, sentences)])


def as_text(sentences: Sequence[Drafted], noun: str, encoding: str | None) -> Iterator[Styled]:
    name = cache(relative)

    def line(label: str, text: str, spans: Sequence[tuple[int, int]] = (), style: str = "") -> Iterator[Styled]:
        yield f"  {label:{LABEL_WIDTH}}", "dim"
        yield from (
            (harmless(piece, encoding), "bold underline" if is_in else style) for piece, is_in in marked(text, spans)
        )
        yield "\n", ""

    def pair(entry: Entry, sentence: Drafted) -> str:
        return f"{entry.source} → {entry.target} ({name(sentence.homes[entry])})"

    for sentence in sentences:
        place, draft = sentence.place, sentence.draft
        yield harmless(f"{name(place.path)}:{place.start.line}:{place.start.column}: ", encoding), "bold"
        yield f"{draft.match}% match\n" if draft.entry else "no match\n", ""
        yield from line("Source", sentence.written)
        if draft.text is not None:
            yield from line("Draft", draft.text, draft.in_draft, "green")
        for message in notes.messages(draft):
            yield from line("Check", message, style="yellow")
        if draft.entry:
            yield from line("From", pair(draft.entry, sentence), draft.in_source)
        for other in draft.others:
            yield from line("From" if other in sentence.matches else "With", pair(other, sentence))
        if draft.terms and (draft.text is None or draft.gaps):
            yield from line("Terms", notes.listed(draft.terms))
        yield "\n", ""
    yield summary(sentences, noun) + "\n", "bold"


def summary(sentences: Sequence[Drafted], noun: str) -> str:
    drafts = [sentence.draft for sentence in sentences if sentence.draft.text is not None]
    doubtful = sum(bool(draft.gaps) for draft in drafts)
    return f"Drafted {len(drafts):,} of {counted(len(sentences), noun)}, {doubtful:,} with something to check."
