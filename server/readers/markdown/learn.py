"""The extensions of Microsoft Learn that stand between triple colons."""

import re

from ..scanning.containers import variant_of
from .leaf import read_attributes
from .state import State

_ARGUMENTS = r"""(?:\s++[\w-]++\s*+=\s*+(?:"[^"]*+"|'[^']*+'))*+\s*+"""
_BLOCK = re.compile(rf":::[ \t]?(image|code|video|row|column|form|(?:image|row|column)-end)({_ARGUMENTS}):::[ \t]*$")
_ZONE = re.compile(r":::[ \t]?(zone|moniker)(?:(-end)[ \t:]*$|\s++(?=[\w-]++=))")
_INLINE = re.compile(rf":::[ \t]?(?:image|no-loc){_ARGUMENTS}:::")
_MAX_CHARS = 2000


def block(state: State, line: int, end: int, silent: bool) -> bool:
    tag, zone = state.match(_BLOCK, line), state.match(_ZONE, line)
    if not (tag or zone) or state.is_code_block(line):
        return False
    if tag and tag[1] == "image" and "icon" in tag[2] and _is_in_sentence(state, line, silent):
        return False
    if silent:
        return True
    page, state.line = state.page, line + 1
    if zone and zone[2]:
        page.close_variant(zone[1])
    elif zone:
        page.open_variant(zone[1], variant_of(zone[1], state.src[zone.end() : state.eMarks[line]]))
    elif tag and tag[1] == "row":
        state.templates.append("row")
    elif tag and tag[1] == "row-end" and "row" in state.templates:
        state.templates.remove("row")
    elif tag and tag[1] == "image":
        page.elements.begin(state.kinds[-1])
        read_attributes(page, "", *page.span(*tag.span(2)))
    return True


def starts_inline(state: State, line: int) -> bool:
    """Its arguments may wrap."""
    return bool(_INLINE.match(state.src, state.start(line), state.start(line) + _MAX_CHARS))


def _is_in_sentence(state: State, line: int, follows_text: bool) -> bool:
    return follows_text or state.src[slice(*state.span(line + 1))][:1].islower()
