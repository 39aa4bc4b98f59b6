"""The candidate pairs of a manual, as the rule finds them."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from concordant.analysis.groups import GroupIndex
from concordant.analysis.page import Page
from concordant.analysis.rules.group.name.candidates import candidates
from concordant.analysis.rules.group.name.clues import clues
from concordant.analysis.rules.group.name.names import Name, names_in, phrase_keys
from concordant.manual.disk.targets import find_targets
from concordant.manual.manual import Manual

AROUND = 35  # Characters on each side of a name, in its example.


class Row(NamedTuple):
    manual: str
    first: str
    second: str
    clues: dict[str, float]
    shown: tuple[str, str]  # For whoever labels it: each name's count and a use.


def _shown(name: Name) -> str:
    place = max(name.sentences.values(), key=lambda place: (place.is_whole, len(place.occurrence.prose.text) > 60))
    text, (start, end) = place.occurrence.prose.text, place.span
    return f"{len(name.sentences)}: {text[max(0, start - AROUND) : start]}[{place.text}]{text[end : end + AROUND]}"


def rows_of(folder: Path) -> Iterator[Row]:
    with Manual(find_targets([folder]).manuals[0].config) as manual:
        manual.load()
        discourse, pages = manual.discourse, {}
        index = GroupIndex(lambda each: tuple(phrase_keys(each.prose, discourse.first_parse(each.prose))))
        keys: set[str] = set()
        for file in manual.read():
            name = str(file.path)
            pages[name] = Page(name, file.text, [each for each in file.sentences if each.prose in discourse])
            keys |= index.take(name, pages[name])
        for key in sorted(keys):
            for pair in candidates(key, names_in(index.group(key, pages.__getitem__))):
                first, second = sorted(pair[:2], key=lambda name: name.words)
                found = clues(pair, discourse.manual())
                names = " ".join(first.words), " ".join(second.words)
                yield Row(folder.name, *names, found, (_shown(first), _shown(second)))
