"""conflicting-statement, within a page: "There are three modes:" stands before a list of four."""

import re
from collections.abc import Iterator

from ...english.messages import quoted
from ...english.numbers import NUMBER_WORDS, number_like, value_of
from ...findings import Evidence, Finding, Fix, Severity
from ...page import Page, Section
from ...text import Edit, Kind, Span, edited
from ...whole_manual import Placed, WholeManual

RULE = "conflicting-statement"

_NUMBER = rf"{'|'.join(NUMBER_WORDS[2:])}|[2-9]|1\d"
_ANNOUNCED = re.compile(
    r"(?ai)(?:\b(?:there are|following|these|has|have|supports?|offers?|provides?|includes?|contains?"
    rf"|consists? of|one of|in|into|are)(?: the| only| currently)? |^)({_NUMBER})((?: [a-z-]+){{0,2}}? [a-z]+s)\b"
)
_ANY_NUMBER = re.compile(rf"(?i)(?<![\w.-])(?:{_NUMBER}|1)(?![\w.-])")
# The list is of something else, or is not meant to be whole.
_OPEN = re.compile(
    r"(?i)\b(?:example|e\.g|such as|including|each|both|per|some|if|when|but|because|(?:with|and) the following)\b|:."
)
_MEASURES = re.compile(r" (?:second|minute|hour|day|week|month|year|byte|bit|time|pixel|character|digit)s$")
_SEVERAL = re.compile(r",| and | or |/|&")


def sections(page: Page) -> Iterator[Section]:
    for parts, before, is_whole in page.lists():
        if (
            is_whole
            and len(parts) > 1
            and before
            and before[-1].kind is Kind.PARAGRAPH
            and _ANNOUNCED.search(before[-1].prose.text)
        ):
            yield Section(parts, before[-1:])


def check(section: Section, manual: WholeManual) -> Iterator[Placed]:
    (lead,), items = section.before, [part[0] for part in section.parts]
    text, match = lead.prose.text, _ANNOUNCED.search(lead.prose.text)
    if not match or _OPEN.search(text) or _MEASURES.search(match[2]) or len(_ANY_NUMBER.findall(text)) > 1:
        return
    span, stated, count = Span(*match.span(1)), value_of(match[1]), len(items)
    is_lead = text.endswith(":") or "following" in match[0] or match[0].lower().startswith("there are")
    if stated == count or not is_lead or any(name.overlaps(span) for name in lead.prose.names):
        return
    if re.search(r"\b(?:following|these)\b", text.replace(match[0], "")) or any(
        item.variants != lead.variants for item in items
    ):
        return
    if count < stated and not text.endswith(":"):  # The list may go on after a listing or a picture.
        return
    if count < stated and any(name.start == 0 for item in items for name in item.prose.names):
        return  # The last item may be a bare name, which is no prose.
    if count < stated and any(_SEVERAL.search(re.split(r":| [-–—] |\(", item.prose.text)[0]) for item in items):
        return  # One item may hold two.
    counted = number_like(count, match[1])
    edit = Edit(span, counted)
    message = f"This says {quoted(match[1] + match[2])}, but the list has {number_like(count, 'two')} items."
    fixes = (Fix(f"Change to {quoted(counted)}", (edit,), edited(lead.prose, (edit,)).text),)
    forms = counted + match[2], match[1] + match[2]
    examples = (Evidence(items[-1].prose),)
    yield lead, Finding(RULE, Severity.HINT, message, span, examples, fixes, pattern="count", forms=forms)
