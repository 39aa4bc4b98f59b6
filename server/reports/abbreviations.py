"""The manual's abbreviations, with what it says they stand for."""

from typing import NamedTuple

from ..analysis.rules.group.abbreviation import RULE, Entry, entry
from ..analysis.rules.registry import RULES, OnGroup
from ..manual.manual import Manual
from ..manual.results import Place

(_CHECK,) = (check for check in RULES[RULE].checks if isinstance(check, OnGroup))


class Abbreviation(NamedTuple):
    entry: Entry
    first_use: Place


def abbreviations(manual: Manual) -> list[Abbreviation]:
    """Those that it spells out, and those that a general reader does not know. Settings and decisions hide none."""
    manual.load()
    manual.preparer.collect_keys(_CHECK)
    found = []
    with manual.lock:
        index = manual.index
        files = {index.page_name(path): file for path, file in index.places.files.items()}
        for each in filter(None, index.wide.each_group(_CHECK, entry)):
            occurrence = each.first.occurrence
            file = files[occurrence.page]
            sentence = file.copies[occurrence.prose][occurrence.copy]
            found.append(Abbreviation(each, file.place(sentence.source_span(each.first.span))))
    return found
