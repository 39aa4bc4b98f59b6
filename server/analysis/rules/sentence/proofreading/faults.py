"""Names the fault that one of the editor's remedies mends: its rule, its kind, and the words for the writer."""

from typing import NamedTuple

from ....editor.respelling import COMMON
from ....editor.results import Remedy
from ....editor.words import words_of
from ....english.messages import quoted
from ....english.wordlist import commonness
from ....english.words import ARTICLES, BE, FUNCTION_WORDS, PREPOSITIONS
from ....text import Edit, Prose, Span, edited

GRAMMAR, WRONG_WORD, PUNCTUATION, MISSPELLING = "incomplete-parse", "wrong-word", "punctuation", "misspelling"
_MARKS = {",": "comma", ".": "full stop", ";": "semicolon", ":": "colon", "?": "question mark", "'": "apostrophe"}
_MARKS |= {"-": "hyphen", "(": "bracket", ")": "bracket"}
_VERBS = (*BE, "being", "has", "have", "do", "does")
_SMALL_WORDS = FUNCTION_WORDS | {"it's", "let's", "lets", "you're", "too", "whose"}


class Fault(NamedTuple):
    rule: str
    pattern: str
    message: str
    title: str  # Of its fix.
    span: Span  # To underline.
    mended: str  # Those words after the fix.

    @property
    def is_spelling(self) -> bool:
        """Whether it is about how one term is written, wherever that stands."""
        return self.rule == MISSPELLING or self.pattern in ("capital", "hyphen", "join")


class _Change(NamedTuple):
    span: Span  # Whole words, with all that changes. For an insertion, the words on both sides.
    old: str
    new: str


def _change(prose: Prose, remedy: Remedy) -> _Change:
    words = words_of(prose)
    start, end = min(e.span.start for e in remedy.edits), max(e.span.end for e in remedy.edits)
    inside = [word for word in words if word.span.overlaps(Span(start, end))]
    before, after = [w for w in words if w.end <= start][-1:], [w for w in words if w.start >= end][:1]
    if all(word.is_mark for word in inside):
        is_added_mark = remedy.label.startswith("insert:") and not remedy.label[-1].isalpha()
        inside = [*before, *inside, *([] if is_added_mark and before else after)]
    span = Span(min(start, inside[0].start), max(end, inside[-1].end))
    moved = (Edit(Span(e.span.start - span.start, e.span.end - span.start), e.text) for e in remedy.edits)
    old, new = prose.at(span), edited(Prose(prose.at(span)), moved).text
    return _Change(
        Span(span.start + len(old) - len(old.lstrip()), span.end - len(old) + len(old.rstrip())),
        old.strip(),
        new.strip(),
    )


def _mark_name(mark: str) -> str:
    return _MARKS.get(mark, quoted(mark))


def _ends_sentence(prose: Prose, remedy: Remedy, mark: str) -> bool:
    before, after = prose.text[: remedy.place.start].split(), prose.text[remedy.place.end :].split()
    return mark in ".;" and len(before) > 1 and len(after) > 1 and before[-1] != "etc"


def _insertion(prose: Prose, remedy: Remedy, text: str, change: _Change) -> tuple[str, str, str, str]:
    before, after = prose.text[: remedy.place.start].split()[-1:], prose.text[remedy.place.start :].split()[:1]
    where = f"after {quoted(before[0])}" if before else f"before {quoted(after[0])}"
    if text[-1].isalpha():
        written = text if text != "a" else "an" if remedy.edits[0].text.lower().split()[0] == "an" else "a"
        where = f"before {quoted(after[0].rstrip('.,:;'))}" if text in ARTICLES and after else where
        word = written.strip(", ")
        return GRAMMAR, f"missing:{word}", f"{quoted(word)} seems to be missing {where}.", f"Insert {quoted(written)}"
    if _ends_sentence(prose, remedy, text):
        return GRAMMAR, "run-on", f"A new sentence seems to start at {quoted(after[0])}.", "Split the sentence"
    name = _mark_name(text)
    title = f"Insert the {name}" if len(remedy.edits) == 1 else f"Write {quoted(change.new)}"
    return PUNCTUATION, "comma" if text == "," else "mark", f"The {name} {where} seems to be missing.", title


def _other_mark(prose: Prose, remedy: Remedy, old: str, new: str) -> tuple[str, str, str, str]:
    """`new` is empty if the mark goes."""
    before, after = prose.text[: remedy.place.start].split()[-1:], prose.text[remedy.place.end :].split()[:1]
    where = f"after {quoted(before[0])}" if before else "here"
    if old == "," and new and _ends_sentence(prose, remedy, new):
        message = f"Only a comma joins the sentence that starts at {quoted(after[0])} to the one before."
        return GRAMMAR, "splice", message, "Split the sentence" if new == "." else "Use a semicolon"
    pattern = {",": "comma", "-": "hyphen"}.get(old, "mark")
    if not new:
        return PUNCTUATION, pattern, f"The {_mark_name(old)} {where} does not belong.", f"Delete the {_mark_name(old)}"
    return PUNCTUATION, pattern, f"The {_mark_name(old)} {where} is the wrong mark.", f"Write {quoted(new)}"


def _other_word(old: str, action: str, detail: str, change: _Change) -> tuple[str, str, str]:
    was, now = quoted(change.old), quoted(change.new)
    if action == "form" or (old in _VERBS and detail in _VERBS):
        if "possessive" in detail:
            return PUNCTUATION, "apostrophe", f"{was} {'takes no' if detail[0] == 'u' else 'needs an'} apostrophe here."
        return GRAMMAR, "form", f"{was} seems to be the wrong form here."
    if action == "respell" and commonness(old) < COMMON:
        return MISSPELLING, "slip", f"{was} seems to be a slip for {now}."
    if {old, detail} == {"a", "an"}:
        return GRAMMAR, "a-an", f"The next word takes {now}."
    if old in ARTICLES and detail in ARTICLES:
        return GRAMMAR, "article", f"{now} fits here, and not {was}."
    if old in PREPOSITIONS and detail in PREPOSITIONS:
        return WRONG_WORD, "preposition", f"The preposition here is usually {now}, and not {was}."
    if "." in detail:
        return PUNCTUATION, "mark", f"{was} is written {now}."
    # One small word for another breaks the sentence: "faster then", "it's own".
    rule = GRAMMAR if old in _SMALL_WORDS and detail in _SMALL_WORDS else WRONG_WORD
    return rule, "slip", f"{was} seems to be a slip for {now}."


def _rewritten(old: str, action: str, detail: str, change: _Change) -> tuple[str, str, str]:
    was, now = quoted(change.old), quoted(change.new)
    if action in ("hyphen", "hyphenate", "unhyphen"):
        return PUNCTUATION, "hyphen", f"{was} {'takes no' if action == 'unhyphen' else 'needs a'} hyphen here."
    if action == "case":
        return PUNCTUATION, "capital", f"{was} is usually written {now} here."
    if action == "swap":
        return GRAMMAR, "order", f"{was} seems to be in the wrong order."
    if action in ("split", "join") and change.old.replace(" ", "").isalpha():
        rule, count = (MISSPELLING, "two words") if action == "split" else (PUNCTUATION, "one word")
        return rule, action, f"{was} is {count} here."
    if action in ("join", "space"):
        return PUNCTUATION, "space", f"{was} {'has a space too many' if action == 'join' else 'lacks a space'}."
    return _other_word(old, action, detail, change)


def fault_of(prose: Prose, remedy: Remedy) -> Fault:
    action, _, detail = remedy.label.partition(":")
    change, old = _change(prose, remedy), prose.at(remedy.place)
    is_mark = len(old) == 1 and not old.isalnum()
    if action == "insert":
        return Fault(*_insertion(prose, remedy, detail, change), change.span, change.new)
    if is_mark and action in ("delete", "replace"):
        return Fault(*_other_mark(prose, remedy, old, detail), change.span, change.new)
    if action == "delete":
        title = f"Write {quoted(change.new)}" if change.new else f"Delete {quoted(change.old)}"
        return Fault(GRAMMAR, "extra", f"{quoted(old)} does not fit into the sentence.", title, change.span, change.new)
    named = _rewritten(old.lower().replace("’", "'"), action, detail, change)
    return Fault(*named, f"Write {quoted(change.new)}", change.span, change.new)
