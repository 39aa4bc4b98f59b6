"""What Microsoft Word, and the editors that paste from it, leave in HTML."""

import re
from collections.abc import Mapping
from typing import NamedTuple

_Attributes = Mapping[str, str | None]

_HIDDEN = re.compile(
    r"(?<![\w-])(?:mso-hide:(?:all|screen)|mso-list:ignore|visibility:hidden"
    r"|mso-element:comment|mso-special-character:(?:comment|footnote))"
)
_HIDDEN_CLASSES = re.compile(
    r"\bmso(?:commentreference|commenttext|comanchor|comtxt|footnotereference|endnotereference|del)\b"
)
_PANE = re.compile(r"tab|pane|collaps|toggle|accordion|drop|expand|spoiler|modal|popup")
_LIST = re.compile(r"mso-list:l(\d{1,5})level(\d)")
# Word fills the gap after a bullet or a number with a span of spaces in a tiny font.
_MARKER = re.compile(
    r"(?:<[^<>]{0,500}+>|\s){0,20}+((?:&#?\w{1,8};|[^\s<>&]){1,12}+)(?:</?span[^<>]{0,500}+>)??"
    r"<span\s++style=['\"]font:\s*+7(?:\.0)?pt[^<>]{0,200}+>(?:&nbsp;|&#160;|\s){0,200}+</span>",
    re.IGNORECASE,
)
# Bullets, numbers and the marks of notes, spelled out for browsers that cannot make them.
FALLBACK = re.compile(r"<!(?:--)?\[if\s++!support(?:Lists|Footnotes|Annotations)\](?:--)?>", re.IGNORECASE)
FALLBACK_END = re.compile(r"<!(?:--)?\[endif\](?:--)?>", re.IGNORECASE)


class ListParagraph(NamedTuple):
    list: str  # The same for all items of one list.
    is_ordered: bool
    text_start: int  # After its bullet or number.


def is_hidden(attributes: _Attributes, classes: str, is_block: bool) -> bool:
    """A block that a script can find, such as a tab's pane, is hidden only until the reader asks for it."""
    style = _style(attributes)
    if _HIDDEN.search(style) or ("mso" in classes and _HIDDEN_CLASSES.search(classes)):
        return True
    can_be_shown = is_block and ("id" in attributes or _PANE.search(classes + (attributes.get("role") or "")))
    return "display:none" in style and not can_be_shown


def list_paragraph(attributes: _Attributes, classes: str, source: str, start: int) -> ListParagraph | None:
    """Word writes a list as paragraphs. `start` is where the paragraph's content does."""
    if not attributes:
        return None
    listed, marker = _LIST.search(_style(attributes)), _MARKER.match(source, start)
    if not listed and not marker:
        return None
    is_ordered = bool(marker and marker[1].endswith((".", ")")))
    return ListParagraph(listed[0] if listed else str(is_ordered), is_ordered, marker.end() if marker else start)


def _style(attributes: _Attributes) -> str:
    return "".join((attributes.get("style") or "").lower().split())
