"""conflicting-statement: an overview counts and lists some things, and the page that describes them has more.

A list is grouped with the sentence that leads to it, and headings are grouped by their last word.
"""

import re
from collections.abc import Iterator

from ...english.messages import quoted
from ...english.numbers import NUMBER_WORDS, number_like, value_of
from ...english.words import FUNCTION_WORDS
from ...findings import Finding, Severity
from ...groups import Group, Key, Mention
from ...page import Occurrence
from ...text import Kind, Span
from ...whole_manual import LazyParse, Placed, WholeManual
from .label.likeness import singular, words_of
from .rivals import evidence
from .scopes import is_history, is_of_other_edition

RULE = "conflicting-statement"
LONGEST = 5  # Words. A longer heading is no name.

_COUNT = re.compile(rf"(?a)There are (?:currently |only )?({'|'.join(NUMBER_WORDS[2:])}|[2-9])(?: [a-z-]+){{1,3}}?s\b")
_PARTIAL = re.compile(r"(?i)\b(?:main|major|common|basic|other|more|important|that|which|for|with|when|if)\b")
_GLOSS = re.compile(r":| [-–—] | \(|\.$")


def _name(text: str) -> list[str]:
    return [singular(word) for word in words_of(_GLOSS.split(text)[0])]


def keys(occurrence: Occurrence, parse: LazyParse) -> Iterator[Key]:
    text = occurrence.prose.text
    if occurrence.level > 1:
        name = _name(text)
        if 1 < len(name) <= LONGEST and FUNCTION_WORDS.isdisjoint(name) and not name[0].endswith("ing"):
            yield Key(name[-1], Span(0, len(text)))
    elif (match := _COUNT.match(text)) and not _PARTIAL.search(text) and not is_history(occurrence):
        yield Key(_list_key(occurrence, text), Span(*match.span()), match[1])
    elif occurrence.kind is Kind.LIST_ITEM and occurrence.opens_passage and _COUNT.match(occurrence.lead):
        yield Key(_list_key(occurrence, occurrence.lead), Span(0, len(text)))


def _list_key(occurrence: Occurrence, lead: str) -> str:
    return "\t".join([occurrence.page, *occurrence.headings, lead.rstrip(":. ")])


def check(group: Group, manual: WholeManual) -> Iterator[Placed]:
    lead, *items = group.mentions
    if not lead.form or value_of(lead.form) != len(items):
        return
    names = [_name(item.text) for item in items]
    if len({tuple(name[-1:]) for name in names}) > 1 or min(map(len, names)) < 2:
        return
    runs: dict[tuple[str, ...], list[Mention]] = {}
    for heading in manual.group(names[0][-1]).mentions:
        runs.setdefault((heading.occurrence.page, *heading.occurrence.headings[:-1]), []).append(heading)
    for run in runs.values():
        more = [each for each in run if not any({*name} <= {*_name(each.text)} for name in names)]
        has_all = all(any({*name} <= {*_name(each.text)} for each in run) for name in names)
        if more and has_all and not any(is_of_other_edition(lead.occurrence, each.occurrence) for each in run):
            others = " and ".join(quoted(each.text) for each in more)
            message = (
                f"This says {quoted(lead.text)}, but {run[0].occurrence.page} describes "
                f"{number_like(len(items) + len(more), 'two')}. Should the list have {others} too?"
            )
            forms = more[0].text, lead.text
            finding = Finding(RULE, Severity.HINT, message, lead.span, evidence(more), pattern="members", forms=forms)
            yield lead.occurrence, finding
            return
