"""Jinja, which many Sphinx projects run over each page before Docutils sees it."""

import re

from ..prose.builder import Builder
from ..scanning.templates import COMMENT, TAG, control_word, is_branch
from .indented import Line

_ALONE = re.compile(rf"(?:(?:{TAG}|{COMMENT})[ \t]*+)++(?![^\r\n])")
_UNFINISHED = re.compile(r"[\w,`*}|]")


def without_statements(builder: Builder, lines: list[Line]) -> list[Line]:
    """Lines of nothing but statements and comments go. A sentence is read with the first of its alternatives."""
    kept: list[Line] = []
    done, is_dropping = 0, False
    for line, below in zip(lines, [*lines[1:], Line("", 0, 0)], strict=True):
        if line.start < done:
            continue
        tags = _ALONE.match(builder.source, line.start) if line.text.startswith(("{%", "{#")) else None
        if not tags or not (control_word(tags[0]) or tags[0].startswith("{#")):
            is_dropping &= bool(line.text)
            kept += [] if is_dropping else [line]
            continue
        done = tags.end()
        builder.comment(tags[0].strip("{#-} ") if tags[0].startswith("{#") else "", line.start, done)
        is_in_sentence = bool(kept and _UNFINISHED.fullmatch(kept[-1].text[-1:]))
        is_dropping = is_in_sentence and is_branch(tags[0]) and _carries_on(kept[-1], below)
        if not is_in_sentence or (is_branch(tags[0]) and not is_dropping):
            kept.append(line._replace(text=""))
    return kept


def _carries_on(above: Line, below: Line) -> bool:
    """Whether the branches are a few words each, and not items or titles."""
    return below.text[:1].isalnum() and (below.text[0].islower() or len(above.text.split()) <= 2)
