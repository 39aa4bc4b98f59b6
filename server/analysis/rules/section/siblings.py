"""inconsistent-style: a heading or a list item departs from its siblings, in its capitals, its full stop or its form.

Each trait sorts the siblings into two ways, and passes over those that show neither. "Wi-Fi" says nothing of capitals.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ...english.dictionary import listed_lemmas
from ...english.inflection import base_form, cased_like, inflect
from ...english.messages import quoted
from ...english.wordlist import RAREST_PAIR, commonness, in_dictionary
from ...english.words import FUNCTION_WORDS, OBJECT_OPENERS, word_set
from ...findings import Evidence, Finding, Fix, Severity
from ...page import Occurrence, Page, Passage, Section
from ...store.evidence import EXAMPLES, ManualView, Uses, shared
from ...text import Edit, Kind, Span, edited
from ...whole_manual import Placed, WholeManual
from ..group.scopes import is_history, is_legal

RULE = "inconsistent-style"
FEWEST = 3  # Siblings that must agree,
LEAD = 2  # and how many of them for each that departs.
SHORT_ITEM = 2  # Words. A list may well end its sentences with a stop, and leave such items without.

_WORD = re.compile(r"(?<![^\s(\"])[A-Za-z][a-z]+(?:-[A-Za-z][a-z]+)*(?![^\s,:?)\"])")
_NUMBERING = re.compile(r"(?:(?:Step )?\d+(?:\.\d+)*[.:)]? (?:[-–] )?)?")
_FIRST = re.compile(r"[A-Za-z][a-z]*(?= [^-–=:(])")
_CLAUSE = re.compile(r"[:?.] | [-–—] ")
_GOES_ON = ("and", "or", "where", "which", "then")  # The item carries on the sentence before it.
_VERBS = word_set("is are will can may should must does has")
_SMALL = FUNCTION_WORDS | {"vs", "versus", "using", "within", "since", "across", "against", "during", "inside"}


class Way(NamedTuple):
    """How one sibling has a trait."""

    name: str  # What siblings with it do, in a writer's words.
    occurrence: Occurrence
    span: Span
    edits: tuple[Edit, ...] | None  # To the other way. None if it may vote, but is too doubtful to be flagged.


Trait = Callable[[Passage, ManualView], Way | None]


def sections(page: Page) -> Iterator[Section]:
    for section in (*page.heading_runs(), *page.lists()):
        first = section.parts[0][0]
        if len(section.parts) > FEWEST and not (is_history(first) or is_legal(first)):
            yield Section(section.parts)


def check(section: Section, manual: WholeManual) -> Iterator[Placed]:
    is_headings = all(part[0].level for part in section.parts)
    items = [part for part in section.parts if is_headings or part[0].kind is Kind.LIST_ITEM]
    traits: dict[str, Trait] = {"capitals": _title_case} if is_headings else {"capital": _capital, "stop": _full_stop}
    siblings = "headings of its level" if is_headings else "items of its list"
    for pattern, trait in (traits | {"form": _form}).items():
        ways = [way for part in items if (way := trait(part, manual.store))]
        for name in sorted({way.name for way in ways}):
            usual, others = [way for way in ways if way.name == name], [way for way in ways if way.name != name]
            if len(usual) >= max(FEWEST, LEAD * len(others), len(items) / 2):
                yield from _findings(usual, others, siblings, f"{'heading' if is_headings else 'item'}-{pattern}")


def _findings(usual: Sequence[Way], others: Sequence[Way], siblings: str, pattern: str) -> Iterator[Placed]:
    model = min((way.occurrence.prose.text for way in usual), key=lambda text: (len(text), text))
    flagged = [way for way in others if way.edits is not None]
    forms = tuple(dict.fromkeys([model, *(way.occurrence.prose.text for way in flagged)]))
    message = f"This is unlike {len(usual)} {siblings}, which {usual[0].name}: {quoted(model)}"
    examples = tuple(Evidence(way.occurrence.prose, (way.span,)) for way in usual[:EXAMPLES])
    for _, occurrence, span, edits in flagged:
        fixes = (Fix("Write it as the others are", edits, edited(occurrence.prose, edits).text),) if edits else ()
        yield occurrence, Finding(RULE, Severity.HINT, message, span, examples, fixes, pattern=pattern, forms=forms)


def _is_free(occurrence: Occurrence, span: Span) -> bool:
    return not any(name.overlaps(span) for name in occurrence.prose.names)


def _start(occurrence: Occurrence) -> int:
    numbering = _NUMBERING.match(occurrence.prose.text)
    return numbering.end() if numbering and occurrence.level else 0


@shared
def _within_sentences(manual: ManualView, word: str) -> Uses:
    """The sentences that have the word with these capitals, where neither a title nor a first word explains them."""
    inside = re.compile(rf"[a-z,] (?:[A-Z]\w* ){{0,3}}{re.escape(word)}\b.*\.$")
    return manual.form(word.lower()).where(lambda record, places: inside.search(record.prose.text))


def _is_ordinary(word: str, manual: ManualView) -> bool:
    """Not a name, in general or in this manual."""
    small = word.lower()
    if not all(map(in_dictionary, small.split("-"))):
        return False
    as_name = _within_sentences(manual, word.capitalize()).roughly()
    return not as_name or _within_sentences(manual, small).roughly() > LEAD * LEAD * as_name


def _title_case(part: Passage, manual: ManualView) -> Way | None:
    heading = part[0]
    text, first = heading.prose.text, _start(heading)
    openings = {first, *(mark.end() for mark in _CLAUSE.finditer(text))}
    words = [
        word
        for word in _WORD.finditer(text)
        if word.start() not in openings
        and word[0].lower() not in _SMALL
        and _is_free(heading, Span(*word.span()))
        and "(" not in text[: word.start()]
    ]
    small = [word for word in words if word[0].islower() and in_dictionary(word[0])]
    large = [word for word in words if word[0][0].isupper()]
    if small and len([word for word in large if _is_ordinary(word[0], manual)]) > len(small):
        return None  # It is in neither way.
    if small:
        name, changed = "have a capital only on the first word and on names", small
        edits = tuple(Edit(Span(*word.span()), word[0].capitalize()) for word in small)
    elif changed := [word for word in large if _is_ordinary(word[0], manual)]:
        name = "have a capital on each main word"
        edits = tuple(Edit(Span(*word.span()), word[0].lower()) for word in changed)
        if re.match(r"\w+-[A-Z][a-z]", text[first:]) or any(
            in_dictionary(each[0].lower()) for each in large if each not in changed
        ):
            edits = ()  # Only the writer knows whether the other capitals are those of names.
    else:
        return None
    # "Serial Monitor" may be the name of a window, if a sentence has it so.
    is_name = not small and any(_is_in_name(text, word, manual) for word in changed)
    is_command = not text[first : first + 1].isupper()
    return Way(name, heading, Span(changed[0].start(), changed[-1].end()), None if is_name or is_command else edits)


def _is_in_name(text: str, word: re.Match[str], manual: ManualView) -> bool:
    """ "Button 1", or two words that a sentence has with these capitals."""
    before, after = text[: word.start()].split()[-1:], text[word.end() :].split()[:1]
    pairs = [" ".join(pair) for pair in ((*before, word[0]), (word[0], *after)) if pair[1:]]
    pairs = [pair for pair in pairs if all(each[0].isupper() for each in pair.split())]
    if after and (
        after[0].isdigit()
        or (after[0].istitle() and in_dictionary(after[0].lower()) and not _is_ordinary(after[0], manual))
    ):
        return True
    return any(pair in record.prose.text for record, _ in _within_sentences(manual, word[0]) for pair in pairs)


def _capital(part: Passage, manual: ManualView) -> Way | None:
    item = part[0]
    word = _FIRST.match(item.prose.text) or re.fullmatch(r"[A-Za-z][a-z]+", item.prose.text)
    if not word or not _is_free(item, span := Span(*word.span())) or not in_dictionary(word[0].lower()):
        return None
    is_set_apart = any(each.overlaps(span) for each in item.emphasis) or " " not in item.prose.text
    edits = None if is_set_apart else (Edit(span, word[0][0].swapcase() + word[0][1:]),)
    if word[0].islower():
        edits = None if word[0] in _GOES_ON else edits
        return Way("start with a small letter", item, span, edits)
    is_title = item.prose.text[span.end + 1 : span.end + 2].isupper() and word[0].lower() not in FUNCTION_WORDS
    is_name = (
        is_title or word[0] == "I" or (word[0].lower() not in FUNCTION_WORDS and not _is_ordinary(word[0], manual))
    )
    return Way("start with a capital", item, span, None if is_name or len(part) > 1 else edits)


def _full_stop(part: Passage, manual: ManualView) -> Way | None:
    item = part[-1]
    text = item.prose.text
    last = Span(text.rfind(" ") + 1, len(text))
    if text.endswith(".") and not re.search(r"\.\.$|\b(?:etc|[A-Za-z]\.[a-z]|Inc|Ltd|min|max|in)\.$", text):
        # Several sentences need their stops, and the last item may end the sentence that the list is part of.
        is_needed = len(part) > 1 or text[0].islower() or not _is_free(item, Span(len(text) - 1, len(text)))
        return Way(
            "end with a full stop", item, last, None if is_needed else (Edit(Span(len(text) - 1, len(text)), ""),)
        )
    if not (text[-1].isalnum() or text[-1] in ')"') or text.endswith(
        (" and", " or", '."', ".)", '?"', '!"', "!)", "?)")
    ):
        return None
    # A stop would seem to be part of a command or an address.
    ends_in_name = any(name.span.overlaps(last) and name.type != "label" for name in item.names)
    is_doubtful = ends_in_name or text.startswith("(") or (len(part) == 1 and text.count(" ") < SHORT_ITEM)
    return Way("have no full stop", item, last, None if is_doubtful else (Edit(Span(len(text), len(text)), "."),))


def _form(part: Passage, manual: ManualView) -> Way | None:
    """ "Installing the hub" or "Install the hub". "Routing tables" and "Test results" may be neither."""
    first = part[0]
    text = first.prose.text
    word = _FIRST.match(text, _start(first))
    if not word or not _is_free(first, span := Span(*word.span())) or (small := word[0].lower()) in FUNCTION_WORDS:
        return None
    verb = max(listed_lemmas(small).get("VERB", ()), key=commonness, default=None)  # "route", not "rout".
    rest = text[span.end :].lower().split()
    if verb is None or not rest:
        return None
    has_object = rest[0] in OBJECT_OPENERS or (rest[0] in ("up", "out") and len(rest) > 1)
    is_mostly_verb = commonness(f"{small} the") > max(commonness(f"the {small}"), RAREST_PAIR) or (
        small == verb and {*listed_lemmas(small)} == {"VERB"}
    )
    if not (has_object or is_mostly_verb) or (not first.level and not _VERBS.isdisjoint(rest)):
        return None
    if small == verb:
        # "Download and install" has a second verb, which the fix would leave behind.
        edits = () if {"and", "or"} & {*rest} else (Edit(span, cased_like(inflect(verb, "VBG"), word[0])),)
        is_sure = (has_object or len(rest) > 1) and len(part) == 1
        return Way("start with a plain verb", first, span, edits if is_sure else None)
    # "Using the menu, stop it" and "Closing the lid stops it" are whole sentences.
    if small != inflect(verb, "VBG") or (not first.level and ("," in text or any(map(_is_finite, rest[1:-1])))):
        return None
    edits = () if any(each.endswith("ing") for each in rest) else (Edit(span, cased_like(verb, word[0])),)
    return Way('start with an "-ing" form', first, span, None if small == "getting" else edits)


def _is_finite(word: str) -> bool:
    return word.endswith("s") and base_form(word, "VERB") not in (None, word)
