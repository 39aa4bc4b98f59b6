"""A link's text is nearly, but not quite, the heading that it leads to.

A link meets the headings that have its anchor, or else the titles of the pages that have its file's name.
"""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from posixpath import dirname, join, normpath
from urllib.parse import unquote

from ....english.messages import quoted
from ....english.words import FUNCTION_WORDS
from ....findings import Finding, Severity, Variant
from ....groups import Group, Key, Mention
from ....layout import Link
from ....page import Occurrence
from ....text import TITLES, Span
from ....whole_manual import LazyParse, Placed, WholeManual
from ..rivals import evidence
from ..scopes import is_history
from .likeness import RULE, letters_of, renaming, stems_of, words_of

TITLE_LEVEL = 2  # Some sites keep the first level for their own name.

_HEADING = "\t"  # The form of a heading. That of a link is the page that it leads to.
_ELSEWHERE = re.compile(r"[a-z][\w+.-]*://|//|mailto:|www\.")
_ENDING = re.compile(r"(?:/(?:_?index|readme))?(?:\.[a-z]{2,8})?/?$")
_NUMBERING = re.compile(r"^(?:(?:Step |Chapter )?\d+(?:\.\d+)*[.:)]? )")
_POINTS = re.compile(r"(?i)\b(?:see|refer to|in|under|read|to|follow|at|also)(?: the)?:? [\"']?$")
_SECTION = re.compile(r"""["']? (?:section|page|chapter|guide|topic|tutorial)\b""")


def _page(path: str) -> str:
    return _ENDING.sub("", path.lower(), count=1)


def _slug(text: str) -> str:
    return "#" + letters_of(text)


def keys(occurrence: Occurrence, parse: LazyParse) -> Iterator[Key]:
    text = occurrence.prose.text
    if occurrence.level and occurrence.headings[-1] == text:
        span = Span(len(text) - len(_NUMBERING.sub("", text)), len(text.rstrip(":. ")))
        # An anchor that was made before the heading gained a word still says where the link was meant to lead.
        yield from (Key(key, span, _HEADING) for key in dict.fromkeys([_slug(text), *_shortened(text)]))
        if len(occurrence.headings) == 1 and occurrence.level <= TITLE_LEVEL:
            yield Key(_page(occurrence.page).rpartition("/")[2], span, _HEADING)
    for link in occurrence.links if occurrence.kind not in TITLES else ():
        if _is_title(occurrence, link) and not _ELSEWHERE.match(link.target) and not is_history(occurrence):
            path, _, anchor = unquote(link.target).partition("#")
            if link.role == "ref":
                yield Key(_slug(anchor or path), link.span)
            elif link.role in ("", "doc"):
                page = _page(normpath(join(dirname(occurrence.page), path)) if path else occurrence.page)
                yield Key(_slug(anchor) if anchor else page.rpartition("/")[2], link.span, page)


def _shortened(text: str) -> Iterator[str]:
    words = words_of(text)
    if 2 < len(words) < 9:
        yield from ("#" + "".join(words[:at] + words[at + 1 :]) for at in range(1, len(words) - 1))


def _is_title(occurrence: Occurrence, link: Link) -> bool:
    """Whether the text is given as the name of a section. Words that belong to their sentence need not match one."""
    (text, names), (start, end) = occurrence.prose, link.span
    if not text[start : start + 1].isupper() or any(name.overlaps(link.span) for name in names):
        return False
    is_alone = not start and not text[end:].strip(".")
    is_pointed_at = _POINTS.search(text, max(start - 20, 0), start) and not re.match(
        r" (?!for|to|and|or|on|if)[a-z]", text[end:]
    )
    return bool(is_alone or is_pointed_at or _SECTION.match(text, end))


def _target(link: Mention, headings: Sequence[Mention]) -> Mention | None:
    """None if there is any doubt. Sites differ in where an address starts from, so its end is enough."""
    if link.form:
        own = [each for each in headings if _page(each.occurrence.page) == link.form.lstrip("/")]
        name = link.form.rpartition("/")[2]
        headings = own or [each for each in headings if _page(each.occurrence.page).rpartition("/")[2] == name]
    return headings[0] if len({each.text for each in headings}) == 1 else None


def _titles(headings: Sequence[Mention]) -> list[Mention]:
    """A page with no heading of the first level has its first heading for a title."""
    titles = [each for each in headings if each.occurrence.level == 1]
    titled = {each.occurrence.page for each in titles}
    firsts = {each.occurrence.page: each for each in reversed(headings) if each.occurrence.page not in titled}
    return [*titles, *firsts.values()]


def _is_near(text: str, heading: str) -> bool:
    """The same words in another form or order, or one word more, fewer or other. A shortened title is no fault."""
    mine, theirs = ([each for each in stems_of(words) if each not in FUNCTION_WORDS] for words in (text, heading))
    if letters_of(text.removeprefix("The ")) == letters_of(heading.removeprefix("The ")) or len(theirs) < 2:
        return False
    if sorted(mine) == sorted(theirs):
        return True
    changes = [each for each in SequenceMatcher(None, mine, theirs).get_opcodes() if each[0] != "equal"]
    if len(changes) != 1:
        return False
    tag, first, last, other_first, other_last = changes[0]
    if max(last - first, other_last - other_first) > 1:
        return False
    if tag == "replace":
        return len(mine) > 2 or mine[first][:4] == theirs[other_first][:4]
    return first > 0 and last < len(mine) and not re.search(r" (?:and|or|&) |/", heading)  # It may name one half.


def check(group: Group, manual: WholeManual) -> Iterator[Placed]:
    headings = [mention for mention in group.mentions if mention.form == _HEADING]
    if not group.key.startswith("#"):
        headings = _titles(headings)
    links = [mention for mention in group.mentions if mention.form != _HEADING]
    targets = {form: _target(link, headings) for form, link in {each.form: each for each in links}.items()}
    near = [
        (link, target)
        for link in links
        if (target := targets[link.form]) and _is_near(_NUMBERING.sub("", link.text), target.text)
    ]
    for link, heading in near:
        forms = heading.text, *sorted({other.text for other, target in near if target.text == heading.text})
        message = f"This link says {quoted(link.text)}, but leads to the heading {quoted(heading.text)}."
        # The heading's own code or variables would come out as plain words.
        fixes = () if heading.occurrence.names else (renaming(link.occurrence.prose, link.span, heading.text),)
        variant = Variant(link.text, heading.text)
        finding = Finding(
            RULE, Severity.INFORMATION, message, link.span, evidence([heading]), fixes, (), variant, "link", forms=forms
        )
        yield link.occurrence, finding
