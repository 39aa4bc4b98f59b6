"""Authors' corrections, read through the product's readers and labelled word by word."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from pathlib import Path
from textwrap import dedent

from lemminflect import getAllLemmas

from concordant.analysis.parser.encoding import Word
from concordant.analysis.parser.parse import Parse, Token
from concordant.analysis.second_reader.encoding import words_of
from concordant.analysis.text import Prose
from concordant.readers import ReadError, format_for, read

from ..damage import Slot
from .corpus import parsed
from .labels import INTENDED, UNKNOWN, form_label, missing_label, slip_label

GRAMMAR = frozenset({"form", "slip", "missing", "extra", "article", "preposition"})
_PROSE_TAGS = (
    "p|para|simpara|li|listitem|dd|td|entry|note|title|a|link|em|emphasis|strong|b|i|acronym|glossary|description"
)
_INLINE_CODE = re.compile(rf"<(?!(?:{_PROSE_TAGS})\b)([\w:]+)[^<>]*(?:/>|>[^<>]*</\1\s*>)|&(?!lt|gt|amp|quot)[\w.-]+;")


@dataclass(frozen=True)
class Pair:
    source: str
    before: Prose
    after: Prose
    slots: list[Slot]  # The words before the correction, with what was done to them.


def _sentences(text: str, path: str) -> list[Prose]:
    markup = "rst" if path.endswith(".txt") else format_for(path) or "text"
    if markup == "xml":  # A paragraph cut from its file is seldom well-formed, which HTML forgives.
        text = re.sub(r"<(/?)(?:sim)?para\b", r"<\1p", _INLINE_CODE.sub("<code>name</code>", text))
        markup, text = "html", "<p>" + re.sub(r"</?(?:link|emphasis|acronym)\b[^<>]*>", "", text)
    try:
        return [sentence.prose for sentence in read(dedent(text), markup).sentences]
    except ReadError:
        return []


def _lemmas(word: str) -> set[str]:
    return {lemma for lemmas in getAllLemmas(word).values() for lemma in lemmas}


def are_forms(first: str, second: str) -> bool:
    is_adverb = any(
        a in (b + "ly", b + "ally", b[:-1] + "y", b[:-1] + "ily") for a, b in ((first, second), (second, first))
    )
    return bool(_lemmas(first) & _lemmas(second)) or (is_adverb and (first + second).count("ly") == 1)


def _replacement(wrong: str, right: Token) -> str:
    if {wrong, right.lower} == {"a", "an"} or not (_lemmas(wrong) or wrong in INTENDED or wrong == "an"):
        return UNKNOWN  # Other rules find these.
    if are_forms(wrong, right.lower):
        return form_label(wrong, right)
    is_near = SequenceMatcher(None, wrong, right.lower).ratio() >= 0.66
    return slip_label(right.lower) if is_near or right.lower in INTENDED else UNKNOWN


def labelled(words: tuple[Word, ...], after: Parse) -> list[Slot]:
    slots = [Slot(word) for word in words]
    old, new = ([word.text.lower().replace("’", "'") for word in side] for side in (words, words_of(after.tokens)))
    for action, start, stop, first, last in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        was, now = "".join(old[start:stop]), "".join(new[first:last])
        if action == "equal" or start == len(slots):
            continue
        if (
            was != now
            and was.replace("'", "").removesuffix("e") == now.replace("'", "").removesuffix("e")
            and now in INTENDED
        ):
            slots[start].label = slip_label(now)
        elif action == "insert" and last - first == 1 and missing_label(now) != UNKNOWN:
            slots[start].gap = missing_label(now)
        elif action == "delete" and stop - start == 1 and was.isalpha():
            slots[start].label = "extra"
        elif stop - start == last - first == 1 and was.isalpha():
            slots[start].label = _replacement(was, after.tokens[first])
        else:
            for slot in slots[start : stop + 1]:
                slot.gap = slot.label = UNKNOWN
    return slots


def _changed(folder: Path) -> Iterator[tuple[str, Prose, Prose, bool]]:
    for path in sorted(folder.glob("*.jsonl")):
        for record in map(json.loads, path.read_text("utf-8").split("\n")[:-1]):
            before, after = (_sentences(record[side], record["path"]) for side in ("before", "after"))
            is_grammar = any(edit["kind"] in GRAMMAR for edit in record["edits"])
            if len(before) == len(after):
                yield from (
                    (path.stem, old, new, is_grammar) for old, new in zip(before, after, strict=True) if old != new
                )


def read_pairs(folder: Path) -> tuple[list[Pair], dict[Prose, str]]:
    """The corrections of grammar, and with their sources the sentences that other corrections left."""
    changed = list(_changed(folder))
    grammar = {old: (source, new) for source, old, new, is_grammar in changed if is_grammar}
    parses = parsed([*grammar, *(new for _, new in grammar.values())])
    pairs = [
        Pair(source, old, new, labelled(words_of(parses[old].tokens), parses[new]))
        for old, (source, new) in grammar.items()
        if old in parses and new in parses
    ]
    taught = [p for p in pairs if any({slot.gap, slot.label} - {"none", UNKNOWN} for slot in p.slots)]
    return taught, {new: source for source, _, new, is_grammar in changed if not is_grammar}
