"""Authors' corrections, read through the product's readers."""

import json
import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from pathlib import Path
from textwrap import dedent

from concordant.analysis.text import Kind, Prose
from concordant.readers import ReadError, format_for, read

from .examples import Change, Example

GRAMMAR = frozenset({"form", "slip", "missing", "extra", "article", "preposition"})
_PROSE_TAGS = (
    "p|para|simpara|li|listitem|dd|td|entry|note|title|a|link|em|emphasis|strong|b|i|acronym|glossary|description"
)
_INLINE_CODE = re.compile(rf"<(?!(?:{_PROSE_TAGS})\b)([\w:]+)[^<>]*(?:/>|>[^<>]*</\1\s*>)|&(?!lt|gt|amp|quot)[\w.-]+;")


def _sentences(text: str, path: str) -> list[Prose]:
    markup = "rst" if path.endswith(".txt") else format_for(path) or "text"
    if markup == "xml":  # A paragraph cut from its file is seldom well-formed, which HTML forgives.
        text = re.sub(r"<(/?)(?:sim)?para\b", r"<\1p", _INLINE_CODE.sub("<code>name</code>", text))
        markup, text = "html", "<p>" + re.sub(r"</?(?:link|emphasis|acronym)\b[^<>]*>", "", text)
    try:
        return [sentence.prose for sentence in read(dedent(text), markup).sentences]
    except ReadError:
        return []


def _changes(before: str, after: str) -> tuple[Change, ...]:
    old, new = before.split(" "), after.split(" ")
    starts = [len(" ".join(old[:place])) + bool(place) for place in range(len(old) + 1)]
    return tuple(
        Change(starts[a], min(starts[b], len(before)), " ".join(new[c:d]) + " " * (c < d and b < len(old)))
        for action, a, b, c, d in SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
        if action != "equal" and a < len(old)
    )


def read_pairs(path: Path) -> Iterator[tuple[Prose, Example | None]]:
    """Each sentence that its author changed, with the correction if that is one of grammar."""
    for record in map(json.loads, path.read_text("utf-8").split("\n")[:-1]):
        before, after = (_sentences(record[side], record["path"]) for side in ("before", "after"))
        is_grammar = len(before) == len(after) and any(edit["kind"] in GRAMMAR for edit in record["edits"])
        for place, old in enumerate(before):
            if old not in after:
                yield old, Example(old, Kind.PARAGRAPH, _changes(old.text, after[place].text)) if is_grammar else None
