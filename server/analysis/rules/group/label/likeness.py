"""When two labels are nearly the same, and the edits that make one into the other."""

import re
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import accumulate

from ....english.inflection import base_form
from ....english.messages import quoted
from ....english.words import word_set
from ....findings import Fix
from ....text import Edit, Prose, Span, edited

RULE = "inconsistent-label"

_WORD = re.compile(r"[^\W_]+[+#]*")
_PIECE = re.compile(r"\w+|\W")
_IDLE = word_set("a an the your and")
# A writer who names a screen from memory takes one of these for another.
_ALIKE = {
    word: row[0]
    for row in map(
        str.split,
        (
            "setting setup configuration config preference",
            "information info",
            "navigate nav",
            "application app",
            "administration admin",
            "statistic stat",
            "authentication auth",
            "parameter param",
        ),
    )
    for word in row
}


def words_of(text: str) -> list[str]:
    return _WORD.findall(text.lower())


def letters_of(text: str) -> str:
    return "".join(words_of(text))


@lru_cache(maxsize=10_000)
def singular(word: str) -> str:
    return base_form(word, "NOUN") or word


@lru_cache(maxsize=10_000)
def stem(word: str) -> str:
    """ "Enabled" stays, as it is another label than "Enable"."""
    word = singular(word)
    return _ALIKE.get(word) or (base_form(word, "VERB") or word if word.endswith("ing") else word)


def stems_of(text: str) -> list[str]:
    return [stem(word) for word in words_of(text) if word not in _IDLE or text.endswith(" A")]


def renaming(prose: Prose, span: Span, new: str) -> Fix:
    """Only the pieces that differ are touched, so markup between the steps of a path stays."""
    before, after = _PIECE.findall(prose.at(span)), _PIECE.findall(new)
    at = list(accumulate(map(len, before), initial=span.start))
    changes = SequenceMatcher(None, before, after, autojunk=False).get_opcodes()
    edits = tuple(
        Edit(Span(at[first], at[last]), "".join(after[new_first:new_last]))
        for tag, first, last, new_first, new_last in changes
        if tag != "equal"
    )
    if any(edit.span.start == edit.span.end in span for edit in edits):
        edits = (Edit(span, new),)  # A word that is added at either end must go inside the markup.
    return Fix(f"Change to {quoted(new)}", edits, edited(prose, edits).text, in_names=True)
